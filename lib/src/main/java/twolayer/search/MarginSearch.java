package twolayer.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import twolayer.analysis.Convention;
import twolayer.scheme.Design;

/**
 * The fast method in one design space. It maximizes ln R<sub>t</sub> = ln q + ln R<sub>o</sub> − ln
 * Γ′(1) over the design and the occupancy q together, while the {@link DecodingMargins} stay
 * positive. So it never needs a threshold until the end.
 *
 * <p>A point is that of the design space with one more vector (s, 1 − s), for q = e<sup>−16
 * s</sup>.
 */
final class MarginSearch {
  private static final double OCCUPANCY_SCALE = 16;
  private static final double LEAST_SAFETY = 5e-5;
  private static final double MOST_SAFETY = 0.25;

  /** A margin beyond this is as good as infinite, and has no slope. */
  private static final double FAR = 50;

  private enum Stage {
    OPENING(0.4, 0.2, 1e-4),
    COARSE(0.4, 0.2, 3e-5),
    FINE(0.1, 0.02, 2e-6);

    final double gridStep;
    final double radius;
    final double tolerance;

    Stage(double gridStep, double radius, double tolerance) {
      this.gridStep = gridStep;
      this.radius = radius;
      this.tolerance = tolerance;
    }
  }

  private interface Margins {
    double[] at(Design design, double occupancy);
  }

  private final DesignSpace space;
  private final Convention convention;

  MarginSearch(DesignSpace space, Convention convention) {
    this.space = space;
    this.convention = convention;
  }

  /**
   * Climbs from a random start on a coarse grid, and returns nothing if it ends infeasible. Under a
   * budget it first ignores the iterations and asks for margins about as wide as they need, which
   * is cheaper and smoother.
   */
  Optional<TrustRegion> explore(RandomGenerator random) {
    double[][] design = space.randomPoint(random);
    if (space.design(design).isEmpty()) {
      return Optional.empty();
    }
    double[][] start = Arrays.copyOf(design, design.length + 1);
    double s = Math.log(space.users()) / OCCUPANCY_SCALE;
    start[design.length] = new double[] {s, 1 - s};
    if (convention.iterations().isPresent()) {
      start =
          climb(start, Stage.OPENING, Math.min(0.1, 2.0 / convention.iterations().getAsInt()))
              .point();
    }
    return Optional.of(climb(start, Stage.COARSE, LEAST_SAFETY)).filter(TrustRegion::isFeasible);
  }

  /**
   * Climbs on a fine grid and rounds the design. The best designs stand at the edge of a cliff, so
   * it asks for ever wider margins until rounding no longer costs more than they do.
   */
  Optional<Candidate> finish(double[][] explored) {
    Optional<Candidate> best = Optional.empty();
    double[][] point = explored;
    for (double safety = LEAST_SAFETY; safety < MOST_SAFETY; safety *= 4) {
      TrustRegion end = climb(point, Stage.FINE, safety);
      point = end.point();
      best = Candidate.better(best, Candidate.at(space, convention, point));
      if (Math.log(Candidate.rateOf(best)) > end.objective() - 3 * safety) {
        break;
      }
    }
    return best;
  }

  private TrustRegion climb(double[][] start, Stage stage, double safety) {
    DecodingMargins decoding =
        new DecodingMargins(space.design(start).orElseThrow(), convention, stage.gridStep);
    Margins margins = stage == Stage.OPENING ? decoding::ofFixedPoints : decoding::at;
    return TrustRegion.climb(
        point -> evaluate(point, margins, safety), start, stage.radius, stage.tolerance);
  }

  private Evaluation evaluate(double[][] point, Margins decoding, double safety) {
    Optional<Design> found = space.design(point);
    if (found.isEmpty()) {
      return Evaluation.UNDEFINED;
    }
    Design design = found.get();
    double logOccupancy = -OCCUPANCY_SCALE * point[point.length - 1][0];
    double[] states = decoding.at(design, Math.exp(logOccupancy));
    double[] margins = Arrays.copyOf(states, states.length + 2);
    margins[states.length] = space.edgeMargin(design);
    for (int i = 0; i <= states.length; i++) {
      margins[i] = margins[i] < FAR ? Math.max(-FAR, margins[i] - safety) : FAR;
    }
    margins[states.length + 1] = Math.min(FAR, space.degreeTwoMargin(design));
    return new Evaluation(logOccupancy + Math.log(design.maxRate()), margins);
  }
}
