package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.math.BinaryMatrix;

class ProtographTest {
  private static final int[][] EDGES = {{0, 0, 1, 0, 2}, {1, 1, 0, 1, 3}, {1, 2, 0, 2, 1}};
  private static final Protograph AR4JA = Protograph.of("AR4JA", EDGES).withPuncturedColumns(4);

  /** Three shifts in one block always close a cycle of 6, so a prime lifting cannot pass that. */
  @ParameterizedTest
  @CsvSource({"3, 4", "101, 6", "100, 8", "512, 10"})
  void everyCopyOfANodeHasItsEdges(int lifting, int girth) {
    QuasiCyclicCode code = AR4JA.lift(lifting);
    BinaryMatrix matrix = code.parityCheck();
    for (int row = 0; row < 3 * lifting; row++) {
      int[] counts = new int[5];
      Arrays.stream(matrix.row(row)).forEach(bit -> counts[bit / lifting]++);
      assertArrayEquals(EDGES[row / lifting], counts);
    }
    for (int bit = 0; bit < 5 * lifting; bit++) {
      int[] counts = new int[3];
      Arrays.stream(matrix.column(bit)).forEach(row -> counts[row / lifting]++);
      int column = bit / lifting;
      assertArrayEquals(Arrays.stream(EDGES).mapToInt(row -> row[column]).toArray(), counts);
    }
    assertArrayEquals(IntStream.range(4 * lifting, 5 * lifting).toArray(), code.puncturedBits());
    assertTrue(matrix.girth().orElseThrow() >= girth);
    assertEquals(code, AR4JA.lift(lifting));
  }

  @Test
  void aLengthGivesTheLiftingAndASeedTheShifts() {
    assertEquals(0.5, AR4JA.rate());
    assertEquals(200, AR4JA.build(500, 7).dimension());
    assertEquals(AR4JA.build(500, 7), AR4JA.build(500, 7));
    assertNotEquals(AR4JA.build(500, 7), AR4JA.build(500, 8));
    assertRefused(() -> AR4JA.build(501, 1), "multiple of the 5 columns", "505");
  }

  @Test
  void shorteningTakesAColumnAwayAndKeepsThePuncturing() {
    Protograph shorter = AR4JA.withShortenedColumns(1);
    assertArrayEquals(new int[][] {{0, 1, 0, 2}, {1, 0, 1, 3}, {1, 0, 2, 1}}, shorter.edges());
    assertArrayEquals(new int[] {3}, shorter.puncturedColumns());
    assertEquals(1 / 3.0, shorter.rate());
    assertRefused(() -> AR4JA.withShortenedColumns(4), "both shortened", "punctured");
    assertRefused(() -> AR4JA.withShortenedColumns(0, 1), "no message bit");
  }

  @Test
  void refusesWhatIsNoProtograph() {
    assertRefused(() -> AR4JA.lift(2), "lifting", "between 3");
    assertRefused(() -> AR4JA.lift(1_000_000), "5,000,000 bits");
    assertRefused(() -> AR4JA.transfer(Decoding.BLOCK_MAP), "give it a lifting");
    assertRefused(() -> AR4JA.withPuncturedColumns(0, 1, 2, 3), "puncture fewer");
    assertRefused(() -> Protograph.of("p", new int[][] {{1, -1, 1}}), "edges", "-1");
    assertRefused(() -> Protograph.of("p", new int[][] {{1, 1, 1}, {1}}), "one length");
  }
}
