package twolayer.access.internal.blind;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.math.RandomStreams;

class SoftSumTest {
  private final RandomGenerator random = RandomStreams.of(1);
  private final SoftSum slot = new SoftSum();

  @Test
  void aSlotAgreesWithEnumerationAtEverySum() {
    for (int degree = 2; degree <= 11; degree++) {
      for (int sum = 1; sum < degree; sum++) {
        int received = sum;
        for (double digits : new double[] {1, 25}) {
          double[] beliefs = randomBeliefs(degree, digits);
          assertRatios(enumerate(beliefs, ones -> ones == received), answer(slot, beliefs, sum));
        }
      }
    }
  }

  @Test
  void anExtremeSumLeavesNoDoubt() {
    double[] beliefs = randomBeliefs(3, 25);
    double one = Double.POSITIVE_INFINITY;
    assertArrayEquals(new double[] {0, 0, 0}, answer(slot, beliefs, 0));
    assertArrayEquals(new double[] {one, one, one}, answer(slot, beliefs, 3));
  }

  @Test
  void anImpossibleSumTellsNothing() {
    assertArrayEquals(new double[] {1, 1}, answer(slot, randomBeliefs(2, 1), -1));
    assertArrayEquals(new double[] {1, 1}, answer(slot, randomBeliefs(2, 1), 3));
  }

  /** With one belief b for all, the binomial coefficients give r / ((d − r) b). */
  @ParameterizedTest
  @CsvSource({
    "100, 50, 1",
    "1000, 500, 1e-30",
    "1000, 4, 1e30",
    "1000, 3, 1e30",
    "1000, 995, 1e-30"
  })
  void aCrowdedSlotSurvivesBeliefsThatContradictIt(int degree, int sum, double belief) {
    double[] beliefs = new double[degree];
    double[] expected = new double[degree];
    Arrays.fill(beliefs, belief);
    Arrays.fill(expected, sum / ((degree - sum) * belief));
    assertRatios(expected, answer(slot, beliefs, sum));
  }

  @ParameterizedTest
  @CsvSource({"100, 37, 30", "100, 90, 3", "1000, 20, 30", "400, 200, 30"})
  void aCrowdedSlotAgreesWithNumbersThatCannotOverflow(int degree, int sum, double digits) {
    double[] beliefs = randomBeliefs(degree, digits);
    BigDecimal[] product = new BigDecimal[sum + 1];
    Arrays.fill(product, BigDecimal.ZERO);
    product[0] = BigDecimal.ONE;
    for (int bit = 1; bit < degree; bit++) {
      BigDecimal belief = BigDecimal.valueOf(beliefs[bit]);
      for (int power = Math.min(bit, sum); power > 0; power--) {
        product[power] =
            product[power].add(product[power - 1].multiply(belief), MathContext.DECIMAL128);
      }
    }
    double expected = product[sum - 1].divide(product[sum], MathContext.DECIMAL128).doubleValue();
    assertEquals(1, answer(slot, beliefs, sum)[0] / expected, 1e-10);
  }

  private double[] randomBeliefs(int degree, double digits) {
    return random.doubles(degree, -digits, digits).map(power -> Math.pow(10, power)).toArray();
  }

  private static double[] answer(SoftSum rule, double[] beliefs, int sum) {
    double[] messages = new double[beliefs.length];
    rule.answer(beliefs.clone(), beliefs.length, sum, messages);
    return messages;
  }

  /** Adds up the weights of all words whose number of ones is allowed. */
  private static double[] enumerate(double[] beliefs, IntPredicate allowed) {
    double[] messages = new double[beliefs.length];
    for (int bit = 0; bit < beliefs.length; bit++) {
      double[] byValue = new double[2];
      for (int word = 0; word < 1 << beliefs.length; word++) {
        double weight = allowed.test(Integer.bitCount(word)) ? 1 : 0;
        for (int other = 0; other < beliefs.length; other++) {
          weight *= other != bit && (word >> other & 1) == 1 ? beliefs[other] : 1;
        }
        byValue[word >> bit & 1] += weight;
      }
      messages[bit] = byValue[1] / byValue[0];
    }
    return messages;
  }

  private static void assertRatios(double[] expected, double[] actual) {
    for (int bit = 0; bit < expected.length; bit++) {
      assertEquals(1, actual[bit] / expected[bit], 1e-10);
    }
  }
}
