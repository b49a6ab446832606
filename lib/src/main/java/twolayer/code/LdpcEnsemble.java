package twolayer.code;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import twolayer.code.internal.construction.LdpcCode;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.RandomStreams;

/**
 * The LDPC codes with bit degrees λ and check degrees ρ, both in the edge perspective. The design
 * rate is R<sub>o</sub> = 1 − ∫ρ / ∫λ.
 *
 * <p>{@code LdpcEnsemble.of("x", "x^13").rate()} is 6/7.
 */
public final class LdpcEnsemble implements OuterCode {
  /** A rate below this is 0 but for rounding. */
  private static final double LEAST_RATE = 1e-12;

  private final EdgeDegreeDistribution lambda;
  private final EdgeDegreeDistribution rho;
  private final Construction construction;
  private final double rate;

  private LdpcEnsemble(
      EdgeDegreeDistribution lambda, EdgeDegreeDistribution rho, Construction construction) {
    this.lambda = lambda;
    this.rho = rho;
    this.construction = construction;
    rate = 1 - lambda.toNodePerspective().meanDegree() / rho.toNodePerspective().meanDegree();
    if (!(rate > LEAST_RATE)) {
      throw Checks.refusal(
          "the outer rate must be above 0, but lambda = %s and rho = %s give %s; lower the degrees"
              + " of lambda or raise those of rho",
          lambda, rho, rate > -LEAST_RATE ? 0 : (float) rate);
    }
  }

  /** Returns the ensemble with the random construction. */
  public static LdpcEnsemble of(EdgeDegreeDistribution lambda, EdgeDegreeDistribution rho) {
    return new LdpcEnsemble(lambda, rho, Construction.RANDOM);
  }

  /** Reads λ and ρ as polynomials, in which x^d stands for degree d + 1. */
  public static LdpcEnsemble of(String lambda, String rho) {
    return of(
        EdgeDegreeDistribution.parse("lambda", lambda), EdgeDegreeDistribution.parse("rho", rho));
  }

  /** Returns the ensemble in which all bits have one degree and all checks another. */
  public static LdpcEnsemble regular(int bitDegree, int checkDegree) {
    return of(only("bitDegree", bitDegree), only("checkDegree", checkDegree));
  }

  /** Returns the ensemble with the degrees of a code's matrix. Puncturing does not carry over. */
  public static LdpcEnsemble like(LinearCode code) {
    BinaryMatrix matrix = code.parityCheck();
    return of(
        Transfers.fractions(matrix.columnDegrees(), matrix.columns()).toEdgePerspective(),
        Transfers.fractions(matrix.rowDegrees(), matrix.rows()).toEdgePerspective());
  }

  /** Returns the same ensemble, with codes built in another way. */
  public LdpcEnsemble withConstruction(Construction construction) {
    return new LdpcEnsemble(lambda, rho, construction);
  }

  /** Returns λ, the degrees of the bits. */
  public EdgeDegreeDistribution lambda() {
    return lambda;
  }

  /** Returns ρ, the degrees of the checks. */
  public EdgeDegreeDistribution rho() {
    return rho;
  }

  /** Returns how codes are built. */
  public Construction construction() {
    return construction;
  }

  @Override
  public String name() {
    return "LDPC (lambda = " + lambda + ", rho = " + rho + ")";
  }

  @Override
  public double rate() {
    return rate;
  }

  @Override
  public OptionalInt fixedLength() {
    return OptionalInt.empty();
  }

  @Override
  public Decoding defaultDecoding() {
    return Decoding.PEELING;
  }

  /**
   * Builds a code without 4-cycles that has n (1 − R<sub>o</sub>) checks, rounded. Its {@link
   * LinearCode#notes() notes} give the degrees and girth reached, and any adjustment.
   *
   * <p>One case keeps 4-cycles: above length 100,000, degrees so high that removing them all would
   * take many minutes, and would change which degrees are joined. Then only the 4-cycles between
   * bits of low degree go, which are the ones that make decoding fail. The notes give that degree.
   *
   * @throws IllegalArgumentException if no such code exists at this length, or none was found
   */
  @Override
  public LinearCode build(int length, long seed) {
    return LdpcCode.draw(this, Checks.length(length), RandomStreams.of(seed));
  }

  @Override
  public OuterTransfer transfer(Decoding decoding) {
    if (decoding != Decoding.PEELING) {
      throw Checks.refusal(
          "an LDPC ensemble is analyzed under peeling only, but %s was asked for; choose"
              + " peeling, or build one code and analyze that",
          decoding.isStandard() ? "MAP decoding" : '"' + Checks.excerpt(decoding.name()) + '"');
    }
    return OuterTransfer.ofGraph(lambda.toNodePerspective(), rho, "degree distributions");
  }

  @Override
  public OuterTransfer transfer(Decoding decoding, ProfileKind kind) {
    if (!decoding.isStandard()) {
      throw Checks.refusal(
          "an LDPC ensemble has no erasure profile, and none describes \"%s\"; leave the profile"
              + " out, build one code and analyze that",
          Checks.excerpt(decoding.name()));
    }
    throw Checks.refusal(
        "an LDPC ensemble has no erasure profile; leave the profile out, or build one code and"
            + " analyze that under block-map decoding");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LdpcEnsemble that
        && lambda.equals(that.lambda)
        && rho.equals(that.rho)
        && construction == that.construction;
  }

  @Override
  public int hashCode() {
    return Objects.hash(lambda, rho, construction.name());
  }

  @Override
  public String toString() {
    return name();
  }

  private static EdgeDegreeDistribution only(String name, int degree) {
    return EdgeDegreeDistribution.of(
        Map.of(Checks.between(name, degree, 1, Checks.MAX_DEGREE), 1.0));
  }
}
