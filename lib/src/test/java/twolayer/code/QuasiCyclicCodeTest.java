package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import org.junit.jupiter.api.Test;
import twolayer.math.BinaryMatrix;

class QuasiCyclicCodeTest extends OuterCodeContract {
  private static final int[][] TOY = {{0, -1, 1, 0}, {2, 1, -1, 0}};

  @Override
  QuasiCyclicCode example() {
    int[][] shifts = {{0, 3, 9, 4, 0, -1}, {5, 1, -1, 12, 0, 0}, {7, 11, 2, 6, -1, 0}};
    return QuasiCyclicCode.of("example", shifts, 13);
  }

  @Test
  void shiftsEachIdentityBlockToTheRight() {
    assertEquals(
        BinaryMatrix.parse(
            "100 000 010 100/010 000 001 010/001 000 100 001/"
                + "001 010 000 100/100 001 000 010/010 100 000 001"),
        QuasiCyclicCode.of("toy", TOY, 3).parityCheck());
  }

  @Test
  void takesShiftsModuloTheLiftingAndSaysSo() {
    QuasiCyclicCode code =
        QuasiCyclicCode.of("toy", new int[][] {{3, -1, Integer.MAX_VALUE, 0}, {5, 1, -1, 6}}, 3);
    assertEquals(QuasiCyclicCode.of("toy", TOY, 3).parityCheck(), code.parityCheck());
    assertTrue(code.notes().toString().contains("modulo"));
  }

  @Test
  void puncturesWholeColumns() {
    QuasiCyclicCode whole = QuasiCyclicCode.of("toy", TOY, 3);
    QuasiCyclicCode code = whole.withPuncturedColumns(1);
    assertArrayEquals(new int[] {3, 4, 5}, code.puncturedBits());
    assertArrayEquals(new int[] {1}, code.puncturedColumns());
    assertEquals(6.0 / 9, code.rate());
    assertNotEquals(whole, code);
    assertEquals(whole, code.withPuncturedColumns());
  }

  @Test
  void refusesWhatIsNoBaseMatrix() {
    assertRefused(() -> QuasiCyclicCode.of("toy", TOY, 0), "lifting");
    assertRefused(() -> QuasiCyclicCode.of("toy", TOY, 1_000_000), "4,000,000 bits");
    assertRefused(() -> QuasiCyclicCode.of("toy", new int[0][], 2), "one row");
    assertRefused(() -> QuasiCyclicCode.of("toy", new int[][] {{0, 1}, {0}}, 2), "row 1", "has 1");
    assertRefused(() -> QuasiCyclicCode.of("toy", new int[][] {{0, -2}}, 2), "-2");
    assertRefused(() -> example().withPuncturedColumns(6), "punctured column", "6");
  }
}
