package twolayer.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.Recursion;
import twolayer.code.ProfileKind;
import twolayer.code.ReedMullerCode;

/**
 * The fast method comes within 0.2% of the best known rates. They come from a separate Python and C
 * implementation, which ran sequential quadratic programming from many starts.
 */
class BestKnownRatesTest {
  @ParameterizedTest
  @CsvSource({
    "2, 0.1, .64805", "3, 0.1, .49938", "4, 0.1, .40094", "5, 0.1, .33371",
    "6, 0.1, .28489", "7, 0.1, .24580", "9, 0.1, .19050", "12, 0.1, .14228",
    "17, 0.1, .10009", "20, 0.1, .08496", "31, 0.1, .05467", "7, 0, .26824"
  })
  void ldpc(int users, double erasure, double best) {
    assertReaches(best, Optimizer.of(users, erasure).withErrorFloor(1), Convention.converged());
  }

  @Test
  void noOuterCode() {
    assertReaches(0.2805, Optimizer.of(7, 0).withFamily(Family.none()), Convention.converged());
  }

  @ParameterizedTest
  @CsvSource({"6, PAPER, .2592", "31, PAPER, .0514", "6, GRAPH, .2773", "31, GRAPH, .0534"})
  void reedMullerUpToLength128(int users, Recursion recursion, double best) {
    Optimum optimum =
        assertReaches(
            best,
            Optimizer.of(users, 0.1).withFamily(Family.reedMuller(7)).withStarts(2),
            Convention.converged().withProfile(ProfileKind.LINEAR).withRecursion(recursion));
    assertEquals(ReedMullerCode.of(7, 5), optimum.design().outer());
  }

  @ParameterizedTest
  @CsvSource({"7, .2037", "9, .1593", "12, .1199"})
  void reedMullerUpToLength16(int users, double best) {
    Optimizer search = Optimizer.of(users, 0.1).withFamily(Family.reedMuller(4));
    Optimum optimum = assertReaches(best, search, Convention.converged());
    assertEquals(ReedMullerCode.of(4, 3), optimum.design().outer());
  }

  private static Optimum assertReaches(double best, Optimizer search, Convention convention) {
    Optimum optimum = search.withConvention(convention).run();
    assertTrue(optimum.rate() >= 0.998 * best, optimum::toString);
    assertTrue(DensityEvolution.of(optimum.design(), convention).decodes(optimum.rate()));
    return optimum;
  }
}
