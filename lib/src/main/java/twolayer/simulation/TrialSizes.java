package twolayer.simulation;

import twolayer.internal.Checks;

/**
 * How many frames each trial of a run has: all the same, or 64 trials of one frame, then 64 of two,
 * and so on up to the most. Then 32 s (s + 1) frames fill the trials of up to s frames. So a short
 * run rests on many trials, and a long one is nearly as fast as if all were full.
 */
record TrialSizes(int most, boolean grow) {
  private static final int TRIALS_OF_A_SIZE = 64;
  private static final String GROWING = "1 to ";

  static TrialSizes of(Experiment<?> experiment) {
    int most = Checks.between("frames per trial", experiment.framesPerTrial(), 1, Long.SIZE);
    return new TrialSizes(most, experiment.trialsGrow() && most > 1);
  }

  /** Undoes {@link #toString}. */
  static TrialSizes parse(String text) {
    return new TrialSizes(Integer.parseInt(text.replace(GROWING, "")), text.startsWith(GROWING));
  }

  /** Returns the frames of the trial with an index. */
  int of(long trial) {
    return grow ? (int) Math.min(most, trial / TRIALS_OF_A_SIZE + 1) : most;
  }

  /** Returns the number of frames before a trial. */
  long firstFrame(long trial) {
    long size = of(trial);
    return size * trial - (grow ? TRIALS_OF_A_SIZE * size * (size - 1) / 2 : 0);
  }

  /** Returns the trial that holds a frame, which is also the number of whole trials before it. */
  long trialOf(long frame) {
    long trial = 0;
    while (of(trial) < most && firstFrame(trial + TRIALS_OF_A_SIZE) <= frame) {
      trial += TRIALS_OF_A_SIZE;
    }
    return trial + (frame - firstFrame(trial)) / of(trial);
  }

  /** Returns the frames of a trial that so many frames leave unfinished, or 0 if they end one. */
  long cut(long frames) {
    return frames - firstFrame(trialOf(frames));
  }

  /** Returns the size of the largest trial that so many frames reach. */
  int largest(long frames) {
    return of(trialOf(frames - 1));
  }

  /** Returns the value of "frames-per-graph" in a checkpoint. */
  @Override
  public String toString() {
    return (grow ? GROWING : "") + most;
  }
}
