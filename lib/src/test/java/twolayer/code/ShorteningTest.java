package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static twolayer.Refusals.assertRefused;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShorteningTest {
  /** Of the 759 octads, 506 miss a given point, and so do half of the 2,576 dodecads. */
  @Test
  void theGolayCodeKeepsTheWordsThatAreZeroThere() {
    LinearCode code = GolayCode.of(24).withShortened(0);
    assertEquals(List.of(23, 11), List.of(code.length(), code.dimension()));
    assertEquals(
        List.of(1, 506, 1_288, 253),
        code.weightEnumerator().stream().map(BigInteger::intValue).filter(n -> n > 0).toList());
    assertEquals(Decoding.BLOCK_MAP, code.defaultDecoding());
  }

  @Test
  void puncturedBitsStayPunctured() {
    LinearCode code = GolayCode.of(24).withPunctured(1, 23).withShortened(5, 0);
    assertArrayEquals(new int[] {0, 21}, code.puncturedBits());
    assertEquals(10 / 20.0, code.rate());
  }

  @Test
  void aBaseColumnStandsForItsBits() {
    QuasiCyclicCode whole =
        QuasiCyclicCode.of("toy", new int[][] {{0, -1, 1, 0}, {2, 1, -1, 0}}, 3)
            .withPuncturedColumns(2);
    QuasiCyclicCode code = whole.withShortenedColumns(1);
    assertEquals(whole.withShortened(3, 4, 5).parityCheck(), code.parityCheck());
    assertArrayEquals(new int[] {1}, code.puncturedColumns());
  }

  @Test
  void refusesWhatLeavesNoCode() {
    LinearCode hamming = BchCode.of(7, 4);
    assertRefused(() -> hamming.withShortened(7), "shortened bit");
    assertRefused(() -> hamming.withShortened(0, 1, 2, 3), "no message bit", "shorten fewer");
    assertRefused(() -> hamming.withShortened(0, 1, 2, 3, 4, 5, 6), "every bit");
    assertRefused(() -> hamming.withPunctured(2).withShortened(2), "both shortened");
  }
}
