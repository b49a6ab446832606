package twolayer.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import twolayer.channel.GaussianChannel;
import twolayer.channel.PoissonActivity;
import twolayer.code.OuterCode;
import twolayer.math.Estimate;
import twolayer.scheme.Design;
import twolayer.scheme.Scheme;
import twolayer.scheme.SumProductDecoder;

/**
 * Uncoded users fill all 40 slots. Two or more always leave some bit ambiguous, and one alone fails
 * if any slot is erased, so every probability has a closed form.
 */
class RandomAccessSimulationTest {
  private static final int FRAMES = 10_000;
  private static final Scheme UNCODED =
      Scheme.of(Design.of(1, 0.01, "x", OuterCode.none()), 1, OuterCode.none().build(40, 1));
  private static final RandomAccessSimulation SIMULATION =
      RandomAccessSimulation.of(UNCODED, PoissonActivity.withMean(1));

  @Test
  void splitsTheOutageIntoOverloadAndOtherFailures() {
    RandomAccessResult result = SIMULATION.withFrames(FRAMES).run();
    double overload = 1 - 2 / Math.E;
    double other = (1 - Math.pow(0.99, 40)) / Math.E;
    assertEquals(overload, result.designedOutage(), 1e-12);
    assertNear(overload, result.overloadFailures());
    assertNear(other, result.otherFailures());
    assertNear(overload + other, result.frameErrorRate());
    assertEquals(FRAMES, result.frames());
    assertEquals(0, result.frameErrorRate(0).count());
    assertEquals(1, result.frameErrorRate(2).value());
    assertTrue(result.users().contains(4));
  }

  @Test
  void theSeedAndNotTheThreadsDecideTheCounts() {
    String counts = SIMULATION.withThreads(1).run().toString();
    assertEquals(counts, SIMULATION.withThreads(3).run().toString());
    assertNotEquals(counts, SIMULATION.withSeed(2).run().toString());
  }

  @Test
  void takesAnyReceiverAndGivesAFailedFrameAgain() {
    Design noisy = UNCODED.design().withChannel(GaussianChannel.atEbN0(4));
    RandomAccessSimulation run =
        RandomAccessSimulation.of(Scheme.of(noisy, 1, UNCODED.code()), PoissonActivity.withMean(1))
            .withReceiver(SumProductDecoder.create());
    List<Long> failed = run.withFrames(50).run().firstFailedFrames();
    for (long index = 0; index <= failed.get(9); index++) {
      int lost =
          run.frame(index)
              .map(
                  sent ->
                      sent.lostBits(
                          SumProductDecoder.create().receive(sent.graph(), sent.observation())))
              .orElse(0);
      assertEquals(failed.contains(index), lost > 0);
    }
  }

  @Test
  void refusesBadSettings() {
    assertRefused(() -> SIMULATION.withFrames(0), "frames", "0");
    assertRefused(() -> SIMULATION.withFrames(1).run().frameErrorRate(99), "users", "99");
    assertRefused(
        () -> RandomAccessSimulation.of(UNCODED, PoissonActivity.withMean(990)), "1,000 users");
  }

  /** Allows four standard deviations. */
  private static void assertNear(double expected, Estimate measured) {
    assertEquals(expected, measured.value(), 4 * Math.sqrt(expected * (1 - expected) / FRAMES));
  }
}
