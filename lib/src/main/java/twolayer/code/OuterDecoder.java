package twolayer.code;

import java.util.Arrays;
import twolayer.internal.belief.Odds;
import twolayer.math.Bits;

/**
 * The outer layer's step in an iteration of a receiver, on one user's word. It keeps no state
 * between calls, and is called from several threads at once. A {@link Decoding} makes it.
 */
@FunctionalInterface
public interface OuterDecoder {
  /**
   * Fills in erased bits, in place.
   *
   * @param bits a codeword in which some bits are {@link Bits#ERASED}
   * @return the number of elementary operations: bits looked at, and 64-bit words added
   */
  long fillIn(int[] bits);

  /**
   * A decoder that also serves a soft receiver. Odds are Pr[1] / Pr[0]: positive, finite, and 1 for
   * a bit of which nothing is known.
   */
  @FunctionalInterface
  interface Soft extends OuterDecoder {
    /**
     * Returns each bit's extrinsic odds: what the code and the odds of the <em>other</em> bits say
     * of it. Times its own odds, that is its posterior. They may be 0 or infinite.
     */
    double[] extrinsic(double[] odds);

    /**
     * Returns the decisions on a word, with {@link Bits#ERASED} where two are equally likely. By
     * default each bit gets the likelier value of its posterior.
     */
    default int[] decide(double[] odds) {
      double[] extrinsic = Odds.requireAnswers(extrinsic(odds), odds.length);
      int[] bits = new int[odds.length];
      Arrays.setAll(bits, bit -> Odds.decide(odds[bit] * extrinsic[bit]));
      return bits;
    }

    /** Says how the odds are found, such as "syndrome trellis". Results and checkpoints show it. */
    default String method() {
      return "its own rule";
    }

    /** By default, fills in the bits of which {@link #extrinsic} leaves no doubt. */
    @Override
    @SuppressWarnings("FunctionalInterfaceMethodChanged") // a lambda takes either bits or odds
    default long fillIn(int[] bits) {
      double[] odds = Arrays.stream(bits).mapToDouble(Odds::of).toArray();
      double[] extrinsic = Odds.requireAnswers(extrinsic(odds), bits.length);
      Arrays.setAll(
          bits, bit -> bits[bit] == Bits.ERASED ? Odds.certain(extrinsic[bit]) : bits[bit]);
      return bits.length;
    }
  }
}
