package twolayer.code;

import twolayer.math.Bits;

/** The outer layer's step in an iteration of the decoder. It keeps no state between calls. */
@FunctionalInterface
public interface OuterDecoder {
  /**
   * Fills in erased bits of one user's word, in place.
   *
   * @param bits a codeword in which some bits are {@link Bits#ERASED}
   * @return the number of elementary operations: bits looked at, and 64-bit words added
   */
  long fillIn(int[] bits);
}
