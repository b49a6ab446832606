package twolayer.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import twolayer.scheme.Design;
import twolayer.search.internal.solver.Evaluation;
import twolayer.search.internal.solver.TrustRegion;

/**
 * What a {@link TrustRegion} climbs: ln R<sub>t</sub> = ln q + ln R<sub>o</sub> − ln Γ′(1), over
 * the design and the occupancy q together, while a decoder's margins and those of the caps stay
 * positive.
 *
 * <p>A point is that of the design space with one more vector (s, 1 − s), for q = e<sup>−16
 * s</sup>.
 */
final class RateProblem implements Function<double[][], Evaluation> {
  private static final double OCCUPANCY_SCALE = 16;

  /** A margin beyond this is as good as infinite, and has no slope. */
  private static final double FAR = 50;

  /** Numbers that are all positive if a design decodes at an occupancy. */
  interface Margins {
    double[] at(Design design, double occupancy);
  }

  private final DesignSpace space;
  private final Margins decoding;
  private final double safety;

  RateProblem(DesignSpace space, Margins decoding, double safety) {
    this.space = space;
    this.decoding = decoding;
    this.safety = safety;
  }

  /** Returns a random design at q = 1 / N, or nothing if the draw leaves no message bits. */
  static Optional<double[][]> start(DesignSpace space, RandomGenerator random) {
    double[][] design = space.randomPoint(random);
    double[][] start = Arrays.copyOf(design, design.length + 1);
    start[design.length] = occupancyVector(Math.log(space.users()));
    return space.design(design).map(found -> start);
  }

  /** Returns the last vector of a point, given −ln q. */
  static double[] occupancyVector(double sparseness) {
    double s = Math.min(1, sparseness / OCCUPANCY_SCALE);
    return new double[] {s, 1 - s};
  }

  static double occupancy(double[][] point) {
    return Math.exp(-OCCUPANCY_SCALE * point[point.length - 1][0]);
  }

  @Override
  public Evaluation apply(double[][] point) {
    Optional<Design> found = space.design(point);
    if (found.isEmpty()) {
      return Evaluation.UNDEFINED;
    }
    Design design = found.get();
    double[] states = decoding.at(design, occupancy(point));
    double[] caps = space.smoothMargins(design);
    double[] margins = Arrays.copyOf(states, states.length + caps.length + 1);
    System.arraycopy(caps, 0, margins, states.length, caps.length);
    for (int i = 0; i < margins.length - 1; i++) {
      margins[i] = margins[i] < FAR ? Math.max(-FAR, margins[i] - safety) : FAR;
    }
    margins[margins.length - 1] = Math.min(FAR, space.degreeTwoMargin(design));
    return new Evaluation(Math.log(occupancy(point) * design.maxRate()), margins);
  }
}
