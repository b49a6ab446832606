package twolayer.simulation;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import twolayer.channel.PoissonActivity;
import twolayer.internal.Checks;
import twolayer.math.Estimate;
import twolayer.scheme.Scheme;

/**
 * What a {@link RandomAccessSimulation} counted. A frame fails if any user loses a bit. Frames are
 * independent but for the outer code, so the intervals are Clopper-Pearson ones, for that code.
 */
public final class RandomAccessResult {
  private final Scheme scheme;
  private final PoissonActivity activity;

  /** Frames by their number of active users. */
  private final SortedMap<Integer, Long> sent;

  private final SortedMap<Integer, Long> failed;
  private final StopReason stopReason;

  RandomAccessResult(
      Scheme scheme,
      PoissonActivity activity,
      SortedMap<Integer, Long> sent,
      SortedMap<Integer, Long> failed,
      StopReason stopReason) {
    this.scheme = scheme;
    this.activity = activity;
    this.sent = sent;
    this.failed = failed;
    this.stopReason = stopReason;
  }

  /** Returns the scheme that the beacon announced. */
  public Scheme scheme() {
    return scheme;
  }

  /** Returns the number of frames sent, the empty ones included. */
  public long frames() {
    return total(sent);
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Returns Pr[N &gt; N*], the outage if frames failed exactly when they were overloaded. */
  public double designedOutage() {
    return activity.outage(scheme.design().users());
  }

  /** Returns the fraction of frames that failed, for whatever reason. */
  public Estimate frameErrorRate() {
    return ofAllFrames(total(failed));
  }

  /** Returns the fraction of frames that had more than N* users, and failed. */
  public Estimate overloadFailures() {
    return ofAllFrames(total(failed.tailMap(scheme.design().users() + 1)));
  }

  /** Returns the fraction of frames that had at most N* users, and failed all the same. */
  public Estimate otherFailures() {
    return ofAllFrames(total(failed.headMap(scheme.design().users() + 1)));
  }

  /** Returns the numbers of active users that occurred, in rising order. */
  public List<Integer> users() {
    return List.copyOf(sent.keySet());
  }

  /** Returns the fraction that failed among the frames with one of those numbers of users. */
  public Estimate frameErrorRate(int users) {
    if (!sent.containsKey(users)) {
      throw Checks.refusal("users must be one of %s, which occurred, but is %d", users(), users);
    }
    return Estimate.ofTrials(failed.getOrDefault(users, 0L), sent.getOrDefault(users, 0L));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "frame error rate %s, designed outage %.4g; of %d frames%s, %d failed by overload and %d otherwise",
        frameErrorRate(),
        designedOutage(),
        frames(),
        stopReason == StopReason.INTERRUPTED ? " before the interrupt" : "",
        overloadFailures().count(),
        otherFailures().count());
  }

  private Estimate ofAllFrames(long count) {
    return Estimate.ofTrials(count, frames());
  }

  private static long total(SortedMap<Integer, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
