package twolayer.scheme.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twolayer.internal.belief.LaneGraph;
import twolayer.internal.belief.Lanes;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Observation;

/** Decodes frames on one graph side by side. When a frame ends, the next one takes its lane. */
public final class LaneSchedule {
  private final LaneLayout layout;
  private final int mostIterations;
  private final int width;
  private final LaneGraph beliefs;

  /** Prepares for frames that fit a layout. */
  public LaneSchedule(Lanes lanes, LaneLayout layout, int mostIterations) {
    this.layout = layout;
    this.mostIterations = mostIterations;
    width = lanes.width();
    beliefs = layout.newBeliefs(lanes);
  }

  /**
   * Decodes every frame, and hands each over with its place in the list as soon as it ends.
   *
   * @param observations gives a frame when a lane is free for it
   */
  public void run(
      int frames, IntFunction<Observation> observations, ObjIntConsumer<DecodedFrame> results) {
    @Nullable Attempt[] attempts = new Attempt[width];
    int[] places = new int[width];
    int started = 0;
    for (int ended = 0; ended < frames; ) {
      for (int lane = 0; lane < width && started < frames; lane++) {
        if (attempts[lane] == null) {
          places[lane] = started;
          attempts[lane] = start(lane, observations.apply(started++));
        }
      }
      double[] uncertainties = iterate(Stream.of(attempts).filter(Objects::nonNull).toList());
      for (int lane = 0; lane < width; lane++) {
        Attempt attempt = attempts[lane];
        if (attempt != null && attempt.endsAt(uncertainties[lane])) {
          results.accept(attempt.result(), places[lane]);
          attempts[lane] = null;
          ended++;
        }
      }
    }
  }

  /** Decodes one frame, and returns Pr[1] of every bit at the start and after each iteration. */
  public List<double[]> trace(Observation observation) {
    Attempt attempt = start(0, observation);
    List<double[]> trace = new ArrayList<>(List.of(attempt.probabilities()));
    for (boolean over = false; !over; trace.add(attempt.probabilities())) {
      over = attempt.endsAt(iterate(List.of(attempt))[0]);
    }
    return List.copyOf(trace);
  }

  private Attempt start(int lane, Observation observation) {
    return new Attempt(layout, beliefs, lane, observation, mostIterations);
  }

  /** Lets the slots answer, and then the outer codes. It returns each lane's uncertainty. */
  private double[] iterate(List<Attempt> attempts) {
    beliefs.sweepSlots();
    attempts.forEach(Attempt::answerCrowdedSlots);
    beliefs.sweepChecks();
    attempts.forEach(Attempt::answerBlocks);
    return beliefs.uncertainties();
  }
}
