package twolayer.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.Iteration;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.math.Estimate;
import twolayer.paper.Paper;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frame;
import twolayer.scheme.Stepper;

/** Simulated losses against closed forms, analysis and a separate implementation in C. */
class KnownLossTest {
  private final Design printed = Paper.tableII(0.1).design();

  private static double loss(Simulation simulation) {
    return simulation.run().lostBitFraction().value();
  }

  /** The tolerances allow for sampling and for the spread between codes. */
  @ParameterizedTest
  @CsvSource({
    "4, 1.5e-4, 5e-5",
    "6, 1.5e-4, 5e-5",
    "7, 0.14, 0.04",
    "8, 0.931, 0.003",
    "9, 0.970, 0.002"
  })
  void tableTwoAtLengthOneThousand(int users, double expected, double tolerance) {
    assertEquals(
        expected, loss(Simulation.of(printed.withUsers(users), 0.233).withFrames(6400)), tolerance);
  }

  @Test
  void aFifthOfTheFramesFailWithSixUsers() {
    Simulation simulation = Simulation.of(printed.withUsers(6), 0.233).withFrames(6400);
    assertEquals(0.2, simulation.run().frameErrorRate().value(), 0.04);
  }

  @Test
  void closedForms() {
    assertEquals(0.5, loss(Simulation.of(Design.of(2, 0, "x", OuterCode.none()), 1)), 0.002);
    assertEquals(0.09, loss(Simulation.of(Design.of(1, 0.3, "x^2", OuterCode.none()), 0.4)), 0.002);
    assertEquals(1, loss(Simulation.of(printed.withErasure(1), 0.1)));
  }

  @Test
  void oneUserHasTheWaterfallOfTheThreeSixCode() {
    Design design = Design.of(1, 0.42, "x", LdpcEnsemble.regular(3, 6));
    Simulation below = Simulation.of(design, 0.5).withLength(30_000).withFrames(64);
    Simulation above =
        Simulation.of(design.withErasure(0.44), 0.5).withLength(30_000).withFrames(64);
    assertTrue(below.run().failedFrames() <= 2);
    assertTrue(above.run().failedFrames() >= 62);
  }

  @Test
  void theDecoderFollowsDensityEvolutionStepByStep() {
    Frame frame = Simulation.of(printed, 0.2).withLength(40_000).scheme().send(1);
    Stepper stepper = Stepper.start(frame.graph(), frame.received());
    List<Iteration> trace = DensityEvolution.of(printed).trace(0.2);
    for (int i = 0; i < 6; i++) {
      stepper.timeStep();
      assertEquals(trace.get(i).lossAfterTimeStep(), stepper.state().erasedFraction(), 0.015);
      stepper.outerStep();
      assertEquals(trace.get(i + 1).lossAfterOuterStep(), stepper.state().erasedFraction(), 0.015);
    }
  }

  @Test
  void anIterationBudgetMeansTheSameToAnalysisAndDecoder() {
    Simulation limited =
        Simulation.of(printed, 0.2)
            .withLength(20_000)
            .withReceiver(ErasureDecoder.create().withIterations(10))
            .withFrames(6);
    Convention ten = Convention.converged().withIterations(10);
    assertEquals(
        DensityEvolution.of(printed, ten).loss(0.2), loss(limited), 0.01); // a step is 0.02
  }

  @Test
  void aSampledSlotFollowsPropositionOne() {
    Design design = Design.of(3, 0.2, "x", OuterCode.none());
    Estimate erased = SlotSampler.erasedMessages(design, 0.5, 0.8, 40_000, 1);
    assertEquals(1 - 0.8 * 0.8 * 0.8, erased.value(), 0.01); // four standard deviations
  }
}
