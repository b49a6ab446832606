package twolayer.search;

import java.util.List;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.Threshold;
import twolayer.internal.Rounding;
import twolayer.scheme.Design;

/**
 * The best design that a search found, with its threshold: rechecked by the literal recursion, or
 * for the soft decoder by fresh samples.
 */
public final class Optimum {
  private static final double RECHECK_TOLERANCE = 1e-6;

  private final Threshold threshold;
  private final List<Double> history;

  Optimum(Threshold threshold, List<Double> history) {
    this.threshold = threshold;
    this.history = List.copyOf(history);
  }

  /**
   * Runs the literal recursion at the rate to be printed. If that fails, bisection sets the rate.
   */
  static Optimum rechecked(Design design, Convention convention, List<Double> history) {
    DensityEvolution analysis = DensityEvolution.of(design, convention);
    Optimum optimum = new Optimum(analysis.threshold(), history);
    if (analysis.decodes(optimum.rate())) {
      return optimum;
    }
    Threshold bisected = analysis.bisectedThreshold(RECHECK_TOLERANCE * optimum.rate());
    if (bisected.rate() == 0) {
      throw new InfeasibleException(
          "the best design found converges too slowly to be rechecked; set an iteration budget");
    }
    return new Optimum(bisected, history);
  }

  /**
   * Returns the design. Its fractions are rounded to four decimals, and all figures are for those.
   */
  public Design design() {
    return threshold.design();
  }

  /** Returns the threshold, rounded down to six digits, so that it can be typed back as a rate. */
  public double rate() {
    return Double.parseDouble(Rounding.printDown(threshold.rate()));
  }

  /** Returns the threshold at full precision, with its occupancy and convention. */
  public Threshold threshold() {
    return threshold;
  }

  /**
   * Returns the best rate so far after each round of the search: a start of the fast method, or a
   * generation of differential evolution. With several codes, a round covers them all.
   */
  public List<Double> history() {
    return history;
  }

  @Override
  public String toString() {
    return design() + ": rate " + threshold;
  }
}
