/** Threads, progress and notes. Not API. */
@NullMarked
package twolayer.internal.run;

import org.jspecify.annotations.NullMarked;
