package twolayer.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import twolayer.math.Estimate;
import twolayer.scheme.Design;
import twolayer.scheme.Scheme;

/**
 * What a run counted. A coded bit is lost if it stays erased or is decoded wrongly, a packet if any
 * coded bit of its user is, and a frame fails if any packet is lost.
 *
 * <p>The 95% intervals treat each graph as one observation, since bits in a frame, and frames on a
 * graph, fail together. They describe the one outer code of the run, not its ensemble.
 */
public final class SimulationResult {
  private static final int FEW_GRAPHS = 100;
  private static final int FEW_DAMAGED_GRAPHS = 5;

  private final Simulation simulation;
  private final Scheme scheme;
  private final Tally tally;
  private final StopReason stopReason;

  SimulationResult(Simulation simulation, Scheme scheme, Tally tally, StopReason stopReason) {
    this.simulation = simulation;
    this.scheme = scheme;
    this.tally = tally;
    this.stopReason = stopReason;
  }

  /** Returns the settings of the run: its seed, decoder and the rate asked for. */
  public Simulation simulation() {
    return simulation;
  }

  /** Returns the design. */
  public Design design() {
    return scheme.design();
  }

  /** Returns the code and the frame that were really used. */
  public Scheme scheme() {
    return scheme;
  }

  /** Returns the number of frames counted. */
  public long frames() {
    return tally.frames();
  }

  /** Returns the number of frames that lost a bit. */
  public long failedFrames() {
    return tally.failures.count();
  }

  /** Returns the number of failed frames that the decoder took for successes. */
  public long undetectedFrames() {
    return tally.undetected;
  }

  /** Returns the fraction of frames that lost a bit. */
  public Estimate frameErrorRate() {
    return estimate(tally.failures, 1);
  }

  /** Returns the fraction of the users' packets that lost a bit. */
  public Estimate lostPacketFraction() {
    return estimate(tally.packets, design().users());
  }

  /** Returns the fraction of coded bits lost: the paper's fraction of non-recovered bits. */
  public Estimate lostBitFraction() {
    return estimate(tally.bits, (long) design().users() * scheme.code().length());
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Returns where the code or the patterns departed from the design, and what limits the run. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(scheme.code().notes());
    if (tally.droppedRepetitions > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "a user's repetitions overfilled the frame, so %.3g of them were dropped on average",
              (double) tally.droppedRepetitions / frames() / design().users()));
    }
    int shared = simulation.framesPerGraph();
    if (shared > 1
        && (frames() / shared < FEW_GRAPHS || tally.failures.damaged() < FEW_DAMAGED_GRAPHS)) {
      notes.add(
          "the intervals rest on few graphs, or on few that lost anything, so they are wide; more"
              + " frames, or fewer frames per graph, tighten them");
    }
    return List.copyOf(notes);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %,d of %,d frames failed%s; frame error rate %s, lost bit fraction %s",
        scheme,
        failedFrames(),
        frames(),
        stopReason == StopReason.INTERRUPTED ? " before the interrupt" : "",
        frameErrorRate(),
        lostBitFraction());
  }

  private Estimate estimate(Losses losses, long unitsPerFrame) {
    return losses.estimate(frames(), simulation.framesPerGraph(), unitsPerFrame);
  }
}
