package twolayer.scheme;

import java.util.Arrays;
import twolayer.internal.SoftRule;
import twolayer.math.Bits;

/**
 * What the soft decoder believes of every variable node: the ratio Pr[1] / Pr[0], which is the
 * product of all messages to it. A bit whose odds pass 10¹² to 1 is settled, and stays so.
 */
final class SoftBits {
  private static final double SETTLED = 1e12;

  /**
   * A message within this limit, taken back from an open bit, leaves a belief that rules accept.
   */
  static final double STRONGEST_MESSAGE = SoftRule.STRONGEST / SETTLED;

  /** A ratio this close to 1 is rounding, not information. */
  private static final double TIE = 1e-9;

  final double[] ratios;

  SoftBits(int nodes) {
    ratios = new double[nodes];
    Arrays.fill(ratios, 1);
  }

  static boolean isSettled(double ratio) {
    return ratio > SETTLED || ratio < 1 / SETTLED;
  }

  /** Returns the likelier value of a bit, or {@link Bits#ERASED} if neither is. */
  static int decide(double ratio) {
    return Math.abs(ratio - 1) < TIE ? Bits.ERASED : ratio > 1 ? 1 : 0;
  }

  int[] decisions() {
    return Arrays.stream(ratios).mapToInt(SoftBits::decide).toArray();
  }

  boolean allDecided() {
    return Arrays.stream(ratios).allMatch(ratio -> decide(ratio) != Bits.ERASED);
  }

  double uncertainty() {
    return SoftRule.uncertainty(ratios);
  }
}
