package twolayer.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import twolayer.internal.Workers;
import twolayer.search.LinearModel.Step;

/**
 * Sequential linear programming over a few probability vectors: it climbs to a local maximum of a
 * smooth objective under smooth constraints.
 *
 * <p>Each step solves a {@link LinearModel} within a radius, which grows where the model proved
 * right and shrinks where it did not. A broken constraint costs a penalty, so the start need not be
 * feasible; the penalty rises until the end is. See Nocedal and Wright, Numerical Optimization,
 * second edition, section 18.5.
 */
final class TrustRegion {
  private static final double FIRST_PENALTY = 4;
  private static final double LAST_PENALTY = 4_000;
  private static final double LARGEST_RADIUS = 0.5;
  private static final double SMALLEST_RADIUS = 1e-7;
  private static final int MAX_STEPS = 300;

  private final Function<double[][], Evaluation> problem;
  private final double tolerance;
  private double[][] point;
  private Evaluation here;
  private double radius;
  private double penalty = FIRST_PENALTY;

  private TrustRegion(
      Function<double[][], Evaluation> problem, double[][] start, double radius, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.radius = radius;
    point = start;
    here = problem.apply(start);
  }

  /** Climbs until a step promises less than the tolerance. The end may still be infeasible. */
  static TrustRegion climb(
      Function<double[][], Evaluation> problem, double[][] start, double radius, double tolerance) {
    TrustRegion search = new TrustRegion(problem, start, radius, tolerance);
    for (int steps = 0; search.here.isDefined() && steps < MAX_STEPS; steps++) {
      Workers.stopIfInterrupted();
      if (!search.advance()) {
        if (search.isFeasible() || search.penalty >= LAST_PENALTY) {
          break;
        }
        search.penalty *= 4;
        search.radius = radius;
      }
    }
    return search;
  }

  double[][] point() {
    return point;
  }

  double objective() {
    return here.objective();
  }

  boolean isFeasible() {
    return here.isDefined() && Evaluation.violation(here.margins()) <= tolerance;
  }

  /** Takes one step, or returns false if there is none worth taking. */
  private boolean advance() {
    LinearModel model = new LinearModel(problem, point, here);
    for (; radius > SMALLEST_RADIUS; radius /= 3) {
      Optional<Step> step = model.bestStep(here.margins(), radius, penalty);
      if (step.isPresent()) {
        double promise = gain(step.get().expected());
        if (promise < tolerance) {
          return false;
        }
        radius = Math.min(radius, 2 * step.get().length());
        if (tryStep(model, step.get(), promise)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Moves if the step keeps a part of its promise, if need be after a correction for curvature. */
  private boolean tryStep(LinearModel model, Step step, double promise) {
    double[][] end = step.point();
    Evaluation there = problem.apply(end);
    if (there.isDefined() && gain(there) < 0.7 * promise) {
      double[][] corrected = correct(model, step, there);
      Evaluation better = problem.apply(corrected);
      if (gain(better) > gain(there)) {
        end = corrected;
        there = better;
      }
    }
    double kept = gain(there) / promise;
    if (!(kept > 0.05)) {
      return false;
    }
    point = end;
    here = there;
    radius = kept > 0.7 ? Math.min(LARGEST_RADIUS, 2 * radius) : kept > 0.3 ? radius : radius / 2;
    return true;
  }

  /** Solves again with each margin shifted by the error that the model made on it. */
  private double[][] correct(LinearModel model, Step step, Evaluation found) {
    double[] shifted = here.margins().clone();
    Arrays.setAll(shifted, i -> shifted[i] + found.margins()[i] - step.expected().margins()[i]);
    return model.bestStep(shifted, radius, penalty).orElse(step).point();
  }

  private double gain(Evaluation there) {
    return there.merit(penalty) - here.merit(penalty);
  }
}
