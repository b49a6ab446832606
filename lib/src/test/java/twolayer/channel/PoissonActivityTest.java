package twolayer.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoissonActivityTest {
  /** The values come from a separate implementation in Python. */
  @ParameterizedTest
  @CsvSource({"4, 7, 9, 11", "6, 9, 12, 15", "20, 26, 31, 35"})
  void designUsersMatchTheReference(double mean, int tenth, int hundredth, int thousandth) {
    PoissonActivity activity = PoissonActivity.withMean(mean);
    assertEquals(tenth, activity.designUsers(0.1));
    assertEquals(hundredth, activity.designUsers(0.01));
    assertEquals(thousandth, activity.designUsers(0.001));
  }

  @Test
  void drawsFollowThePoissonLaw() {
    PoissonActivity activity = PoissonActivity.withMean(1);
    assertEquals(1 - 2 / Math.E, activity.outage(1), 1e-14);
    int[] draws = IntStream.range(0, 10_000).map(frame -> activity.activeUsers(1, frame)).toArray();
    // Both tolerances are four standard deviations.
    assertEquals(1, IntStream.of(draws).average().orElseThrow(), 0.04);
    assertEquals(1 / Math.E, (double) IntStream.of(draws).filter(n -> n == 0).count() / 1e4, 0.02);
  }

  @Test
  void impossibleTargetsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> PoissonActivity.withMean(6).designUsers(0));
    assertThrows(
        IllegalArgumentException.class, () -> PoissonActivity.withMean(999).designUsers(0.1));
  }
}
