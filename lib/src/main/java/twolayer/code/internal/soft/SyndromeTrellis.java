package twolayer.code.internal.soft;

import twolayer.code.internal.decoding.CheckColumns;

/**
 * The forward-backward algorithm on the trellis whose states are the partial syndromes (Bahl,
 * Cocke, Jelinek and Raviv, 1974; Wolf, 1978). With h<sub>j</sub> the column of bit j and
 * p<sub>j</sub> its probabilities,
 *
 * <p>α<sub>j+1</sub>(s) = p<sub>j</sub>(0) α<sub>j</sub>(s) + p<sub>j</sub>(1) α<sub>j</sub>(s +
 * h<sub>j</sub>), β likewise from the other end, and M<sub>j</sub>(b) = Σ α<sub>j</sub>(s)
 * β<sub>j+1</sub>(s + b h<sub>j</sub>).
 *
 * <p>Nothing is subtracted, so the surest odds keep their digits.
 */
final class SyndromeTrellis implements WordRule {
  /**
   * Contradicting n − k bits reaches any state, which costs at most a factor of 2<sup>101 (n −
   * k)</sup>. Up to this n − k, no state that starts from {@link #SCALE} underflows.
   */
  static final int MAX_RANK = 15;

  /** What α and β start from. Their product still fits a double. */
  private static final double SCALE = 0x1p500;

  private final int[] columns;

  /** For each bit, a power of two above all states that it and the bits before it can reach. */
  private final int[] widths;

  SyndromeTrellis(CheckColumns checks) {
    columns = checks.asInts();
    widths = new int[columns.length];
    int width = 1;
    for (int bit = 0; bit < columns.length; bit++) {
      width = Math.max(width, 2 * Integer.highestOneBit(columns[bit]));
      widths[bit] = width;
    }
  }

  @Override
  public double[] extrinsic(double[] odds, Marginal marginal) {
    int last = columns.length - 1;
    double[][] alphas = new double[columns.length][];
    alphas[0] = new double[widths[0]];
    alphas[0][0] = SCALE;
    for (int bit = 0; bit < last; bit++) {
      alphas[bit + 1] = new double[widths[bit + 1]];
      cross(bit, odds[bit], alphas[bit], alphas[bit + 1], marginal);
    }
    double[] extrinsic = new double[columns.length];
    double[] beta = new double[widths[last]];
    beta[0] = SCALE;
    for (int bit = last; bit >= 0; bit--) {
      extrinsic[bit] = join(bit, alphas[bit], beta, marginal);
      cross(bit, odds[bit], beta, alphas[bit], marginal); // this α has served, and takes the next β
      beta = alphas[bit];
    }
    return extrinsic;
  }

  /** Carries the states across one bit, in either direction. */
  private void cross(int bit, double odds, double[] from, double[] to, Marginal marginal) {
    double zero = 1 / marginal.combine(1, odds);
    double one = odds * zero;
    int column = columns[bit];
    int width = widths[bit];
    for (int state = 0; state < width; state++) {
      to[state] = marginal.combine(zero * from[state], one * from[state ^ column]);
    }
  }

  private double join(int bit, double[] alpha, double[] beta, Marginal marginal) {
    int column = columns[bit];
    double zero = 0;
    double one = 0;
    for (int state = 0; state < alpha.length; state++) {
      zero = marginal.combine(zero, alpha[state] * beta[state]);
      one = marginal.combine(one, alpha[state] * beta[state ^ column]);
    }
    return one / zero;
  }
}
