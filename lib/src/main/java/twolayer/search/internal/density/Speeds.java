package twolayer.search.internal.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import twolayer.code.LdpcEnsemble;
import twolayer.internal.LogOdds;
import twolayer.math.DegreeDistribution;
import twolayer.scheme.Design;
import twolayer.search.internal.density.Trajectory.State;

/**
 * How fast any design near one that was run would pass each stage of that run, in log-odds for each
 * iteration. It is right to first order where the decoder is slow, which is where it matters.
 *
 * <p>Other degrees shift each kind of message by some δ. Density evolution descends the Bethe free
 * entropy, so the part of δ that helps is H(δ ⊛ v): the entropy at a bit, against the last step v
 * of the messages that run the other way on the same edges. Summed over all edges, and divided by
 * the same sum for one whole iteration, it is the share by which the decoder gets faster. Weights
 * that ignore the shape of the densities break the area theorem by more than the gap to capacity.
 */
public final class Speeds {
  /** Stages lie at least this far apart, in log-odds. */
  private static final double SPACING = 0.1;

  /** The cap on g in {@link #duration}, since the first order fails in the decoder's last leaps. */
  private static final double MOST_WORTH = 3;

  // The tunnel's shape in SoftOptimizer.withEndMargin, fitted to where frames of 7 users stall in
  // noise.
  private static final double MIDDLE = Math.log(0.37 / 0.63);
  private static final double HALF_LENGTH = 1.3;
  private static final double FARTHEST = Math.sqrt(3);

  private final Trajectory run;
  private final int[][] degrees;
  private final SlotTable louder;
  private final List<Stage> stages = new ArrayList<>();
  private final double floor;
  private final double louderFloor;

  /**
   * Prepares for designs on these ascending degrees of Γ, λ and ρ.
   *
   * @param endMargin the extra speed that the ends of the tunnel need, or 1 for none
   */
  public Speeds(Trajectory run, int[][] degrees, double endMargin) {
    this.run = run;
    this.degrees = degrees;
    louder = run.ladder.at(Slots.decibels(run.design) + Slots.RUNG);
    double[] shares = run.slots.shares(run.occupancy);
    floor = run.slots.answer(Density.CERTAIN, shares).bhattacharyya();
    louderFloor = louder.answer(Density.CERTAIN, shares).bhattacharyya();
    for (int last = 1, now = 2; now < run.states.size(); now++) {
      double span = run.states.get(now).progress() - run.states.get(last).progress();
      if (span >= SPACING) {
        double out = distanceFromMiddle(now);
        stages.add(new Stage(now, now - last, span, 1 + (endMargin - 1) * out * out));
        last = now;
      }
    }
  }

  /** Returns the speed at each stage, over the margin that is asked there. */
  public double[] at(Design design, double occupancy) {
    Mixture mixture = new Mixture(design, occupancy);
    return stages.stream().mapToDouble(stage -> stage.speed(mixture)).toArray();
  }

  /**
   * Returns the iterations that a design would need, if no stage were slower than a least speed.
   */
  public double iterations(Design design, double occupancy, double least) {
    double[] speeds = at(design, occupancy);
    double iterations = 2;
    for (int stage = 0; stage < speeds.length; stage++) {
      iterations +=
          stages.get(stage).span / (stages.get(stage).margin * Math.max(least, speeds[stage]));
    }
    return iterations;
  }

  /**
   * Returns the iterations in which a design with these {@link #at speeds} reaches the target:
   * those of the run, plus Σ n g (s₀ / s − 1) over its stages, each of which took n iterations at
   * the speed s₀. Unlike {@link #iterations}, it is exact for the run itself, and smooth near it.
   *
   * <p>A speed counts help as a share of the last fall Δu in the bits' uncertainty u. In log-odds
   * that share is worth g = Δu / (u (1 − u) s₀) iterations, which is 1 where the decoder is slow.
   *
   * @param least a slower stage counts with this speed, or with s₀ / 2 if that is less
   */
  public double duration(double[] speeds, double least) {
    double iterations = run.duration();
    for (int index = 0; index < speeds.length; index++) {
      Stage stage = stages.get(index);
      double own = stage.ownSpeed / stage.margin;
      double speed = Math.max(speeds[index], Math.min(least, own / 2));
      iterations += stage.weight * (own / speed - 1);
    }
    return Math.max(1, iterations);
  }

  /**
   * Returns μ = Γ(B) λ₂ ρ′(1), where B is the Bhattacharyya parameter of a slot whose other bits
   * are known. On the adder channel B = ε.
   */
  public double stability(Design design) {
    LdpcEnsemble outer = (LdpcEnsemble) design.outer();
    double slot = floor + loudness(design) * (louderFloor - floor);
    return design.repetition().at(Math.max(0, Math.min(1, slot)))
        * outer.lambda().fraction(2)
        * outer.rho().slopeAt(1);
  }

  private double distanceFromMiddle(int iteration) {
    double start = run.states.get(2).bitToCheck().uncertainty();
    double share = Math.min(0.999, run.states.get(iteration).bitToCheck().uncertainty() / start);
    return Math.min(FARTHEST, Math.abs(LogOdds.of(share) - MIDDLE) / HALF_LENGTH);
  }

