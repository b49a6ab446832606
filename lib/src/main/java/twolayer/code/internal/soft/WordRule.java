package twolayer.code.internal.soft;

/** Finds what one code says of its bits. A rule is immutable. */
interface WordRule {
  /** The odds that go into a rule lie between the inverse of this and this. */
  double STRONGEST = 0x1p100;

  /**
   * Returns M<sub>j</sub>(1) / M<sub>j</sub>(0) for each bit j. M<sub>j</sub>(b) is the marginal,
   * over the codewords c with c<sub>j</sub> = b, of the product of the odds of their other ones.
   */
  double[] extrinsic(double[] odds, Marginal marginal);

  /** Returns the same for a word's last decisions, which may take more work than an iteration. */
  default double[] finalExtrinsic(double[] odds, Marginal marginal) {
    return extrinsic(odds, marginal);
  }
}
