package twolayer.code.internal.soft;

/**
 * How the likelihoods of all codewords that share the value of a bit become one number. Products
 * distribute over either way, so one algorithm serves both (Aji and McEliece, 2000).
 */
enum Marginal {
  /** Their sum, which gives the bit's posterior. */
  SUM,

  /** Their greatest, which gives the bit's value in the likeliest word. */
  MAX;

  double combine(double one, double other) {
    return this == SUM ? one + other : Math.max(one, other);
  }
}
