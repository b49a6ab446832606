package twolayer.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import twolayer.analysis.Convention;
import twolayer.analysis.ErrorFloor;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.analysis.SoftIteration;
import twolayer.scheme.Design;

/** One start of the soft search: a summit of the model, which samples can correct and so move. */
final class SoftClimb {
  private static final double LARGEST_RADIUS = 0.2;
  private static final double TOLERANCE = 3e-5;

  /** Keeps a design within the caps when it is rounded. */
  private static final double SAFETY = 1e-3;

  /**
   * If the samples do not decode, the rate is lowered by this share, then by twice that, and so on.
   */
  private static final double FIRST_RETREAT = 0.015;

  private final DesignSpace space;
  private final double maxStability;
  private final SoftMargins margins;
  private final TrustRegion summit;

  private SoftClimb(
      DesignSpace space, double maxStability, SoftMargins margins, double[][] start, double reach) {
    this.space = space;
    this.maxStability = maxStability;
    this.margins = margins;
    RateProblem problem = new RateProblem(space, this::marginsAt, SAFETY);
    summit =
        TrustRegion.climb(
            point -> withinReach(problem.apply(point), point, start, reach),
            start,
            Math.min(reach, LARGEST_RADIUS),
            TOLERANCE);
  }

  /**
   * Climbs from a random point, among designs whose {@link ErrorFloor#stability μ} has a cap.
   * Returns nothing if the climb ends infeasible.
   */
  static Optional<SoftClimb> start(
      DesignSpace space, double maxStability, SoftMargins margins, RandomGenerator random) {
    return RateProblem.start(space, random)
        .map(point -> new SoftClimb(space, maxStability, margins, point, 1))
        .filter(SoftClimb::isFeasible);
  }

  /**
   * Samples the design at the rate that it promises, or as little below as it takes to decode, and
   * climbs on with the model corrected by that trace. Returns nothing if it never decodes.
   *
   * @param reach the most that any fraction may fall, since the correction holds only nearby
   */
  Optional<SoftClimb> corrected(int population, long seed, double reach) {
    Design design = design();
    SoftDensityEvolution analysis =
        SoftDensityEvolution.of(design).withPopulation(population).withSeed(seed);
    double promised = RateProblem.occupancy(summit.point());
    double occupancy = promised;
    for (double retreat = FIRST_RETREAT; retreat < 1; retreat *= 2) {
      List<SoftIteration> trace = analysis.trace(occupancy * design.maxRate());
      SoftIteration last = trace.get(trace.size() - 1);
      if (Math.min(last.bitToTime(), last.timeToBit()) < Convention.DEFAULT_TARGET) {
        SoftMargins better =
            margins.fittedTo(design, promised).correctedBy(design, occupancy, trace);
        SoftClimb next = new SoftClimb(space, maxStability, better, summit.point(), reach);
        return Optional.of(next.isFeasible() ? next : this);
      }
      occupancy *= 1 - retreat;
    }
    return Optional.empty();
  }

  /** Returns the rate that the model expects. */
  double promise() {
    return Math.exp(summit.objective());
  }

  /** Returns the design as it would be printed. */
  Design design() {
    return space.printedDesign(summit.point()).orElseThrow();
  }

  private boolean isFeasible() {
    return summit.isFeasible()
        && space
            .printedDesign(summit.point())
            .filter(design -> space.allows(design) && ErrorFloor.stability(design) <= maxStability)
            .isPresent();
  }

  private double[] marginsAt(Design design, double occupancy) {
    double[] decoding = margins.at(design, occupancy);
    double[] all = Arrays.copyOf(decoding, decoding.length + 1);
    all[decoding.length] = maxStability - ErrorFloor.stability(design);
    return all;
  }

  private static Evaluation withinReach(
      Evaluation found, double[][] point, double[][] start, double reach) {
    DoubleStream.Builder margins = DoubleStream.builder();
    Arrays.stream(found.margins()).forEach(margins);
    for (int vector = 0; vector < start.length; vector++) {
      for (int entry = 0; entry < start[vector].length; entry++) {
        if (start[vector][entry] > reach) {
          margins.add(point[vector][entry] - start[vector][entry] + reach);
        }
      }
    }
    return new Evaluation(found.objective(), margins.build().toArray());
  }
}
