package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import twolayer.math.RandomStreams;

class SoftTimeNodeTest {
  @Test
  void matchesSlotsWorkedByHand() {
    assertEquals(1.0 / 3, SoftTimeNode.message(1, 0.5, 0.5), 1e-15);
    assertEquals(0.2, SoftTimeNode.message(1, 0.8), 1e-15);
    assertEquals(0.05 / 0.55, SoftTimeNode.message(2, 0.9, 1, 0.5, 0), 1e-15);
    assertEquals(0.5, SoftTimeNode.message(ERASED, 0.9));
  }

  @Test
  void isCertainExactlyWhereThePapersRuleIs() {
    RandomGenerator random = RandomStreams.of(2);
    for (int trial = 0; trial < 500; trial++) {
      int[] sent = random.ints(random.nextInt(7), 0, 2).toArray();
      int sum = Arrays.stream(sent).sum() + random.nextInt(2);
      int[] known = Arrays.stream(sent).map(bit -> random.nextBoolean() ? bit : ERASED).toArray();
      double soft =
          SoftTimeNode.message(
              sum, Arrays.stream(known).mapToDouble(bit -> bit == ERASED ? 0.5 : bit).toArray());
      int hard = TimeNode.message(sum, known);
      assertTrue(hard == ERASED ? soft > 0 && soft < 1 : soft == hard);
    }
  }

  @Test
  void withNothingKnownAThousandUsersShareTheSum() {
    double[] others = new double[999];
    Arrays.fill(others, 0.5);
    assertEquals(0.123, SoftTimeNode.message(123, others), 1e-12);
  }

  @Test
  void refusesWhatCannotBe() {
    assertRefused(() -> SoftTimeNode.message(0, 1, 0.5), "cannot have the output 0");
    assertRefused(() -> SoftTimeNode.message(1, Double.NaN), "others", "NaN");
  }
}
