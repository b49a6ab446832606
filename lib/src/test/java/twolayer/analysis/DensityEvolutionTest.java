package twolayer.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.channel.GaussianChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.code.ProfileKind;
import twolayer.code.ReedMullerCode;
import twolayer.paper.Paper;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;

/** Reference values come from a separate implementation in Python and C. */
class DensityEvolutionTest {
  private static double threshold(Design design, Convention convention) {
    return DensityEvolution.of(design, convention).threshold().rate();
  }

  private static double threshold(Design design) {
    return threshold(design, Convention.converged());
  }

  @ParameterizedTest
  @CsvSource({"0, 0.857143, 0.25289, 0.258886", "0.1, 0.813471, 0.23278, 0.239091"})
  void tableTwo(double erasure, double outerRate, double fifty, double converged) {
    Design design = Paper.tableII(erasure).design();
    assertEquals(outerRate, design.outerRate(), 5e-7);
    assertEquals(fifty, threshold(design, Convention.converged().withIterations(50)), 5e-6);
    assertEquals(converged, threshold(design), 5e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "6,  7, 0.4063 x^3 + 0.5625 x^4 + 0.03125 x^13, PAPER, 0.24194",
    "31, 6, 0.9091 x^4 + 0.09091 x^13,              PAPER, 0.04658",
    "6,  7, .86 x^3 + .09 x^4 + .05 x^13,           PAPER, 0",
    "6,  7, .86 x^3 + .09 x^4 + .05 x^13,           GRAPH, 0.25888"
  })
  void shortCodes(int users, int m, String repetition, Recursion recursion, double expected) {
    Design design = Design.of(users, 0.1, repetition, ReedMullerCode.of(m, 5));
    Convention linear =
        Convention.converged().withProfile(ProfileKind.LINEAR).withRecursion(recursion);
    assertEquals(expected, threshold(design, linear), 5e-6);
    assertEquals(0, threshold(design, linear.withTarget(0)));
  }

  @Test
  void firstIterationsMatchAHandCalculation() {
    Design design = Design.of(2, 0.2, "x", LdpcEnsemble.of("x", "x^3"));
    List<Iteration> trace = DensityEvolution.of(design).trace(0.25); // q = 1/2
    assertEquals(1, trace.get(0).bitToTime());
    assertEquals(1 - 0.8 * 0.75, trace.get(0).timeToBit(), 1e-15);
    double check = 1 - 0.6 * 0.6 * 0.6;
    assertEquals(0.4, trace.get(1).bitToCheck(), 1e-15);
    assertEquals(check, trace.get(1).checkToBit(), 1e-15);
    assertEquals(0.4 * check * check, trace.get(1).lossAfterOuterStep(), 1e-15);
    assertEquals(1 - 0.8 * (1 - check * check / 4), trace.get(1).timeToBit(), 1e-15);
  }

  /** The first is from Richardson and Urbanke, Modern Coding Theory; the second is 1 / ρ′(1). */
  @ParameterizedTest
  @CsvSource({"3, 6, 0.42943981", "2, 6, 0.2"})
  void oneUserWithoutRepetitionHasTheErasureChannelsThreshold(int bit, int check, double known) {
    Design design = Design.of(1, 0.1, "x", LdpcEnsemble.regular(bit, check));
    assertEquals(known, DensityEvolution.of(design).erasureThreshold(0.5), 1e-8);
    assertEquals(design.outerRate(), threshold(design.withErasure(known - 1e-6)));
    assertEquals(0, threshold(design.withErasure(known + 1e-6)));
  }

  @Test
  void extremeChannels() {
    Design uncoded = Design.of(1, 0, "x", OuterCode.none());
    for (Convention convention :
        List.of(Convention.converged(), Convention.converged().withIterations(9))) {
      assertEquals(1, threshold(uncoded, convention));
      assertEquals(0, threshold(uncoded.withUsers(2), convention), 1e-9);
      assertEquals(0, threshold(uncoded.withErasure(1), convention));
      assertEquals(0, threshold(Paper.tableII(0.1).design().withErasure(1), convention));
    }
  }

  @Test
  void withoutAnOuterCodeTheLossFallsToTheFloor() {
    Design design = Design.of(7, 0.1, "0.5 x + 0.5 x^2", OuterCode.none());
    assertEquals(0.055, ErrorFloor.erasedEverywhere(design), 1e-15);
    assertEquals(0.055, DensityEvolution.of(design).loss(1e-9), 1e-8);
    assertEquals(0.5, DensityEvolution.of(Design.of(2, 0, "x", OuterCode.none())).loss(1));
  }

