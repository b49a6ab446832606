package twolayer.search.internal.density;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import twolayer.code.LdpcEnsemble;
import twolayer.internal.LogOdds;
import twolayer.internal.run.Workers;
import twolayer.math.DegreeDistribution;
import twolayer.scheme.Design;

/**
 * A run of quantized density evolution for the soft decoder, in the order of the sampled one: bits,
 * checks, bits, slots. It has no noise, so it shows a tunnel that is too narrow for samples.
 */
public final class Trajectory {
  /** An iteration that gains less than this in log-odds is stuck. */
  private static final double STUCK = 2e-4;

  /** The messages after one iteration. */
  record State(Density bitToCheck, Density checkToBit, Density bitToTime, Density timeToBit) {
    /** Returns how far the decoder has come: minus the log-odds of the bits' uncertainty. */
    double progress() {
      return -LogOdds.of(Math.max(1e-300, bitToCheck.uncertainty()));
    }
  }

  final Design design;
  final LdpcEnsemble outer;
  final double occupancy;
  final Slots ladder;
  final SlotTable slots;
  final List<State> states = new ArrayList<>();
  private final double target;
  private boolean decodes;

  /**
   * Runs a design with an LDPC ensemble until it decodes, is stuck, or has spent a budget.
   *
   * @param target the uncertainty of the messages to the slots that counts as decoded
   */
  public Trajectory(Design design, double occupancy, Slots ladder, int budget, double target) {
    this.design = design;
    this.occupancy = occupancy;
    this.ladder = ladder;
    this.target = target;
    slots = ladder.at(Slots.decibels(design));
    outer = (LdpcEnsemble) design.outer();
    double[] shares = slots.shares(occupancy);
    Density unknown = Density.UNKNOWN;
    State state = new State(unknown, unknown, unknown, unknown);
    double gain = Double.POSITIVE_INFINITY;
    while (!decodes && states.size() < budget && (gain > STUCK || states.size() < 3)) {
      Workers.stopIfInterrupted();
      State next = after(state, shares);
      gain = next.progress() - state.progress();
      state = next;
      states.add(state);
      decodes = state.bitToTime.uncertainty() < target;
    }
  }

  /** Tells whether the run reached its target. */
  public boolean decodes() {
    return decodes;
  }

  /**
   * Returns the iterations of a run that decodes. The last counts only by the share that it took to
   * reach the target, on a logarithmic scale.
   */
  double duration() {
    int whole = states.size() - 1;
    double before = whole == 0 ? 1 : states.get(whole - 1).bitToTime.uncertainty();
    double after = Math.max(1e-300, states.get(whole).bitToTime.uncertainty());
    return whole + Math.log(before / target) / Math.log(before / after);
  }

  /** Returns what bits tell slots when they hear these messages. */
  Density bitToTime(Density timeToBit, Density checkToBit) {
    return mix(design.repetition().toEdgePerspective(), 1, timeToBit.powersAtBit())
        .atBit(mix(outer.lambda().toNodePerspective(), 0, checkToBit.powersAtBit()));
  }

  private State after(State before, double[] shares) {
    Density bitToCheck =
        mix(design.repetition(), 0, before.timeToBit.powersAtBit())
            .atBit(mix(outer.lambda(), 1, before.checkToBit.powersAtBit()));
    Density checkToBit = mix(outer.rho(), 1, bitToCheck.powersAtCheck());
    Density bitToTime = bitToTime(before.timeToBit, checkToBit);
    return new State(bitToCheck, checkToBit, bitToTime, slots.answer(bitToTime, shares));
  }

  private static Density mix(DegreeDistribution degrees, int leftOut, IntFunction<Density> powers) {
    Density.Sum sum = new Density.Sum();
    degrees.fractions().forEach((degree, share) -> sum.add(share, powers.apply(degree - leftOut)));
    return sum.total().normalized();
  }
}
