package twolayer.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import twolayer.internal.Checks;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

/**
 * A file that keeps the counts of a simulation or a sweep. However a run ends, the same call goes
 * on from there, and ends with exactly the counts of an unbroken run. It may ask for more frames,
 * more failures or more points, and use other threads.
 *
 * <pre>{@code
 * SimulationResult result = Checkpoint.at("night.checkpoint").run(simulation.withFrames(1_000_000));
 * }</pre>
 *
 * <p>The file is replaced all at once, about every second and at the end. One that is damaged, too
 * new, in use or made for other parameters gets an {@link IllegalArgumentException}, and is left as
 * it is.
 */
public final class Checkpoint {
  private final Path file;

  private Checkpoint(Path file) {
    this.file = file;
  }

  /** Returns the checkpoint in a file, which need not exist yet. Its folder must. */
  public static Checkpoint at(Path file) {
    return new Checkpoint(file);
  }

  /** Returns a checkpoint like {@link #at(Path)}. */
  public static Checkpoint at(String file) {
    return at(Path.of(file));
  }

  /** Runs a simulation like {@link Simulation#run()}, from where it last stood. */
  public SimulationResult run(Simulation simulation) {
    return runAll(List.of(simulation)).get(0);
  }

  /** Runs a sweep like {@link Simulation#runAll(List)}, from where it last stood. */
  public List<SimulationResult> runAll(List<Simulation> sweep) {
    return runAll(sweep, result -> {});
  }

  /** Runs a sweep like {@link #runAll(List)}, and hands over each result as soon as it is there. */
  public List<SimulationResult> runAll(
      List<Simulation> sweep, Consumer<SimulationResult> receiver) {
    Checks.count("the number of points in a sweep", sweep.size());
    try (CheckpointLock lock = CheckpointLock.acquire(file);
        SavedSweep saved = SavedSweep.open(file, lock.target(), sweep)) {
      return Simulation.runAll(
          sweep,
          simulation -> {
            SimulationResult result = saved.resume(simulation);
            receiver.accept(result);
            return result;
          });
    }
  }

  @Override
  public String toString() {
    return "checkpoint " + file;
  }
}