  private double loudness(Design design) {
    return (Slots.decibels(design) - Slots.decibels(run.design)) / Slots.RUNG;
  }

  /** A design's fractions, in the order of the degrees. */
  private final class Mixture {
    final double[] repetition;
    final double[] repetitionByEdge;
    final double[] bits;
    final double[] bitsByEdge;
    final double[] checksByEdge;
    final double[] slots;
    final double loudness;

    Mixture(Design design, double occupancy) {
      LdpcEnsemble outer = (LdpcEnsemble) design.outer();
      repetition = fractions(design.repetition(), degrees[0]);
      repetitionByEdge = fractions(design.repetition().toEdgePerspective(), degrees[0]);
      bits = fractions(outer.lambda().toNodePerspective(), degrees[1]);
      bitsByEdge = fractions(outer.lambda(), degrees[1]);
      checksByEdge = fractions(outer.rho(), degrees[2]);
      slots = run.slots.shares(occupancy);
      loudness = loudness(design);
    }
  }

  /** One iteration of the run, with the help that a node of each degree gives there. */
  private final class Stage {
    private final double span;
    private final double margin;
    private final double[][] bitToCheck;
    private final double[][] bitToTime;
    private final double[] checkToBit;
    private final double[] timeToBit;
    private final double[] timeToBitLouder;
    private final double checkEdges = run.outer.lambda().toNodePerspective().meanDegree();
    private final double slotEdges = run.design.repetition().meanDegree();
    private final double ownSpeed;
    private final double weight;
    private final double ownHelp;
    private final double wholeIteration;

    Stage(int iteration, int length, double span, double margin) {
      this.span = span;
      this.margin = margin;
      State now = run.states.get(iteration);
      State before = run.states.get(iteration - 1);
      Density checkStep = now.checkToBit().minus(before.checkToBit());
      Density slotStep = now.timeToBit().minus(before.timeToBit());
      double[] towardCheck = now.bitToCheck().minus(before.bitToCheck()).entropyBeside();
      double[] towardSlot = now.bitToTime().minus(before.bitToTime()).entropyBeside();
      IntFunction<Density> copies = before.timeToBit().powersAtBit();
      IntFunction<Density> oldChecks = before.checkToBit().powersAtBit();
      IntFunction<Density> newChecks = now.checkToBit().powersAtBit();
      IntFunction<Density> parities = now.bitToCheck().powersAtCheck();
      bitToCheck = helpOfBits(copies, d -> oldChecks.apply(d - 1).atBit(checkStep));
      bitToTime = helpOfBits(r -> copies.apply(r - 1), d -> newChecks.apply(d).atBit(slotStep));
      checkToBit =
          Arrays.stream(degrees[2])
              .mapToDouble(d -> parities.apply(d - 1).mean(towardCheck))
              .toArray();
      timeToBit = run.slots.gains(now.bitToTime(), towardSlot);
      timeToBitLouder =
          louder.equals(run.slots) ? timeToBit : louder.gains(now.bitToTime(), towardSlot);
      Density stale = run.bitToTime(run.states.get(iteration - 2).timeToBit(), now.checkToBit());
      wholeIteration =
          checkEdges * checkStep.mean(towardCheck)
              + slotEdges * now.bitToTime().minus(stale).mean(slotStep.entropyBeside());
      ownSpeed = now.progress() - before.progress();
      double left = now.bitToCheck().uncertainty();
      double fall = before.bitToCheck().uncertainty() - left;
      weight = length * Math.min(MOST_WORTH, fall / (left * (1 - left) * ownSpeed));
      ownHelp = help(new Mixture(run.design, run.occupancy));
    }

    /** If the checks' messages have stopped changing, as when all are certain, nothing tells. */
    double speed(Mixture mixture) {
      return ownSpeed
          * (1 + (wholeIteration > 0 ? (help(mixture) - ownHelp) / wholeIteration : 0))
          / margin;
    }

    private double help(Mixture of) {
      double slots = dot(of.slots, timeToBit);
      slots += of.loudness * (dot(of.slots, timeToBitLouder) - slots);
      double checks = dot(of.checksByEdge, checkToBit);
      return checkEdges * (checks + form(of.bitsByEdge, bitToCheck, of.repetition))
          + slotEdges * (slots + form(of.bits, bitToTime, of.repetitionByEdge));
    }

    private double[][] helpOfBits(IntFunction<Density> slots, IntFunction<Density> checks) {
      return Arrays.stream(degrees[1])
          .mapToObj(d -> checks.apply(d).entropyBeside())
          .map(
              entropy ->
                  Arrays.stream(degrees[0])
                      .mapToDouble(r -> slots.apply(r).mean(entropy))
                      .toArray())
          .toArray(double[][]::new);
    }
  }

  private static double[] fractions(DegreeDistribution distribution, int[] degrees) {
    return Arrays.stream(degrees).mapToDouble(distribution::fraction).toArray();
  }

  private static double form(double[] left, double[][] matrix, double[] right) {
    double sum = 0;
    for (int row = 0; row < left.length; row++) {
      sum += left[row] == 0 ? 0 : left[row] * dot(matrix[row], right);
    }
    return sum;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
