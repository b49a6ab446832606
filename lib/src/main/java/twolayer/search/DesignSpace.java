package twolayer.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twolayer.analysis.ErrorFloor;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.internal.Rounding;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;
import twolayer.scheme.Design;

/**
 * Designs as points that an optimizer can move. A point is a few probability vectors: Γ, and then λ
 * and ρ unless the outer code is given. Each vector has an entry for each allowed degree.
 */
final class DesignSpace {
  private static final int REPETITION = 0;
  private static final int LAMBDA = 1;
  private static final int RHO = 2;
  private static final int PRINTED_UNITS = 10_000;
  private static final double LEAST_OUTER_RATE = 1e-6;

  /** Every degree up to twice this is tried; from there on they lie this fraction apart. */
  private static final int DEGREE_SPACING = 10;

  private final int users;
  private final double erasure;
  private final @Nullable OuterCode given;
  private final Optional<Decoding> decoding;
  private final int[][] degrees;
  private final double maxDegreeTwo;
  private final double maxEdges;

  /** The cap on μ, which is infinite if there is none. */
  private final double maxStability;

  private DesignSpace(
      int users,
      double erasure,
      Constraints constraints,
      double maxStability,
      @Nullable OuterCode given,
      Optional<Decoding> decoding) {
    this.users = users;
    this.decoding = decoding;
    this.maxStability = maxStability;
    this.erasure = erasure;
    this.given = given;
    maxEdges = constraints.maxEdges;
    maxDegreeTwo =
        (double) Rounding.floor(constraints.maxDegreeTwo * PRINTED_UNITS) / PRINTED_UNITS;
    int[] repetitions = ladder(1, constraints.maxRepetition);
    int leastBitDegree = maxDegreeTwo == 0 ? 3 : 2;
    degrees =
        given != null
            ? new int[][] {repetitions}
            : new int[][] {
              repetitions,
              ladder(leastBitDegree, Math.max(leastBitDegree, constraints.maxBitDegree)),
              ladder(constraints.minCheckDegree, constraints.maxCheckDegree)
            };
    if (given == null && constraints.minCheckDegree > constraints.maxCheckDegree) {
      throw new InfeasibleException(
          "the minimum check degree is above the maximum, in " + constraints);
    }
    if (given == null && maxDegreeTwo < 1 && constraints.maxBitDegree == 2) {
      throw new InfeasibleException(
          "if all bits have degree 2, lambda_2 is 1; raise its cap or the maximum bit degree");
    }
  }

  /** Returns one space for LDPC ensembles, or one for each code of any other family. */
  static List<DesignSpace> of(int users, double erasure, Family family, Constraints constraints) {
    return of(users, erasure, family, constraints, /* errorFloor= */ 1);
  }

  /** Returns those spaces with a cap on an ensemble's {@link ErrorFloor#frameErrorRate}. */
  static List<DesignSpace> of(
      int users, double erasure, Family family, Constraints constraints, double errorFloor) {
    double stability =
        errorFloor < 1 ? ErrorFloor.maxStability(users, errorFloor) : Double.POSITIVE_INFINITY;
    return family.codes.isEmpty()
        ? List.of(new DesignSpace(users, erasure, constraints, stability, null, family.decoding))
        : family.codes.stream()
            .map(
                code ->
                    new DesignSpace(users, erasure, constraints, stability, code, family.decoding))
            .toList();
  }

  int users() {
    return users;
  }

  /** Returns the degrees that the entries of each vector stand for. */
  int[][] degrees() {
    return degrees;
  }

  int[] sizes() {
    return Arrays.stream(degrees).mapToInt(vector -> vector.length).toArray();
  }

  /** Returns the design at a point, or nothing if λ and ρ leave no message bits. */
  Optional<Design> design(double[][] point) {
    OuterCode outer = given;
    if (outer == null) {
      if (!(outerRate(point) > LEAST_OUTER_RATE)) {
        return Optional.empty();
      }
      outer =
          LdpcEnsemble.of(
              EdgeDegreeDistribution.of(fractions(point, LAMBDA)),
              EdgeDegreeDistribution.of(fractions(point, RHO)));
    }
    Design design =
        Design.of(users, erasure, NodeDegreeDistribution.of(fractions(point, REPETITION)), outer);
    return Optional.of(decoding.map(design::withDecoding).orElse(design));
  }

