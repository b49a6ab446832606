package twolayer.internal;

/** The scale log(p / (1 − p)), on which grids and margins resolve probabilities near 0 and 1. */
public final class LogOdds {
  private LogOdds() {}

  /** Returns the log odds of a probability. They stay finite at 1. */
  public static double of(double probability) {
    return Math.log(probability / Math.max(1e-16, 1 - probability));
  }

  /** Returns the probability with these log odds. */
  public static double probability(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
