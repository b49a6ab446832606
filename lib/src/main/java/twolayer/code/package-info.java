/** Outer codes: LDPC ensembles, short algebraic codes, their decoders and erasure profiles. */
@NullMarked
package twolayer.code;

import org.jspecify.annotations.NullMarked;
