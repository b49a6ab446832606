package twolayer.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class RoundingTest {
  @Test
  void countsAgreeWithIntegerArithmetic() {
    for (int percent = 1; percent <= 100; percent++) {
      for (int count = 1; count <= 200; count++) {
        assertEquals(
            (100 * count + percent - 1) / percent, Rounding.ceil(count / (percent / 100.0)));
        assertEquals((count * percent + 50) / 100, Rounding.nearest(count * (percent / 100.0)));
      }
    }
  }

  @Test
  void largestRemaindersGetTheRest() {
    assertArrayEquals(new int[] {0, 5, 4, 1}, Rounding.apportion(new double[] {0, 47, 44, 9}, 10));
  }

  @Test
  void limitsArePrintedRoundedDown() {
    assertEquals("0.666666", Rounding.printDown(2.0 / 3));
    assertEquals("0.3", Rounding.printDown(0.3));
  }
}
