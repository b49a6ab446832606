/** Density evolution, thresholds and bounds. It sends no bits, so simulation can check it. */
@NullMarked
package twolayer.analysis;

import org.jspecify.annotations.NullMarked;
