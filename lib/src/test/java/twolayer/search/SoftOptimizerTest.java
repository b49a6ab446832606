package twolayer.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twolayer.analysis.Convention;
import twolayer.analysis.ErrorFloor;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.analysis.TimeTransfer;
import twolayer.channel.GaussianChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.scheme.Design;

class SoftOptimizerTest {
  private static final Convention BUDGET = Convention.converged().withIterations(60);

  @Test
  void passesTheCeilingOfThePapersDecoder() {
    Optimum best = SoftOptimizer.of(7, 0.1).withConvention(BUDGET).withStarts(2).run();
    assertTrue(best.rate() > TimeTransfer.of(7, 0.1, 1).ceiling());
    assertTrue(ErrorFloor.frameErrorRate(best.design()) <= 0.05);
    SoftDensityEvolution fresh = SoftDensityEvolution.of(best.design(), BUDGET).withSeed(99);
    assertEquals(1, fresh.threshold().rate() / best.rate(), 0.02);
  }

  /** For two users both decoders are the same, so the other optimizer knows the answer. */
  @Test
  void findsTheErasureOptimumForTwoUsers() {
    double known = Optimizer.of(2, 0.1).withErrorFloor(1).run().rate();
    double found = SoftOptimizer.of(2, 0.1).withErrorFloor(1).withStarts(2).run().rate();
    assertEquals(1, found / known, 0.02);
  }

  @Test
  void keepsToItsLimitsOnAnyNumberOfThreads() {
    Constraints limits = Constraints.paper().withMaxDegree(7).withMaxDegreeTwo(0.3).withMaxEdges(8);
    SoftOptimizer search =
        SoftOptimizer.of(4, 0.3)
            .withConstraints(limits)
            .withConvention(Convention.converged().withIterations(20))
            .withErrorFloor(0.001)
            .withStarts(3);
    Design design = search.withThreads(1).run().design();
    LdpcEnsemble outer = (LdpcEnsemble) design.outer();
    assertTrue(design.repetition().maxDegree() <= 7 && outer.rho().maxDegree() <= 8);
    assertTrue(outer.lambda().fraction(2) <= 0.3 && Constraints.edges(design) <= 8);
    assertTrue(ErrorFloor.frameErrorRate(design) <= 0.001);
    assertEquals(design, search.withThreads(3).run().design());
  }

  @Test
  void theCapOnTheFloorInvertsItsFormula() {
    Design design = Design.of(7, 0.1, "x", LdpcEnsemble.regular(2, 5));
    assertEquals(0.4, ErrorFloor.maxStability(7, ErrorFloor.frameErrorRate(design)), 1e-9);
  }

  /** For two users the other optimizer also knows the best use of a tight budget. */
  @Test
  void aFreeTunnelFindsTheErasureOptimumWithinABudget() {
    Constraints limits = Constraints.paper().withMaxDegree(7);
    Convention tight = Convention.converged().withIterations(15);
    double known =
        Optimizer.of(2, 0.1)
            .withErrorFloor(1)
            .withConstraints(limits)
            .withConvention(tight)
            .run()
            .rate();
    SoftOptimizer search =
        SoftOptimizer.of(2, 0.1).withConstraints(limits).withConvention(tight).withErrorFloor(1);
    assertEquals(1, search.withStarts(3).run().rate() / known, 0.02);
  }

  /** The paper's decoder cannot use slots of more than a few bits. */
  @Test
  void fillsTheSlotsOfManyUsers() {
    Optimum best = SoftOptimizer.of(200, 0.1).withConvention(BUDGET).withStarts(1).run();
    assertTrue(best.rate() > TimeTransfer.of(200, 0.1, 1).ceiling());
    assertTrue(200 * best.design().occupancy(best.rate()) > 16, best.toString());
  }

  @Test
  void aCheckpointNamesTheFreeTunnelsAndTheCrowdsThatItsSearchHas(@TempDir Path folder)
      throws IOException {
    String plain = checkpoint(SoftOptimizer.of(3, 0.1).withStarts(1), folder.resolve("plain"));
    assertFalse(plain.contains("later-starts") || plain.contains("crowded-slots"), plain);
    SoftOptimizer twice = SoftOptimizer.of(3, 0.1).withStarts(2);
    assertTrue(checkpoint(twice, folder.resolve("free")).contains("later-starts"));
    assertFalse(
        checkpoint(twice.withEndMargin(2), folder.resolve("level")).contains("later-starts"));
    SoftOptimizer many = SoftOptimizer.of(17, 0.1).withStarts(1);
    assertTrue(checkpoint(many, folder.resolve("crowded")).contains("crowded-slots"));
  }

  /** At rate 1/2 the limit is 0.187 dB, and the regular (3,6) code needs 1.11 dB at the least. */
  @Test
  void beatsTheRegularCodeInNoise() {
    Design design =
        SoftOptimizer.of(1, GaussianChannel.atEbN0(0))
            .withConstraints(Constraints.paper().withMaxDegree(8))
            .withConvention(BUDGET)
            .withErrorFloor(1)
            .withStarts(1)
            .lowestEbN0(0.5);
    double ebn0 = design.channel().ebn0().orElseThrow();
    assertTrue(ebn0 > 0.187 && ebn0 < 1 && design.maxRate() >= 0.5, design.toString());
  }

  @Test
  void aMildTargetChangesTheClimb() {
    Convention mild = Convention.converged().withIterations(10).withTarget(0.1);
    SoftOptimizer search = SoftOptimizer.of(3, 0.1).withErrorFloor(1).withStarts(1);
    Design strict = search.withConvention(Convention.converged().withIterations(10)).run().design();
    double before = SoftDensityEvolution.of(strict, mild).threshold().rate();
    assertTrue(search.withConvention(mild).run().rate() > 1.01 * before);
  }

  @Test
  void reportsTheImpossible() {
    SoftOptimizer search = SoftOptimizer.of(7, 0.1).withStarts(1);
    Constraints tooFewEdges = Constraints.paper().withMaxEdges(2);
    assertThrows(InfeasibleException.class, search.withConstraints(tooFewEdges)::run);
    assertThrows(InfeasibleException.class, SoftOptimizer.of(7, 1)::run);
    GaussianChannel noisy = GaussianChannel.atEbN0(0);
    assertRefused(() -> SoftOptimizer.of(7, noisy.withRayleighFading()), "fading", "gaussian");
    assertRefused(() -> SoftOptimizer.of(7, noisy).lowestEbN0(0.4), "capacity");
    assertRefused(() -> search.lowestEbN0(0.1), "no Eb/N0");
    assertRefused(() -> search.withErrorFloor(0), "error floor", "0");
    assertRefused(() -> SoftOptimizer.of(7, noisy).withEndMargin(0.5), "end margin", "0.5");
    assertRefused(() -> search.withConvention(BUDGET.withTarget(1e-6)), "target");
  }

  private static String checkpoint(SoftOptimizer search, Path file) throws IOException {
    search
        .withConstraints(Constraints.paper().withMaxDegree(5))
        .withConvention(Convention.converged().withIterations(10))
        .withCheckpoint(file)
        .run();
    return Files.readString(file);
  }
}
