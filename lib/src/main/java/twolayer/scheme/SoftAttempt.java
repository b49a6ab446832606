package twolayer.scheme;

/** One run of sum-product on a frame, from no knowledge to success, a stall or the limit. */
final class SoftAttempt {
  private static final int PATIENCE = 25;

  /** The share of the uncertainty whose removal counts as progress. */
  private static final double LEAST_PROGRESS = 1e-3;

  final int[] decisions;
  final boolean complete;

  /** Whether the settled bits break a sum or a check, so that one of them must be wrong. */
  final boolean contradicted;

  final int iterations;
  final long operations;

  /** Decodes, and takes a bit for certain once its odds pass {@code settledOdds}. */
  SoftAttempt(DecodingGraph graph, int[] received, double settledOdds, int mostIterations) {
    SoftLayer slots = SoftLayer.ofSlots(graph, received);
    SoftLayer checks = SoftLayer.ofChecks(graph);
    SoftBits bits = new SoftBits(graph.users() * graph.code().length(), settledOdds);
    double lowestUncertainty = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    int iteration = 0;
    long edges = 0;
    boolean explained = false;
    while (!explained && iteration < mostIterations && iteration - lastProgress < PATIENCE) {
      iteration++;
      edges += slots.sweep(bits);
      edges += checks.sweep(bits);
      explained = checks.holds(bits) && slots.holds(bits) && bits.allDecided();
      double uncertainty = bits.uncertainty();
      if (uncertainty < (1 - LEAST_PROGRESS) * lowestUncertainty) {
        lowestUncertainty = uncertainty;
        lastProgress = iteration;
      }
    }
    decisions = bits.decisions();
    complete = explained;
    contradicted = slots.isContradicted() || checks.isContradicted();
    iterations = iteration;
    operations = 2 * edges;
  }
}
