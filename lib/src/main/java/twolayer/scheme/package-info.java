/** The scheme itself: a design, transmission patterns, frames and their decoders. */
@NullMarked
package twolayer.scheme;

import org.jspecify.annotations.NullMarked;
