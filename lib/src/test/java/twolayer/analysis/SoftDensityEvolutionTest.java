package twolayer.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.code.ProfileKind;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Receiver;
import twolayer.scheme.Schedule;
import twolayer.scheme.SumProductDecoder;
import twolayer.simulation.Simulation;

class SoftDensityEvolutionTest {
  private static final Design DESIGN = Design.of(7, 0.1, "x^2", LdpcEnsemble.regular(3, 12));
  private static final Convention ONE_ITERATION = Convention.converged().withIterations(1);

  /**
   * With K unknown others a sum leaves K / (K + 1), whose mean over Binomial(N − 1, q) is known.
   */
  @ParameterizedTest
  @CsvSource({"3, 1", "7, 0.5", "40, 0.5", "1000, 0.004"})
  void theFirstIterationHasAClosedForm(int users, double occupancy) {
    double known = (1 - Math.pow(1 - occupancy, users)) / (users * occupancy);
    SoftIteration first =
        SoftDensityEvolution.of(DESIGN.withUsers(users), ONE_ITERATION)
            .withPopulation(400_000)
            .trace(occupancy * DESIGN.maxRate())
            .get(0);
    assertEquals(1, (1 - first.timeToBit()) / (0.9 * known), 0.04);
  }

  /** The (3,6) code has the erasure threshold 0.4294. */
  @Test
  void oneUserHasTheErasureThreshold() {
    Design design = Design.of(1, 0.42, "x", LdpcEnsemble.regular(3, 6));
    List<SoftIteration> below = SoftDensityEvolution.of(design).trace(0.5);
    List<SoftIteration> above = SoftDensityEvolution.of(design.withErasure(0.44)).trace(0.5);
    assertTrue(below.get(below.size() - 1).bitToTime() < 1e-4);
    assertTrue(above.get(above.size() - 1).bitToTime() > 0.2);
    assertEquals(0.5, quick(design).threshold().rate(), 1e-12);
    assertEquals(0, quick(design.withErasure(0.5)).threshold().rate());
  }

  /** Two users exchange only certain and blank messages, so the paper's recursion is exact. */
  @Test
  void twoUsersFollowThePapersRecursion() {
    Design design = Design.of(2, 0.1, "0.8 x + 0.2 x^3", LdpcEnsemble.of("0.3 x + 0.7 x^2", "x^9"));
    Convention five = Convention.converged().withIterations(5);
    Iteration exact = DensityEvolution.of(design, five).trace(0.5).get(4);
    SoftIteration sampled =
        SoftDensityEvolution.of(design, five).withPopulation(200_000).trace(0.5).get(4);
    assertEquals(exact.bitToCheck(), sampled.bitToCheck(), 0.01);
    assertEquals(exact.checkToBit(), sampled.checkToBit(), 0.01);
    assertEquals(exact.bitToTime(), sampled.bitToTime(), 0.01);
    assertEquals(exact.timeToBit(), sampled.timeToBit(), 0.01);
    assertEquals(
        DensityEvolution.of(design).threshold().rate(),
        SoftDensityEvolution.of(design).threshold().rate(),
        0.01);
  }

  @ParameterizedTest
  @CsvSource({"3, 0.2", "6, 0", "30, 0.1"})
  void theThresholdLiesBetweenThePapersAndCapacity(int users, double erasure) {
    Design design = DESIGN.withUsers(users).withErasure(erasure);
    double rate = quick(design).threshold().rate();
    assertTrue(rate >= DensityEvolution.of(design).threshold().rate());
    assertTrue(rate < design.channel().capacityPerUser(users));
  }

  @Test
  void simulationConfirmsTheThresholdAndTheLossAboveIt() {
    double threshold = quick(DESIGN).threshold().rate();
    assertEquals(0, simulatedLoss(0.95 * threshold));
    assertEquals(
        SoftDensityEvolution.of(DESIGN).loss(1.15 * threshold),
        simulatedLoss(1.15 * threshold),
        0.01);
  }

