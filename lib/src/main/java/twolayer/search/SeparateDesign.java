package twolayer.search;

import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.internal.Bisection;
import twolayer.internal.Rounding;
import twolayer.scheme.Design;

/**
 * The benchmark of the paper's Fig. 7, whose two layers are designed and decoded apart.
 *
 * <p>Γ is optimized for a channel without erasures and with no outer code, and the LDPC code for
 * one user on the erasure channel. On the real channel they run in tandem, so the rate is the
 * highest at which the inner decoder alone leaves no more erasures than the outer code corrects.
 *
 * <p>{@code SeparateDesign.of(7, 0.1).rate()} is about 0.19.
 */
public final class SeparateDesign {
  private static final double TOLERANCE = 2e-7;

  private final Optimum inner;
  private final Optimum outer;
  private final double correctable;
  private final double rate;

  private SeparateDesign(int users, double erasure, Convention convention) {
    outer =
        Optimizer.of(1, erasure)
            .withErrorFloor(1)
            .withConstraints(Constraints.paper().withMaxRepetition(1))
            .run();
    inner = Optimizer.of(users, 0).withFamily(Family.none()).withConvention(convention).run();
    correctable = DensityEvolution.of(outer.design()).erasureThreshold(outer.rate());
    DensityEvolution alone = DensityEvolution.of(inner.design().withErasure(erasure), convention);
    double most = inner.design().maxRate();
    double innerRate =
        most * Bisection.highest(q -> alone.loss(q * most) <= correctable, TOLERANCE);
    rate = innerRate * outer.design().outerRate();
  }

  /**
   * Designs both layers as the paper does, for the highest threshold and with no cap on the floor.
   *
   * @throws InfeasibleException if no LDPC code corrects the channel's erasures
   */
  public static SeparateDesign of(int users, double erasure) {
    return of(users, erasure, Convention.converged());
  }

  /** Designs both layers, the inner one under a convention, such as singleton decoding. */
  public static SeparateDesign of(int users, double erasure, Convention convention) {
    return new SeparateDesign(users, erasure, convention);
  }

  /** Returns the rate per user that the layers reach in tandem. */
  public double rate() {
    return rate;
  }

  /** Returns Γ as designed for ε = 0, with the rate that it has there. */
  public Optimum inner() {
    return inner;
  }

  /** Returns the LDPC code as designed for one user, with its rate. */
  public Optimum outer() {
    return outer;
  }

  /** Returns the highest fraction of erased bits that the outer code corrects, about ε. */
  public double correctable() {
    return correctable;
  }

  /** Returns both layers as one design, whose threshold is what joint decoding makes of them. */
  public Design design() {
    return inner.design().withErasure(outer.design().erasure()).withOuter(outer.design().outer());
  }

  @Override
  public String toString() {
    return design() + ": rate " + Rounding.printDown(rate) + " in tandem";
  }
}