  /** Returns the design at a point, with its fractions rounded to the four decimals printed. */
  Optional<Design> printedDesign(double[][] point) {
    return design(Arrays.stream(point).map(DesignSpace::printed).toArray(double[][]::new));
  }

  /** Returns the fraction of a printed design, without the noise of its normalization. */
  static double asPrinted(double fraction) {
    return Math.rint(fraction * PRINTED_UNITS) / PRINTED_UNITS;
  }

  /** Returns the room below the cap on λ₂, which is negative if the cap is broken. */
  double degreeTwoMargin(Design design) {
    return given == null && maxDegreeTwo < 1 && design.outer() instanceof LdpcEnsemble ensemble
        ? maxDegreeTwo - ensemble.lambda().fraction(2)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns log(cap / edges) and, if the floor has a cap, 1 − μ / cap. Each is negative if its cap
   * is broken, and rounding can move either.
   */
  double[] smoothMargins(Design design) {
    double edges =
        Double.isFinite(maxEdges) ? Math.log(maxEdges / Constraints.edges(design)) : maxEdges;
    return Double.isFinite(maxStability) && design.outer() instanceof LdpcEnsemble
        ? new double[] {edges, 1 - ErrorFloor.stability(design) / maxStability}
        : new double[] {edges};
  }

  /** Tells whether a design keeps to the caps, but for floating-point noise. */
  boolean allows(Design design) {
    return degreeTwoMargin(design) > -1e-12
        && Arrays.stream(smoothMargins(design)).allMatch(room -> room > -1e-12);
  }

  /**
   * Draws a point with few degrees, as good designs have. If λ and ρ leave no message bits, it
   * moves them toward the highest outer rate.
   */
  double[][] randomPoint(RandomGenerator random) {
    return randomPoint(random, Integer.MAX_VALUE);
  }

  /** Draws a point as above, on so many of the lowest degrees of each vector. */
  double[][] randomPoint(RandomGenerator random, int lowest) {
    double[][] point = new double[degrees.length][];
    Arrays.setAll(point, vector -> sparse(degrees[vector].length, lowest, random));
    for (int tries = 0;
        given == null && tries < 50 && outerRate(point) < (1 - erasure) / 10;
        tries++) {
      moveHalfway(point[LAMBDA], 0);
      moveHalfway(point[RHO], Math.min(lowest, point[RHO].length) - 1);
    }
    return point;
  }

  private double outerRate(double[][] point) {
    return 1 - nodesPerEdge(point, RHO) / nodesPerEdge(point, LAMBDA);
  }

  private double nodesPerEdge(double[][] point, int vector) {
    double nodes = 0;
    for (int i = 0; i < degrees[vector].length; i++) {
      nodes += point[vector][i] / degrees[vector][i];
    }
    return nodes;
  }

  private Map<Integer, Double> fractions(double[][] point, int vector) {
    Map<Integer, Double> fractions = new HashMap<>();
    for (int i = 0; i < degrees[vector].length; i++) {
      if (point[vector][i] > 0) {
        fractions.put(degrees[vector][i], point[vector][i]);
      }
    }
    return fractions;
  }

  private static int[] ladder(int least, int most) {
    IntStream below =
        IntStream.iterate(least, d -> d < most, d -> d + Math.max(1, d / DEGREE_SPACING));
    return IntStream.concat(below, IntStream.of(most)).toArray();
  }

  private static double[] printed(double[] vector) {
    return Arrays.stream(Rounding.apportion(vector, PRINTED_UNITS))
        .mapToDouble(units -> (double) units / PRINTED_UNITS)
        .toArray();
  }

  /** Draws the places of four equal shares. */
  private static double[] sparse(int size, int lowest, RandomGenerator random) {
    double[] vector = new double[size];
    random.ints(4, 0, Math.min(size, lowest)).forEach(entry -> vector[entry] += 0.25);
    return vector;
  }

  private static void moveHalfway(double[] vector, int corner) {
    Arrays.setAll(vector, i -> (vector[i] + (i == corner ? 1 : 0)) / 2);
  }
}
