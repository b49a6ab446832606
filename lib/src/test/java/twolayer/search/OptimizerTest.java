package twolayer.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.TimeTransfer;
import twolayer.channel.PoissonActivity;
import twolayer.code.BchCode;
import twolayer.code.Decoding;
import twolayer.code.GolayCode;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.OuterTransfer;
import twolayer.code.ProfileKind;
import twolayer.code.ReedMullerCode;
import twolayer.math.RandomStreams;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;

class OptimizerTest {
  private static final Optimizer SEVEN =
      Optimizer.of(7, 0.1).withErrorFloor(1).withStarts(2).withGenerations(20);
  private static final Constraints PAPER = Constraints.paper();

  /** The area bound holds for every design, so a rate near it is near the best. */
  @ParameterizedTest
  @CsvSource({"1, 0.5, 0.97", "7, 0.5, 0.98", "7, 0.9, 0.98", "1000, 0.1, 0.93", "1000, 0.8, 0.98"})
  void comesCloseToTheAreaBound(int users, double erasure, double share) {
    double ceiling = TimeTransfer.of(users, erasure, 1).ceiling();
    double rate = SEVEN.withUsers(users).withErasure(erasure).run().rate();
    assertTrue(rate > share * ceiling && rate < ceiling, () -> rate + " against " + ceiling);
  }

  @Test
  void aLoneUserWithoutErasuresTakesTheHighestOuterRate() {
    assertEquals(6.0 / 7, Optimizer.of(1, 0).run().rate(), 1e-6);
    assertEquals(1, Optimizer.of(1, 0).withFamily(Family.none()).run().rate());
  }

  /** Two users who send every bit twice, in every slot, halve P_vt in each iteration. */
  @Test
  void aFractionTooSmallToPrintCostsNoRate() {
    assertTrue(Optimizer.of(2, 1e-6).withFamily(Family.none()).run().rate() >= 0.5);
  }

  /**
   * The limit is λ = x and ρ = x⁴, with μ = 1 and R_o = 0.6, where the recursion all but stands.
   */
  @Test
  void staysOffTheStabilityLimit() {
    Constraints cycles = PAPER.withMaxBitDegree(2).withMaxRepetition(1);
    double rate =
        Optimizer.of(1, 0.25).withErrorFloor(1).withConstraints(cycles).withStarts(1).run().rate();
    assertTrue(rate > 0.599 && rate < 0.6, () -> "rate " + rate);
  }

