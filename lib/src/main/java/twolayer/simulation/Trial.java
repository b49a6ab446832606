package twolayer.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import twolayer.internal.Checks;

/**
 * The independent unit of a run: one frame, or up to 64 that share a graph. An {@link Experiment}
 * sends them and reports here what happened. Names are of lowercase letters, digits and _.
 */
public final class Trial {
  private final long index;
  private final long firstFrame;
  private final int frames;
  private final Map<String, Long> unitsPerFrame;
  private final int threads;
  private final IntConsumer progress;
  private final Map<String, Long> lost = new LinkedHashMap<>();
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private long failed;

  Trial(
      long index,
      long firstFrame,
      int frames,
      Map<String, Long> unitsPerFrame,
      int threads,
      IntConsumer progress) {
    this.index = index;
    this.firstFrame = firstFrame;
    this.frames = frames;
    this.unitsPerFrame = unitsPerFrame;
    this.threads = threads;
    this.progress = progress;
  }

  /** Returns the trial's number in its run, from 0, by which it names its random streams. */
  public long index() {
    return index;
  }

  /** Returns the number of frames to send. The cap on the frames may cut the last trial short. */
  public int frames() {
    return frames;
  }

  /** Reports that a frame failed. They count from 0 within the trial. */
  public void fail(int frame) {
    failed |= 1L << Checks.between("a trial's frame", frame, 0, frames - 1);
  }

  /** Reports lost units of a kind that {@link Experiment.Trials#unitsPerFrame} names. */
  public void lose(String kind, long units) {
    long most = frames * unitsPerFrame.getOrDefault(kind, 0L);
    if (units < 0 || lost.merge(kind, units, Long::sum) > most) {
      throw Checks.refusal(
          "a trial has %d units of \"%s\" to lose, by unitsPerFrame(), but lost %d",
          most, kind, lost.getOrDefault(kind, units));
    }
  }

  /** Adds 0 or more to a count of the experiment's own, which needs no interval. */
  public void add(String name, long amount) {
    if (amount < 0) {
      throw Checks.refusal("the count \"%s\" cannot fall, but gets %d", name, amount);
    }
    counts.merge(name, amount, Long::sum);
  }

  /** Reports that one more frame is decoded, after so many iterations. Progress moves with it. */
  public void decoded(int iterations) {
    add(Tally.ITERATIONS, iterations);
    add(Tally.ITERATED_FRAMES, 1);
    progress.accept(1);
  }

  long firstFrame() {
    return firstFrame;
  }

  /** Returns the threads that the trial may use: more than one if the run has too few trials. */
  int threads() {
    return threads;
  }

  /** Lets the progress bar move while other threads decode. */
  void showProgress() {
    progress.accept(0);
  }

  Tally tally() {
    Map<String, Losses> losses = new LinkedHashMap<>();
    unitsPerFrame.forEach(
        (kind, units) ->
            losses.put(kind, Losses.ofGraph(lost.getOrDefault(kind, 0L), frames, units)));
    losses.put(Tally.FAILURES, Losses.ofGraph(Long.bitCount(failed), frames, 1));
    List<Long> failedFrames =
        LongStream.iterate(failed, left -> left != 0, left -> left & (left - 1))
            .limit(Tally.KEPT_FAILURES)
            .mapToObj(left -> firstFrame + Long.numberOfTrailingZeros(left))
            .toList();
    return new Tally(frames, losses, counts, failedFrames, 0);
  }
}
