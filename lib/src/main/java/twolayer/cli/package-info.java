/** The commands for long runs and scripts. They parse arguments and call the library. */
@NullMarked
package twolayer.cli;

import org.jspecify.annotations.NullMarked;
