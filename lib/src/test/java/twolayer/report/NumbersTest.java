package twolayer.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0.2588861, 0.258886",
    "0.1, 0.1",
    "-0.0, 0",
    "1000, 1000",
    "12345678.9, 12345679",
    "0.00012345678, 1.235e-4",
    "9.99999e-5, 1e-4",
    "-3e-300, -3e-300",
    "2e15, 2e15",
    "-Infinity, -∞"
  })
  void formats(double value, String text) {
    assertEquals(text, Numbers.format(value));
  }

  @Test
  void keepsAtLeastFourDigitsInAnyColumn() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] column = random.doubles(3, -12, 12).map(Math::exp).toArray();
      for (double value : column) {
        double shown = Double.parseDouble(Numbers.formatFor(column).apply(value));
        assertEquals(value, shown, 5e-4 * value);
      }
    }
  }
}
