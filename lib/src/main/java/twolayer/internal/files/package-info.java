/** Writing files safely, and the store behind every checkpoint. Not API. */
@NullMarked
package twolayer.internal.files;

import org.jspecify.annotations.NullMarked;
