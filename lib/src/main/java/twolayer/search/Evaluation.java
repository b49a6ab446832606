package twolayer.search;

/** An objective to raise, and margins that must not be negative. The array is not copied. */
final class Evaluation {
  /** The value of a point outside the problem's domain. */
  static final Evaluation UNDEFINED = new Evaluation(Double.NEGATIVE_INFINITY, new double[0]);

  private final double objective;
  private final double[] margins;

  Evaluation(double objective, double[] margins) {
    this.objective = objective;
    this.margins = margins;
  }

  /** Returns the most by which a margin falls below 0. */
  static double violation(double[] margins) {
    double violation = 0;
    for (double margin : margins) {
      violation = Math.max(violation, -margin);
    }
    return violation;
  }

  double objective() {
    return objective;
  }

  double[] margins() {
    return margins;
  }

  boolean isDefined() {
    return Double.isFinite(objective);
  }

  /**
   * Returns objective − penalty × violation. With a high enough penalty its maximum is feasible.
   */
  double merit(double penalty) {
    return objective - penalty * violation(margins);
  }
}
