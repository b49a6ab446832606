/** GF(2) matrices, degree distributions, intervals and seeded random streams. */
@NullMarked
package twolayer.math;

import org.jspecify.annotations.NullMarked;
