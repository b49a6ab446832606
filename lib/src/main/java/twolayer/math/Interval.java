package twolayer.math;

import java.util.Locale;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import twolayer.internal.Checks;

/**
 * A range of numbers. A confidence interval in this library is two-sided, at 95%.
 *
 * @param lower the lower end
 * @param upper the upper end
 */
public record Interval(double lower, double upper) {
  private static final double TAIL = 0.025;

  /** Checks that the ends are in order. */
  public Interval {
    if (!(lower <= upper)) {
      throw Checks.refusal("an interval needs lower <= upper, but has %s and %s", lower, upper);
    }
  }

  /**
   * Returns the Clopper-Pearson interval for a probability, from independent trials: the 2.5% point
   * of Beta(hits, trials − hits + 1) and the 97.5% point of Beta(hits + 1, trials − hits). The
   * counts may be effective ones that are not whole.
   *
   * <p>No hit in 1,000 trials gives [0, 0.00368].
   */
  public static Interval binomial(double hits, double trials) {
    if (!(hits >= 0 && hits <= trials && Double.isFinite(trials))) {
      throw Checks.refusal("hits must lie between 0 and the %s trials, but is %s", trials, hits);
    }
    double misses = trials - hits;
    return new Interval(
        hits == 0 ? 0 : betaQuantile(TAIL, hits, misses + 1),
        misses == 0 ? 1 : betaQuantile(1 - TAIL, hits + 1, misses));
  }

  /** Tells whether the value lies in the range, ends included. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "[%.4g, %.4g]", lower, upper);
  }

  private static double betaQuantile(double level, double a, double b) {
    return new BrentSolver(1e-13, 1e-30, 0)
        .solve(10_000, x -> Beta.regularizedBeta(x, a, b) - level, 0, 1);
  }
}
