/** Monte Carlo runs of real frames. It uses no analysis, so analysis can check it. */
@NullMarked
package twolayer.simulation;

import org.jspecify.annotations.NullMarked;
