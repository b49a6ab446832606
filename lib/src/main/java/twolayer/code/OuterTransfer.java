package twolayer.code;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import twolayer.internal.Checks;
import twolayer.internal.Rounding;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;

/**
 * An outer code as density evolution sees it: erasure probabilities in and out.
 *
 * <p>A block decoder counts as one large check to which every bit has one edge, so Λ(c) = c and
 * λ(c) = 1. Then the same recursion serves LDPC codes, short codes and no code at all.
 */
public final class OuterTransfer {
  private static final NodeDegreeDistribution ONE_EDGE = NodeDegreeDistribution.of(Map.of(1, 1.0));

  private final NodeDegreeDistribution bitDegrees;
  private final EdgeDegreeDistribution lambda;
  private final DoubleUnaryOperator check;
  private final double degreeTwoGain;
  private final boolean block;
  private final String description;
  private final double resolution;

  private OuterTransfer(
      NodeDegreeDistribution bitDegrees,
      DoubleUnaryOperator check,
      double checkSlope,
      boolean block,
      String description,
      double resolution) {
    this.resolution = resolution;
    this.bitDegrees = bitDegrees;
    this.lambda = bitDegrees.toEdgePerspective();
    this.check = check;
    this.degreeTwoGain = lambda.fraction(2) * checkSlope;
    this.block = block;
    this.description = description;
  }

  /**
   * Returns the transfer of a sparse graph under peeling.
   *
   * @param bitDegrees Λ, the number of checks of a bit
   * @param rho ρ, the degrees of the checks
   * @param description where the two came from
   */
  public static OuterTransfer ofGraph(
      NodeDegreeDistribution bitDegrees, EdgeDegreeDistribution rho, String description) {
    return new OuterTransfer(bitDegrees, rho::atLeastOneOf, rho.slopeAt(1), false, description, 0);
  }

  /**
   * Returns the transfer of a decoder that works on a whole word.
   *
   * @param failure F(x), the probability that an erased bit stays erased when each other bit is
   *     erased with probability x; it must not decrease
   * @param description where F came from
   */
  public static OuterTransfer ofBlock(DoubleUnaryOperator failure, String description) {
    return ofSamples(failure, description, 0);
  }

  static OuterTransfer ofSamples(
      DoubleUnaryOperator failure, String description, double resolution) {
    return new OuterTransfer(ONE_EDGE, failure, 0, true, description, resolution);
  }

  /**
   * Returns P_cv for a probability P_vc = x: 1 − ρ(1 − x) for a graph and F(x) for a block decoder.
   */
  public double check(double x) {
    return check.applyAsDouble(Checks.probability("x", Rounding.snapToOne(x)));
  }

  /** Returns λ: for P_cv = c, a bit's other checks all fail with probability λ(c). */
  public EdgeDegreeDistribution lambda() {
    return lambda;
  }

  /** Returns Λ: for P_cv = c, all of a bit's checks fail with probability Λ(c). */
  public NodeDegreeDistribution bitDegrees() {
    return bitDegrees;
  }

  /** Returns λ₂ ρ′(1), the factor by which bits of degree 2 multiply rare erasures. */
  public double degreeTwoGain() {
    return degreeTwoGain;
  }

  /** Tells whether this is a block decoder and not a sparse graph. */
  public boolean isBlock() {
    return block;
  }

  /** Returns the least F that the samples behind this transfer can show, or 0 if it has none. */
  public double resolution() {
    return resolution;
  }

  /** Says how the transfer was obtained: from degree distributions, or from which profile. */
  public String description() {
    return description;
  }

  @Override
  public String toString() {
    return description;
  }
}