  @Test
  void aBuiltCodeIsAnalyzedByItsDegrees() {
    Design built = DESIGN.withOuter(DESIGN.outer().build(1_200, 1));
    assertEquals(quick(DESIGN).trace(0.1), quick(built).trace(0.1));
  }

  @Test
  void aBudgetLowersTheThreshold() {
    Convention budget = Convention.converged().withIterations(8);
    assertEquals(8, SoftDensityEvolution.of(DESIGN, budget).trace(0.3).size());
    assertTrue(
        SoftDensityEvolution.of(DESIGN, budget).withPopulation(5_000).threshold().rate()
            < 0.95 * quick(DESIGN).threshold().rate());
  }

  @Test
  void aReceiversLimitIsABudget() {
    Receiver layered = SumProductDecoder.create().withIterations(8);
    Convention loose = Convention.converged().withIterations(9);
    assertEquals(
        8,
        SoftDensityEvolution.of(DESIGN, loose.withReceiver(layered.withSchedule(Schedule.FLOODING)))
            .trace(0.3)
            .size());
    assertRefused(() -> SoftDensityEvolution.of(DESIGN, loose.withReceiver(layered)), "FLOODING");
    assertEquals(
        4,
        DensityEvolution.of(DESIGN, loose.withReceiver(ErasureDecoder.create().withIterations(4)))
            .trace(0.17)
            .size());
    assertEquals(
        9,
        DensityEvolution.of(DESIGN, loose.withReceiver(ErasureDecoder.create().withIterations(40)))
            .trace(0.17)
            .size());
  }

  /** With Γ = x⁶ and no outer code, ε⁶ = 10⁻⁶ of the bits are lost. */
  @Test
  void aFloorTooLowToSampleStillDecides() {
    Design design = Design.of(4, 0.1, "x^6", OuterCode.none());
    assertTrue(SoftDensityEvolution.of(design).decodes(0.1));
    assertFalse(
        SoftDensityEvolution.of(design, Convention.converged().withTarget(1e-7)).decodes(0.1));
  }

  @Test
  void nothingDecodesWhenAllIsErased() {
    assertEquals(0, quick(DESIGN.withErasure(1)).threshold().rate());
    assertEquals(1, quick(DESIGN.withErasure(1)).loss(0.1));
  }

  @Test
  void theSeedDecidesTheSamples() {
    assertEquals(quick(DESIGN).withSeed(5).trace(0.1), quick(DESIGN).withSeed(5).trace(0.1));
    assertNotEquals(quick(DESIGN).withSeed(5).trace(0.1), quick(DESIGN).withSeed(6).trace(0.1));
  }

  @Test
  void stopsOnInterrupt() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> quick(DESIGN).threshold());
    assertTrue(Thread.interrupted());
  }

  @Test
  void refusesWhatItCannotModel() {
    Convention profile = Convention.converged().withProfile(ProfileKind.LINEAR);
    Convention plain = Convention.converged();
    assertRefused(
        () -> quick(DESIGN.withDecoding(Decoding.BLOCK_MAP)), "peeling", "build one code");
    assertRefused(
        () -> SoftDensityEvolution.of(DESIGN, plain.withRecursion(Recursion.PAPER)), "recursion");
    assertRefused(
        () -> SoftDensityEvolution.of(DESIGN, plain.withReceiver(ErasureDecoder.create())),
        "DensityEvolution");
    assertRefused(() -> SoftDensityEvolution.of(DESIGN, profile), "profile");
    assertRefused(() -> SoftDensityEvolution.of(DESIGN, ONE_ITERATION.withTarget(1e-6)), "target");
    assertRefused(() -> quick(DESIGN).withPopulation(10), "population", "1,000");
    assertRefused(() -> quick(DESIGN).trace(0.9), "rate 0.9");
  }

  private static SoftDensityEvolution quick(Design design) {
    return SoftDensityEvolution.of(design).withPopulation(5_000);
  }

  private static double simulatedLoss(double rate) {
    return Simulation.of(DESIGN, rate)
        .withLength(6_000)
        .withFrames(3)
        .withReceiver(SumProductDecoder.create())
        .run()
        .lostBitFraction()
        .value();
  }
}
