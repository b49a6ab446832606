/** Optimizers: searches for the design with the highest rate. Start at {@link Optimizer}. */
@NullMarked
package twolayer.search;

import org.jspecify.annotations.NullMarked;
