package twolayer.internal.belief;

/**
 * The rule of a parity check, in double precision. With a bit's bias defined as Pr[0] − Pr[1], the
 * bias of a sum modulo 2 is the product of the biases of its terms.
 */
public final class SoftParity {
  private SoftParity() {}

  /**
   * Computes each bit's message from the {@link Odds} of the other bits. One that leaves no doubt
   * is 0 or infinite.
   *
   * @param beliefs what each of the first {@code degree} bits says of itself; is overwritten
   */
  public static void answer(double[] beliefs, int degree, double[] messages) {
    double before = 1;
    for (int bit = 0; bit < degree; bit++) {
      messages[bit] = before;
      beliefs[bit] = swapRatioAndBias(beliefs[bit]);
      before *= beliefs[bit];
    }
    double after = 1;
    for (int bit = degree - 1; bit >= 0; bit--) {
      messages[bit] = swapRatioAndBias(messages[bit] * after);
      after *= beliefs[bit];
    }
  }

  /** The map from a ratio to a bias is its own inverse. */
  private static double swapRatioAndBias(double value) {
    return (1 - value) / (1 + value);
  }
}