  @Test
  void printedDesignsKeepToRandomConstraintsAndDecodeAtTheirRate() {
    RandomGenerator random = RandomStreams.of(1);
    for (int trial = 0; trial < 15; trial++) {
      int repetition = random.nextInt(3, 9);
      int bitDegree = random.nextInt(3, 9);
      int checkDegree = random.nextInt(8, 16);
      double degreeTwo = trial == 0 ? 0 : random.nextDouble();
      double edges = random.nextDouble(12, 16);
      Constraints constraints =
          PAPER
              .withMaxRepetition(repetition)
              .withMaxBitDegree(bitDegree)
              .withMaxCheckDegree(checkDegree)
              .withMaxDegreeTwo(degreeTwo)
              .withMaxEdges(edges);
      Optimum optimum =
          Optimizer.of(random.nextInt(1, 40), random.nextDouble(0.4))
              .withConstraints(constraints)
              .withStarts(1)
              .run();
      Design design = optimum.design();
      LdpcEnsemble code = (LdpcEnsemble) design.outer();
      assertTrue(design.repetition().maxDegree() <= repetition);
      assertTrue(code.lambda().maxDegree() <= bitDegree && code.rho().maxDegree() <= checkDegree);
      assertTrue(code.lambda().fraction(2) <= degreeTwo && Constraints.edges(design) <= edges);
      assertEquals(design.repetition().rounded(4), design.repetition());
      assertEquals(code, LdpcEnsemble.of(code.lambda().rounded(4), code.rho().rounded(4)));
      assertTrue(DensityEvolution.of(design).decodes(optimum.rate()));
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void capsThatBindAreUsedUp(Method method) {
    Constraints caps = PAPER.withMaxDegree(6).withMaxDegreeTwo(0.3).withMaxEdges(8);
    Design design =
        SEVEN.withMethod(method).withGenerations(120).withConstraints(caps).run().design();
    double degreeTwo = ((LdpcEnsemble) design.outer()).lambda().fraction(2);
    assertTrue(degreeTwo <= 0.3 && degreeTwo > 0.29, design::toString);
    assertTrue(Constraints.edges(design) <= 8 && Constraints.edges(design) > 7.9, design::toString);
  }

  @Test
  void edgesCountBothLayersForEachMessageBit() {
    assertEquals(10, Constraints.edges(Design.of(2, 0, "x^2", LdpcEnsemble.regular(3, 6))), 1e-12);
    assertEquals(4, Constraints.edges(Design.of(2, 0, "x^2", ReedMullerCode.of(2, 1))), 1e-12);
    // Three sent bits in two slots each, and one check on four bits, for three message bits.
    Design punctured = Design.of(2, 0, "x^2", ReedMullerCode.of(2, 1).withPunctured(0));
    assertEquals((3 * 2 + 4) / 3.0, Constraints.edges(punctured), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 50, 1000})
  void aDesignForABudgetBeatsTheConvergedOneUnderIt(int iterations) {
    Convention budget = Convention.converged().withIterations(iterations);
    Optimum optimum = SEVEN.withConvention(budget).run();
    DensityEvolution analysis = DensityEvolution.of(optimum.design(), budget);
    assertTrue(analysis.decodes(optimum.rate()));
    assertFalse(analysis.decodes(1.001 * optimum.rate()));
    assertTrue(
        optimum.rate() > DensityEvolution.of(SEVEN.run().design(), budget).threshold().rate());
  }

  /** With two degrees there is one free number, which a scan covers. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void agreesWithAScanForAGivenEnsemble(Method method) {
    LdpcEnsemble code = LdpcEnsemble.regular(3, 6);
    double scanned = 0;
    for (int i = 1; i < 1000; i++) {
      Design design = Design.of(7, 0.1, i / 1e3 + " x + " + (1000 - i) / 1e3 + " x^2", code);
      scanned = Math.max(scanned, DensityEvolution.of(design).threshold().rate());
    }
    Optimizer search =
        SEVEN.withFamily(Family.of(List.of(code))).withConstraints(PAPER.withMaxRepetition(2));
    assertEquals(scanned, search.withMethod(method).run().rate(), 1e-3 * scanned);
  }

  @Test
  void bothMethodsChooseTheSameShortCodeAndRate() {
    Optimizer search = SEVEN.withFamily(Family.reedMuller(3)).withGenerations(60);
    Optimum fast = search.run();
    Optimum evolved = search.withMethod(Method.DIFFERENTIAL_EVOLUTION).run();
    assertEquals(fast.design().outer(), evolved.design().outer());
    assertEquals(fast.rate(), evolved.rate(), 0.005 * fast.rate());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aSeedGivesTheSameSearchOnAnyNumberOfThreads(Method method) {
    Optimum one = SEVEN.withMethod(method).withThreads(1).run();
    Optimum three = SEVEN.withMethod(method).withThreads(3).run();
    assertEquals(one.design(), three.design());
    assertEquals(one.history(), three.history());
    assertEquals(one.history().stream().sorted().toList(), one.history());
    assertEquals(one.rate(), one.history().get(one.history().size() - 1), 1e-6);
  }

  @Test
  void aSweepIsItsSingleRuns() {
    assertEquals(SEVEN.withUsers(3).run().design(), SEVEN.overUsers(List.of(2, 3)).get(1).design());
    assertEquals(SEVEN.run().design(), SEVEN.overErasures(List.of(0.1, 0.2)).get(0).design());
  }

  /** Poisson tables: with mean 6, Pr[N > 8] = 0.153 and Pr[N > 9] = 0.084. */
  @Test
  void randomAccessDesignsForTheLeastSafeNumberOfUsers() {
    assertEquals(9, Optimizer.of(PoissonActivity.withMean(6), 0.1, 0.1).run().design().users());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void reportsInfeasibleConstraints(Method method) {
    Optimizer search = SEVEN.withMethod(method);
    for (Optimizer impossible :
        List.of(
            search.withErasure(1),
            search.withConstraints(PAPER.withMaxDegree(1)), // R_o = 0
            search.withConstraints(PAPER.withMaxEdges(3.4)), // (1 + 2) / (6/7) = 3.5 is the least
            search.withConstraints(PAPER.withMaxBitDegree(2).withMaxDegreeTwo(0.5)),
            search.withConvention(Convention.converged().withIterations(1)), // P_vt starts at 1
            search.withFamily(Family.none()).withErasure(0.6))) { // 0.6^12 is above the target
      String message =
          String.valueOf(assertThrows(InfeasibleException.class, impossible::run).getMessage());
      assertTrue(message.startsWith("the constraints are infeasible"), message);
    }
  }

  @Test
  void refusesBadSettings() {
    assertRefused(() -> Optimizer.of(1001, 0.1), "users", "1001");
    assertRefused(() -> SEVEN.withErasure(Double.NaN), "erasure", "NaN");
    assertRefused(() -> SEVEN.withStarts(0), "starts", "0");
    assertRefused(() -> SEVEN.withGenerations(0), "generations", "0");
    assertRefused(() -> Family.of(List.of()), "codes", "0");
    assertRefused(() -> PAPER.withMaxDegree(1000), "maximum degree", "999");
    assertRefused(() -> PAPER.withMaxDegreeTwo(1.5), "lambda_2", "1.5");
    assertRefused(() -> PAPER.withMaxEdges(-1), "edges", "-1");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void stopsOnInterrupt(Method method) {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, SEVEN.withMethod(method)::run);
    assertTrue(Thread.interrupted());
  }

  /** Liva's best distribution with up to 8 copies has the sum rate 0.938. */
  @Test
  void findsTheKnownOptimumOfSingletonDecoding() {
    Optimum best =
        Optimizer.of(1_000, 0)
            .withFamily(Family.none())
            .withConstraints(Constraints.paper().withMaxRepetition(8))
            .withConvention(Convention.converged().withReceiver(ErasureDecoder.singleton()))
            .run();
    assertEquals(0.94, 1_000 * best.rate(), 0.006);
  }

  @Test
  void choosesAmongBchAndGolayCodes() {
    Optimizer search = Optimizer.of(7, 0.1).withStarts(2);
    Optimum bch = search.withFamily(Family.bch(4)).run();
    double hamming = search.withFamily(Family.of(List.of(BchCode.of(16, 11)))).run().rate();
    assertTrue(bch.design().outer() instanceof BchCode && bch.rate() >= 0.999 * hamming);
    assertEquals(List.of(GolayCode.of(23), GolayCode.of(24)), Family.golay().codes);
  }

  @Test
  void keepsToALeastCheckDegree() {
    Optimizer search = Optimizer.of(1, 0.6).withStarts(1);
    Constraints heavy = Constraints.paper().withMinCheckDegree(12);
    LdpcEnsemble outer = (LdpcEnsemble) search.withConstraints(heavy).run().design().outer();
    assertTrue(outer.rho().fractions().firstKey() >= 12);
    assertRefused(
        search.withConstraints(heavy.withMaxCheckDegree(11))::run, "minimum check degree");
  }

  @Test
  void reachesATinyTarget() {
    Convention strict = Convention.converged().withTarget(1e-14);
    assertTrue(
        Optimizer.of(9, 0.1).withFamily(Family.reedMuller(4)).withConvention(strict).run().rate()
            > 0.05);
  }

  /** Two copies and three checks for each bit, at rate 1/2. */
  @Test
  void countsTheCheckEdgesOfAnyOuterCode() {
    assertEquals(
        10, Constraints.edges(Design.of(2, 0, "x^2", new Own(LdpcEnsemble.regular(3, 6)))), 1e-12);
  }

  private record Own(OuterCode inner) implements OuterCode {
    @Override
    public String name() {
      return "my own";
    }

    @Override
    public double rate() {
      return inner.rate();
    }

    @Override
    public OptionalInt fixedLength() {
      return inner.fixedLength();
    }

    @Override
    public Decoding defaultDecoding() {
      return inner.defaultDecoding();
    }

    @Override
    public LinearCode build(int length, long seed) {
      return inner.build(length, seed);
    }

    @Override
    public OuterTransfer transfer(Decoding decoding) {
      return inner.transfer(decoding);
    }

    @Override
    public OuterTransfer transfer(Decoding decoding, ProfileKind method) {
      return inner.transfer(decoding, method);
    }
  }
}
