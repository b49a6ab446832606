package twolayer.simulation;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;

/** How an {@link Experiment} is run: its seed, its threads, and the first of three ends to meet. */
public final class RunPlan {
  private static final long DEFAULT_FRAMES = 1_000;
  private static final long DEFAULT_FRAMES_FOR_PRECISION = 1_000_000;

  // Set only on a fresh copy, before a with-method returns it.
  private OptionalLong seed = OptionalLong.empty();
  private int threads = Workers.defaultThreads();
  private OptionalLong frames = OptionalLong.empty();
  private long stopAtFailures = Long.MAX_VALUE;
  private OptionalDouble precision = OptionalDouble.empty();
  private String preciseKind = Tally.FAILURES;

  private RunPlan() {}

  /** Returns the plan of 1,000 frames with seed 1, on every core. */
  public static RunPlan create() {
    return new RunPlan();
  }

  /** Returns this plan with another seed. */
  public RunPlan withSeed(long seed) {
    return with(copy -> copy.seed = OptionalLong.of(seed));
  }

  /** Returns this plan on at most this many threads. A run uses fewer if memory is short. */
  public RunPlan withThreads(int threads) {
    return with(copy -> copy.threads = Checks.threads(threads));
  }

  /** Returns this plan with a cap on the frames. */
  public RunPlan withFrames(long frames) {
    return with(copy -> copy.frames = OptionalLong.of(Checks.count("frames", frames)));
  }

  /** Returns this plan, ending early with the trial on which the failed frames reach a number. */
  public RunPlan withStopAtFailures(long failures) {
    return with(copy -> copy.stopAtFailures = Checks.count("the failures to stop at", failures));
  }

  /**
   * Returns this plan, ending once the 95% interval of a loss lies within (1 ± precision) times its
   * estimate. The cap on the frames still holds, and is a million unless it is set.
   *
   * @param precision such as 0.2 for ±20%
   * @param kind {@link Tally#FAILURES}, {@link Tally#PACKETS}, {@link Tally#BITS} or a kind of loss
   *     that the experiment names
   */
  public RunPlan withPrecision(double precision, String kind) {
    if (!(precision > 0 && precision < 1)) {
      throw Checks.refusal(
          "the precision must lie above 0 and below 1, such as 0.2 for ±20%%, but is %s",
          precision);
    }
    return with(
        copy -> {
          copy.precision = OptionalDouble.of(precision);
          copy.preciseKind = kind;
        });
  }

  /** Returns the seed. */
  public long seed() {
    return seed.orElse(1);
  }

  /** Returns the cap on the frames. */
  public long frames() {
    return frames.orElse(precision.isPresent() ? DEFAULT_FRAMES_FOR_PRECISION : DEFAULT_FRAMES);
  }

  /** Returns the precision asked for, if any. */
  public OptionalDouble precision() {
    return precision;
  }

  int threads() {
    return threads;
  }

  long stopAtFailures() {
    return stopAtFailures;
  }

  String preciseKind() {
    return preciseKind;
  }

  RunPlan withDefaultsFrom(Map<String, String> saved) {
    String other = saved.get(Parameters.SEED);
    return seed.isPresent() || other == null ? this : withSeed(Long.parseLong(other));
  }

  private RunPlan with(Consumer<RunPlan> change) {
    RunPlan copy = new RunPlan();
    copy.seed = seed;
    copy.threads = threads;
    copy.frames = frames;
    copy.stopAtFailures = stopAtFailures;
    copy.precision = precision;
    copy.preciseKind = preciseKind;
    change.accept(copy);
    return copy;
  }
}
