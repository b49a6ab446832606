package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.math.BinaryMatrix;
import twolayer.math.Bits;
import twolayer.math.PlainAlgebra;
import twolayer.math.RandomStreams;

class LinearCodeTest extends OuterCodeContract {
  private static final class Hamming extends LinearCode {
    Hamming() {
      super("Hamming (7,4)", BinaryMatrix.parse("1010101/0110011/0001111"));
    }
  }

  /** A dense matrix with every row twice: a rank past one long, and many redundant gap rows. */
  @Override
  OuterCode example() {
    BinaryMatrix once = PlainAlgebra.random(70, 100, 0.4, RandomStreams.of(1));
    int[][] twice = IntStream.range(0, 140).mapToObj(i -> once.row(i / 2)).toArray(int[][]::new);
    return LinearCode.of("dense", BinaryMatrix.ofRows(100, twice));
  }

  private static LinearCode code(String matrix) {
    return LinearCode.of("example", BinaryMatrix.parse(matrix));
  }

  @Test
  void aSubclassNeedsOnlyANameAndAMatrix() {
    LinearCode code = new Hamming();
    assertEquals(Decoding.BLOCK_MAP, code.defaultDecoding());
    assertEquals(OptionalInt.of(3), code.minimumDistance());
    assertEquals(7.0 / 35, code.profile().failureProbability(3)); // seven codewords of weight 3
  }

  @Test
  void countsARedundantRowOutAndSaysSo() {
    LinearCode code = code("110/011/101");
    assertEquals(1.0 / 3, code.rate());
    assertTrue(code.notes().get(0).startsWith("1 of the 3 checks is redundant"));
    assertEquals(List.of(), new Hamming().notes());
  }

  @Test
  void encodesWhereTheFirstAndLastColumnsAreSingular() {
    LinearCode code = code("1100/0011");
    Set<String> codewords = new HashSet<>();
    for (int[] message : new int[][] {{0, 0}, {0, 1}, {1, 0}, {1, 1}}) {
      codewords.add(Bits.format(code.encode(message)));
      assertArrayEquals(message, code.message(code.encode(message)));
    }
    assertEquals(Set.of("0 0 0 0", "1 1 0 0", "0 0 1 1", "1 1 1 1"), codewords);
    assertEquals("e e", Bits.format(code.message(new int[] {ERASED, ERASED, ERASED, ERASED})));
  }

  @Test
  void resolvesABitThatACheckFixesAlthoughAllAreErased() {
    Map.of(Decoding.PEELING, "0 e e", Decoding.BITWISE_MAP, "0 e e", Decoding.BLOCK_MAP, "e e e")
        .forEach(
            (decoding, expected) -> {
              int[] bits = {ERASED, ERASED, ERASED};
              code("100/011").decoder(decoding).fillIn(bits);
              assertEquals(expected, Bits.format(bits));
            });
  }

  @Test
  void peelsOneRoundAtATime() {
    int[] bits = {1, ERASED, ERASED, ERASED};
    assertEquals(6, code("1100/0110/0011").decoder(Decoding.PEELING).fillIn(bits));
    assertEquals("1 1 e e", Bits.format(bits));
  }

  @Test
  void encodesForAnyMatrix() {
    RandomGenerator random = RandomStreams.of(4);
    for (int trial = 0; trial < 150; trial++) {
      int rows = random.nextInt(220);
      double density = Math.pow(0.005, random.nextDouble());
      BinaryMatrix matrix =
          PlainAlgebra.random(rows, rows + random.nextInt(1, 40), density, random);
      LinearCode code = LinearCode.of("random", matrix);
      int[] message = random.ints(code.dimension(), 0, 2).toArray();
      assertTrue(PlainAlgebra.passesChecks(matrix, code.encode(message)), "trial " + trial);
      assertArrayEquals(message, code.message(code.encode(message)));
    }
  }

  @Test
  void findsTheDistanceThatATestOfAllWordsFinds() {
    RandomGenerator random = RandomStreams.of(5);
    for (int trial = 0; trial < 60; trial++) {
      BinaryMatrix matrix = PlainAlgebra.random(random.nextInt(11), 11, 0.5, random);
      OptionalInt lightest =
          IntStream.range(1, 1 << 11)
              .mapToObj(word -> IntStream.range(0, 11).map(bit -> (word >> bit) & 1).toArray())
              .filter(word -> PlainAlgebra.passesChecks(matrix, word))
              .mapToInt(word -> Arrays.stream(word).sum())
              .min();
      assertEquals(lightest, LinearCode.of("random", matrix).minimumDistance(), matrix.toString());
    }
  }

  @Test
  void isAnalyzedByItsDegreesUnderPeelingAndSaysSo() {
    int[][] rows =
        IntStream.range(0, 20)
            .mapToObj(row -> IntStream.range(4 * (row / 2) + row % 2, 4 * (row / 2) + 3).toArray())
            .toArray(int[][]::new);
    OuterTransfer transfer =
        LinearCode.of("example", BinaryMatrix.ofRows(40, rows))
            .transfer(Decoding.PEELING); // 1110/0110, ten times
    assertEquals(Map.of(0, 0.25, 1, 0.25, 2, 0.5), transfer.bitDegrees().fractions());
    assertEquals(0.4 * 0.5 + 0.6 * 0.75, transfer.check(0.5), 1e-15); // ρ = 0.4 x + 0.6 x²
    assertTrue(transfer.description().startsWith("degree distributions of example"));
  }

  @Test
  void isAnalyzedByItsProfileUnderMapDecodingAndSaysSo() {
    LinearCode code = new Hamming();
    assertEquals("exact profile of Hamming (7,4)", code.transfer(Decoding.BLOCK_MAP).description());
    String bitwise = code.transfer(Decoding.BITWISE_MAP, ProfileKind.STEP).description();
    assertTrue(bitwise.startsWith("step profile") && bitwise.contains("lower bound"), bitwise);
  }

  @Test
  void refusesAMatrixThatLeavesNoMessage() {
    assertRefused(() -> code("10/01/11"), "dimension", "rank 2");
  }
}
