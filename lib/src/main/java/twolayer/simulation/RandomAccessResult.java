package twolayer.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import twolayer.channel.PoissonActivity;
import twolayer.internal.Checks;
import twolayer.math.Estimate;
import twolayer.scheme.Scheme;

/**
 * What a {@link RandomAccessSimulation} counted. A frame fails if any user loses a bit, and empty
 * frames count too. Frames are independent but for the outer code, so the intervals are
 * Clopper-Pearson ones, for that code.
 */
public final class RandomAccessResult extends ExperimentResult {
  // The names of the counts of frames, each followed by a number of active users.
  static final String SENT_WITH = "frames_with_";
  static final String FAILED_WITH = "failures_with_";

  private final Scheme scheme;
  private final PoissonActivity activity;

  /** Frames by their number of active users. */
  private final SortedMap<Integer, Long> sent;

  private final SortedMap<Integer, Long> failed;

  RandomAccessResult(ExperimentResult counts, Scheme scheme, PoissonActivity activity) {
    super(counts);
    this.scheme = scheme;
    this.activity = activity;
    sent = byUsers(counts, SENT_WITH);
    failed = byUsers(counts, FAILED_WITH);
  }

  /** Returns the scheme that the beacon announced. */
  public Scheme scheme() {
    return scheme;
  }

  /** Returns Pr[N &gt; N*], the outage if frames failed exactly when they were overloaded. */
  public double designedOutage() {
    return activity.outage(scheme.design().users());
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
        "frame error rate %s, designed outage %.4g; of %d frames%s, %d failed by overload and %d otherwise%s",
        frameErrorRate(),
        designedOutage(),
        frames(),
        isPartial() ? " before the interrupt" : "",
        overloadFailures().count(),
        otherFailures().count(),
        partialMark());
  }

  private Estimate ofAllFrames(long count) {
    return Estimate.ofTrials(count, frames());
  }

  private static SortedMap<Integer, Long> byUsers(ExperimentResult counts, String prefix) {
    SortedMap<Integer, Long> frames = new TreeMap<>();
    for (Map.Entry<String, Long> count : counts.counts().entrySet()) {
      if (count.getKey().startsWith(prefix)) {
        frames.put(Integer.valueOf(count.getKey().substring(prefix.length())), count.getValue());
      }
    }
    return frames;
  }

  private static long total(SortedMap<Integer, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
