package twolayer.access;

import twolayer.math.Estimate;
import twolayer.simulation.ExperimentResult;
import twolayer.simulation.Tally;

/**
 * What an {@link UnsourcedSimulation} counted. A frame fails if it misses any message. Messages are
 * lost together, so the intervals count frames, and allow for a bad one that the run did not meet.
 */
public final class UnsourcedResult extends ExperimentResult {
  static final String FALSE = "false";

  private final UnsourcedScheme scheme;
  private final double ebn0;

  UnsourcedResult(ExperimentResult counts, UnsourcedScheme scheme, double ebn0) {
    super(counts);
    this.scheme = scheme;
    this.ebn0 = ebn0;
  }

  /** Returns the scheme. */
  public UnsourcedScheme scheme() {
    return scheme;
  }

  /** Returns E<sub>b</sub>/N<sub>0</sub> in dB. */
  public double ebn0() {
    return ebn0;
  }

  /**
   * Returns the fraction of the messages sent that were not listed. The benchmark allows 0.05. A
   * listed message counts for every user who sent it.
   */
  public Estimate missedFraction() {
    return fraction(Tally.PACKETS);
  }

  /** Returns the number of listed messages that nobody sent, over the number of messages sent. */
  public Estimate falseFraction() {
    return fraction(FALSE);
  }

  @Override
  public String toString() {
    return describe("; messages missed " + missedFraction() + ", false " + falseFraction());
  }
}
