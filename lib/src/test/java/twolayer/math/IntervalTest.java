package twolayer.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 1000, 1_000_000_000})
  void noHitHasAClosedForm(long trials) {
    double upper = -Math.expm1(Math.log(0.025) / (double) trials);
    Estimate none = Estimate.ofTrials(0, trials);
    assertEquals(0, none.lower());
    assertEquals(upper, none.upper(), 1e-6 * upper);
    assertEquals(1 - upper, Estimate.ofTrials(trials, trials).lower(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "3, 10", "50, 100000"})
  void eachEndLeavesTwoAndAHalfPercentInItsTail(int hits, int trials) {
    Interval interval = Interval.binomial(hits, trials);
    assertEquals(
        0.025,
        new BinomialDistribution(trials, interval.upper()).cumulativeProbability(hits),
        1e-9);
    assertEquals(
        0.975,
        new BinomialDistribution(trials, interval.lower()).cumulativeProbability(hits - 1),
        1e-9);
  }

  @Test
  void impossibleCountsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> Interval.binomial(3, 2));
    assertThrows(IllegalArgumentException.class, () -> new Interval(0, Double.NaN));
  }
}
