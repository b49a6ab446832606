package twolayer.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static twolayer.Refusals.assertRefused;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import twolayer.analysis.DensityEvolution;
import twolayer.code.Construction;
import twolayer.code.LdpcEnsemble;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

class ShortBlockSearchTest {
  private static final double TARGET = 0.05;
  private static final ShortBlockSearch SEARCH =
      ShortBlockSearch.of(150, 3, 0.1, TARGET).withCandidates(12).withSeed(5).withThreads(1);
  private static final ShortBlockResult FOUND = SEARCH.run();

  @Test
  void theLiteralDecoderBearsOutTheResultOnAnotherCode() {
    assertTrue(FOUND.meetsTarget(), FOUND.toString());
    SimulationResult check =
        Simulation.of(FOUND.design(), FOUND.rate())
            .withLength(150)
            .withSeed(1234)
            .withFrames(2_000)
            .withLiteralDecoding()
            .run();
    assertTrue(check.frameErrorRate().value() <= TARGET, check.toString());
  }

  @Test
  void theRateLiesBetweenOrthogonalSignalingAndTheThreshold() {
    assertTrue(FOUND.rate() > 0.9 / 3, FOUND.toString());
    assertTrue(FOUND.rate() <= DensityEvolution.of(FOUND.design()).threshold().rate());
  }

  @Test
  void theConfirmationSharesNoSeedOrCodeWithTheRounds() {
    SimulationResult confirmation = FOUND.confirmation();
    assertEquals(10_000, confirmation.frames());
    for (List<SimulationResult> round : FOUND.rounds()) {
      for (SimulationResult run : round) {
        assertNotEquals(confirmation.simulation().seed(), run.simulation().seed());
        assertNotEquals(confirmation.scheme().code(), run.scheme().code());
      }
    }
  }

  @Test
  void roundsAreSortedAndEndWithTheWinnerAlone() {
    for (List<SimulationResult> round : FOUND.rounds()) {
      List<Double> losses = round.stream().map(run -> run.frameErrorRate().value()).toList();
      assertEquals(losses.stream().sorted().toList(), losses);
    }
    List<SimulationResult> last = FOUND.rounds().get(FOUND.rounds().size() - 1);
    assertEquals(1, last.size());
    assertEquals(FOUND.design().repetition(), last.get(0).design().repetition());
  }

  @Test
  void threadsChangeNothing() {
    ShortBlockResult parallel = SEARCH.withThreads(3).run();
    assertEquals(FOUND.design(), parallel.design());
    assertEquals(FOUND.toString(), parallel.toString());
    assertEquals(FOUND.rounds().toString(), parallel.rounds().toString());
  }

  @Test
  void keepsToTheConstraints() {
    Constraints limits =
        Constraints.paper().withMaxRepetition(2).withMaxCheckDegree(8).withMaxDegreeTwo(0.2);
    ShortBlockResult found = SEARCH.withConstraints(limits).run();
    LdpcEnsemble ensemble = (LdpcEnsemble) found.design().outer();
    assertTrue(found.design().repetition().maxDegree() <= 2);
    assertTrue(ensemble.rho().maxDegree() <= 8);
    assertTrue(ensemble.lambda().fraction(2) <= 0.2);
    assertEquals(Construction.PEG, ensemble.construction());
  }

  @Test
  void fewerFramesAreSpreadOverAsManyGraphs() {
    SimulationResult confirmation = SEARCH.withCandidates(3).withFrames(2_500).run().confirmation();
    assertEquals(2_500, confirmation.frames());
    assertEquals(16, confirmation.simulation().framesPerGraph());
  }

  /** Bits of degree 2, sent once, fail on erased cycles at any rate. */
  @Test
  void aTargetBelowTheFloorIsReportedAsMissed() {
    ShortBlockResult found =
        ShortBlockSearch.of(30, 1, 0.4, 0.002)
            .withConstraints(Constraints.paper().withMaxRepetition(1).withMaxBitDegree(2))
            .withCandidates(2)
            .run();
    assertFalse(found.meetsTarget());
    assertTrue(found.confirmation().frameErrorRate().lower() > 0.002);
    assertTrue(found.toString().startsWith("does not meet the target 0.002"), found.toString());
  }

  /** A hundred users can decode less than a tenth of the rate that fits in a frame. */
  @Test
  void meetsTheTargetOfACrowd() {
    ShortBlockResult found =
        ShortBlockSearch.of(128, 100, 0.1, 0.3).withCandidates(2).withFrames(400).run();
    assertTrue(found.meetsTarget() && found.rate() > 0.01, found.toString());
  }

  @Test
  void singletonDecodingReachesLess() {
    ShortBlockResult found =
        SEARCH.withCandidates(3).withReceiver(ErasureDecoder.singleton()).run();
    assertEquals("singleton", found.confirmation().simulation().receiver().name());
    assertTrue(found.meetsTarget() && found.rate() < 0.9 / 3, found.toString());
  }

  @Test
  void aLackOfMemoryIsNotTakenForADenseCode() {
    Design heavy = Design.of(1, 0.1, "x", LdpcEnsemble.regular(999, 1000));
    assertTrue(Race.code(heavy, 1_000, 1).isEmpty());
    assumeTrue(Runtime.getRuntime().maxMemory() < 30e9);
    assertRefused(() -> Race.code(heavy, 1_000_000, 1), "heap");
  }

  @Test
  void refusesWhatNoDesignCanDo() {
    for (ShortBlockSearch hopeless :
        List.of(ShortBlockSearch.of(100, 3, 1, 0.1), ShortBlockSearch.of(2, 3, 0.1, 0.1))) {
      assertThrows(InfeasibleException.class, hopeless.withCandidates(4)::run);
    }
  }

  @Test
  void refusesBadInput() {
    for (double target : new double[] {0, 1, 1e-10, -0.1, Double.NaN}) {
      assertRefused(() -> ShortBlockSearch.of(100, 3, 0.1, target), "frame error", "" + target);
    }
    assertRefused(() -> ShortBlockSearch.of(0, 3, 0.1, 0.1), "length");
    assertRefused(() -> SEARCH.withCandidates(0), "candidates");
    assertRefused(() -> SEARCH.withFrames(999), "frames", "1,000", "999");
  }

  @Test
  void anInterruptEndsTheSearch() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, SEARCH::run);
    assertTrue(Thread.interrupted());
  }
}
