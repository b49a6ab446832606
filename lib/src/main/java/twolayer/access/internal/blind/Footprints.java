package twolayer.access.internal.blind;

import java.util.Arrays;
import twolayer.math.Bits;

/**
 * What the sums after the preamble say of a pattern before anything is decoded. Half of an active
 * device's bits are ones, so its slots have sums that are higher by ½ on average than the others.
 *
 * <p>Let a pattern have m of the U slots that arrived, and let x be their total excess over the
 * frame's mean. Then x is nearly Gaussian, with the variance s² w, where w = m (1 − m / U) and s²
 * is the variance of a slot. Its mean is w / 2 if the device is active and 0 if not, so the log
 * likelihood ratio is (x − w / 4) / 2s². A pattern that fills the frame leaves no footprint.
 */
public final class Footprints {
  /** The preamble must be able to overrule this, as for a device that sends only zeros. */
  private static final double STRONGEST_LOG = 20;

  private final int[] sums;
  private final double arrived;
  private final double mean;
  private final double variance;

  /** Keeps the sums, some of which may be erased. */
  public Footprints(int[] sums) {
    this.sums = sums;
    int[] heard = Arrays.stream(sums).filter(sum -> sum != Bits.ERASED).toArray();
    arrived = heard.length;
    mean = Arrays.stream(heard).average().orElse(0);
    variance =
        Arrays.stream(heard).mapToDouble(sum -> (sum - mean) * (sum - mean)).average().orElse(0);
  }

  /**
   * Returns w / 8s², the mean log likelihood ratio of an active device, with w = m (1 − q) and s² =
   * K (q / 2)(1 − q / 2).
   *
   * @param arrived m, the slots of a pattern that arrive
   * @param occupancy q, the share of the slots that a pattern fills
   * @param users K
   */
  public static double meanLogRatio(double arrived, double occupancy, int users) {
    double variance = users * occupancy / 2 * (1 - occupancy / 2);
    return arrived * (1 - occupancy) / (8 * variance);
  }

  /** Returns the likelihood ratio of a device being active, from the slots of its pattern. */
  public double likelihoodRatio(int[] slots) {
    int count = 0;
    long total = 0;
    for (int slot : slots) {
      count += sums[slot] == Bits.ERASED ? 0 : 1;
      total += Math.max(0, sums[slot]);
    }
    double excess = total - count * mean;
    double weight = count * (1 - count / arrived);
    double log = variance > 0 ? (excess - weight / 4) / (2 * variance) : 0;
    return StrictMath.exp(Math.max(-STRONGEST_LOG, Math.min(STRONGEST_LOG, log)));
  }
}
