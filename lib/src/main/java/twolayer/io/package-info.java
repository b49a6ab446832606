/** Design files, parity-check matrices in alist form, and checkpoints of long runs. */
@NullMarked
package twolayer.io;

import org.jspecify.annotations.NullMarked;
