package twolayer.search.internal.density;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import twolayer.analysis.DensityEvolution;
import twolayer.channel.AdderChannel;
import twolayer.channel.GaussianChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.internal.Bisection;
import twolayer.scheme.Design;

class TrajectoryTest {
  private static final Slots SEVEN = new Slots(AdderChannel.withErasureProbability(0.1), 7);

  /** The published threshold is σ = 0.881. At rate 1/2, Eb/N0 = 1 / σ². */
  @Test
  void findsThePublishedThresholdOfALoneUserInNoise() {
    Slots slots = new Slots(GaussianChannel.atEbN0(0), 1);
    Design code = Design.of(1, 0, "x", LdpcEnsemble.regular(3, 6));
    for (double sigma : new double[] {0.872, 0.89}) {
      Design design = code.withChannel(GaussianChannel.atEbN0(-20 * Math.log10(sigma)));
      assertEquals(sigma < 0.881, run(design, 1, slots).decodes());
    }
  }

  /** For two users every message is certain or blank, so the exact recursion knows the answer. */
  @Test
  void agreesWithTheErasureRecursionForTwoUsers() {
    Design design = Design.of(2, 0.2, "0.8 x + 0.2 x^3", LdpcEnsemble.regular(3, 12));
    double edge = DensityEvolution.of(design).threshold().occupancy();
    Slots slots = new Slots(design.channel(), 2);
    assertTrue(run(design, 0.99 * edge, slots).decodes());
    assertFalse(run(design, 1.01 * edge, slots).decodes());
  }

  /** By the chain rule, what a slot tells one bit as the others become known averages C_N / N. */
  @Test
  void theAreaUnderASlotsAnswersIsTheCapacity() {
    SlotTable table = SEVEN.at(0);
    double[] entropy = Density.UNKNOWN.entropyBeside();
    double area = 0;
    for (double known = 0.005; known < 1; known += 0.01) {
      Density heard =
          new Density.Sum().add(known, Density.CERTAIN).add(1 - known, Density.UNKNOWN).total();
      area += 0.01 * (1 - table.answer(heard, table.shares(1)).mean(entropy) / Math.log(2));
    }
    assertEquals(AdderChannel.withErasureProbability(0.1).capacityPerUser(7), area, 1e-4);
  }

  @Test
  void speedsPredictTheIterationsOfADesignNearby() {
    LdpcEnsemble outer = LdpcEnsemble.of("0.6 x + 0.4 x^13", "0.45 x^3 + 0.55 x^13");
    Design design = Design.of(7, 0.1, "0.8 x + 0.2 x^5", outer);
    double edge = Bisection.highest(q -> run(design, q, SEVEN).decodes(), 1e-3);
    Trajectory slow = run(design, 0.985 * edge, SEVEN);
    int[][] degrees = {{1, 5}, {2, 14}, {4, 14}};
    Speeds speeds = new Speeds(slow, degrees, 1);
    Design other =
        Design.of(
            7,
            0.1,
            "0.79 x + 0.21 x^5",
            LdpcEnsemble.of("0.61 x + 0.39 x^13", "0.46 x^3 + 0.54 x^13"));
    int needed = run(other, 0.985 * edge, SEVEN).states.size();
    assertTrue(needed < 0.8 * slow.states.size());
    assertTrue(Arrays.stream(speeds.at(other, 0.985 * edge)).allMatch(speed -> speed > 0));
    assertEquals(1, speeds.iterations(other, 0.985 * edge, 0) / needed, 0.1);
    double own = speeds.duration(speeds.at(design, 0.985 * edge), 0);
    assertEquals(slow.states.size(), Math.ceil(own));
    assertEquals(1, speeds.duration(speeds.at(other, 0.985 * edge), 0) / needed, 0.1);

    Speeds wary = new Speeds(slow, degrees, 2);
    double[] plain = speeds.at(other, 0.985 * edge);
    double[] margins = wary.at(other, 0.985 * edge);
    Arrays.setAll(margins, stage -> plain[stage] / margins[stage]);
    assertEquals(4, margins[0], 1e-9);
    assertEquals(4, margins[margins.length - 1], 1e-9);
    assertEquals(1, Arrays.stream(margins).min().orElseThrow(), 0.1);
    assertEquals(1, wary.iterations(other, 0.985 * edge, 0) / needed, 0.1);
  }

  private static Trajectory run(Design design, double occupancy, Slots slots) {
    return new Trajectory(design, occupancy, slots, 500, 1e-4);
  }
}