  @Test
  void thresholdsInUsersAndErasureInvertTheOneInRate() {
    Design design = Paper.tableII(0.1).design();
    for (Convention convention :
        List.of(Convention.converged(), Convention.converged().withIterations(50))) {
      DensityEvolution analysis = DensityEvolution.of(design, convention);
      for (int users : new int[] {7, 8, 333, 999, 1000}) {
        double rate = threshold(design.withUsers(users), convention);
        assertEquals(users, analysis.userThreshold(rate * (1 - 1e-6)));
        assertEquals(users - 1, analysis.userThreshold(rate * (1 + 1e-6)));
      }
      assertEquals(0.1, analysis.erasureThreshold(analysis.threshold().rate()), 1e-8);
    }
    assertEquals(0, DensityEvolution.of(design.withErasure(0.5)).userThreshold(0.1));
  }

  @ParameterizedTest
  @CsvSource({"0, false", "40, false", "0, true"})
  void aDesignSupportsItsOwnLoadAtItsOwnThreshold(int iterations, boolean singleton) {
    Convention convention = Convention.converged();
    convention = iterations > 0 ? convention.withIterations(iterations) : convention;
    convention = singleton ? convention.withReceiver(ErasureDecoder.singleton()) : convention;
    LdpcEnsemble code = LdpcEnsemble.of(".7 x + .3 x^2", ".5 x^6 + .5 x^12");
    for (int users = 3; users <= 30; users++) {
      DensityEvolution analysis = DensityEvolution.of(Design.of(users, 0.1, "x", code), convention);
      double rate = analysis.threshold().rate();
      assertEquals(users, analysis.userThreshold(rate));
      double erasure = analysis.erasureThreshold(rate);
      assertTrue(erasure >= 0.1 && erasure < 0.1 + 1e-8, "erasure threshold " + erasure);
    }
  }

  @Test
  void aFunctionOfAProbabilityRefusesAnythingElse() {
    DensityEvolution analysis = DensityEvolution.of(Paper.tableII(0.1).design());
    for (double value : new double[] {2, -0.1, Double.NaN}) {
      assertRefused(() -> analysis.timeTransfer(0.233).at(value), "between 0 and 1");
      assertRefused(() -> analysis.codeTransfer(value), "between 0 and 1");
      assertRefused(() -> analysis.outerTransfer().check(value), "between 0 and 1");
    }
    TimeTransfer time = analysis.timeTransfer(0.233);
    assertEquals(time.at(1), time.at(Math.nextUp(1.0)), 1e-15);
  }

  @Test
  void anotherChannelIsSentToTheSoftAnalysis() {
    Design noisy = Paper.tableII(0.1).design().withChannel(GaussianChannel.atEbN0(3));
    assertRefused(() -> DensityEvolution.of(noisy), "adder", "SoftDensityEvolution");
    assertRefused(() -> ErrorFloor.erasedEverywhere(noisy), "adder");
    assertRefused(() -> ErrorFloor.frameErrorRate(noisy), "adder");
  }

  @Test
  void theTransferChartClosesAtTheThreshold() {
    DensityEvolution analysis = DensityEvolution.of(Paper.tableII(0.1).design());
    assertTrue(tunnelIsOpen(analysis, 0.2390));
    assertFalse(tunnelIsOpen(analysis, 0.2392));
  }

  @Test
  void aRunAtTheEdgeOfStabilityEnds() {
    Design edge = Design.of(1, 0.25, "x", LdpcEnsemble.of("x", "x^4"));
    assertEquals(0, DensityEvolution.of(edge).loss(0.5), 1e-10);
  }

  @Test
  void aBudgetCannotReachZero() {
    Convention impossible = Convention.converged().withIterations(50).withTarget(0);
    assertThrows(
        IllegalArgumentException.class, () -> threshold(Paper.tableII(0).design(), impossible));
  }

  private static boolean tunnelIsOpen(DensityEvolution analysis, double rate) {
    for (double p = 0.002; p < 1; p += 0.002) {
      if (analysis.codeTransfer(analysis.timeTransfer(rate).at(p)) >= p) {
        return false;
      }
    }
    return true;
  }
}
