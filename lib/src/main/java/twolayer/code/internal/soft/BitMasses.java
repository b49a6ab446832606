package twolayer.code.internal.soft;

import java.util.Arrays;

/** For each bit and each of its values, the likelihood of the codewords that have that value. */
final class BitMasses {
  /**
   * No word counts as less than 2<sup>−DEPTH</sup> of the likeliest. So extrinsic odds are right up
   * to about 2<sup>±750</sup>, and beyond that they are at least as sure as that.
   */
  static final int DEPTH = 900;

  private final double[][] byValue;

  BitMasses(int length) {
    byValue = new double[2][length];
  }

  void add(int bit, int value, double mass) {
    byValue[value][bit] += mass;
  }

  /** Returns each bit's posterior odds, divided by its own. */
  double[] extrinsic(double[] odds) {
    double[] extrinsic = new double[odds.length];
    Arrays.setAll(extrinsic, bit -> byValue[1][bit] / byValue[0][bit] / odds[bit]);
    return extrinsic;
  }
}
