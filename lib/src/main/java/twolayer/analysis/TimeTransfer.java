package twolayer.analysis;

import twolayer.internal.Checks;

/**
 * The transfer function of a time node (the paper's Proposition 1), and the ceiling that its area
 * puts on the rate.
 *
 * <p>Each user occupies a slot with probability q, so an edge's slot has ψ(x) = (1 − q + qx)
 * <sup>N−1</sup>.
 */
public final class TimeTransfer {
  private final int users;
  private final double erasure;
  private final double occupancy;

  private TimeTransfer(int users, double erasure, double occupancy) {
    this.users = Checks.users(users);
    this.erasure = Checks.probability("erasure", erasure);
    this.occupancy = Checks.probability("occupancy", occupancy);
  }

  /** Returns the transfer function for N users, erasure probability ε and occupancy q. */
  public static TimeTransfer of(int users, double erasure, double occupancy) {
    return new TimeTransfer(users, erasure, occupancy);
  }

  /** Returns P_tv = 1 − (1 − ε) ψ(1 − p/2), for P_vt = p. */
  public double at(double p) {
    return 1 - (1 - erasure) * Math.pow(1 - occupancy * p / 2, users - 1);
  }

  /**
   * Returns the area bound q ∫₀¹ (1 − P_tv(p)) dp = 2 (1 − ε) (1 − (1 − q/2)<sup>N</sup>) / N. At
   * this occupancy no outer code and no Γ reach zero loss at a higher rate with the paper's
   * decoder. It grows with q, so q = 1 bounds every design: 0.25513 for N = 7 and ε = 0.1.
   */
  public double ceiling() {
    return -2 * (1 - erasure) * Math.expm1(users * Math.log1p(-occupancy / 2)) / users;
  }

  /**
   * Solves {@link #at} for q: the occupancy at which P_vt = p gives P_tv = y. It is negative if y
   * &lt; ε. A lone user has P_tv = ε at any occupancy, so there it is infinite, of either sign.
   */
  static double occupancyFor(int users, double erasure, double p, double y) {
    if (users == 1 || p == 0) {
      return y > erasure ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return -2 * Math.expm1(Math.log1p((erasure - y) / (1 - erasure)) / (users - 1)) / p;
  }
}
