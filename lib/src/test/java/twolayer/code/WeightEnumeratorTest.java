package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.math.BinaryMatrix;
import twolayer.math.PlainAlgebra;
import twolayer.math.RandomStreams;

/** Weights, the union bound, and what puncturing does to them. */
class WeightEnumeratorTest {
  private static final int LENGTH = 11;

  @Test
  void countsWhatATestOfEveryWordCountsAndBoundsTheExactProfile() {
    RandomGenerator random = RandomStreams.of(1);
    for (int trial = 0; trial < 40; trial++) {
      BinaryMatrix matrix = PlainAlgebra.random(2 + trial % 9, LENGTH, 0.5, random);
      int unsent = trial % 3;
      if (PlainAlgebra.rank(matrix, IntStream.range(0, unsent)) < unsent) {
        continue;
      }
      LinearCode code =
          LinearCode.of("random", matrix).withPunctured(IntStream.range(0, unsent).toArray());
      assertEquals(byTrial(matrix, unsent), code.weightEnumerator());
      for (int e = 0; e <= code.sentLength(); e++) {
        double bound = code.profile(ProfileKind.UNION).failureProbability(e);
        assertTrue(bound >= code.profile().failureProbability(e) - 1e-12 && bound <= 1);
      }
    }
  }

  /** A Hamming code has n (n − 1) / 6 words of weight 3. */
  @Test
  void reachesALongCodeThroughItsDual() {
    List<BigInteger> counts = BchCode.of(1023, 1013).weightEnumerator();
    assertEquals(BigInteger.valueOf(1023 * 1022 / 6), counts.get(3));
    assertEquals(BigInteger.TWO.pow(1013), counts.stream().reduce(BigInteger::add).orElseThrow());
  }

  @Test
  void theUnionBoundIsExactWhileNoPatternCoversTwoCodewords() {
    ErasureProfile union = ReedMullerCode.of(4, 2).profile(ProfileKind.UNION);
    assertEquals(0, union.failureProbability(3));
    assertEquals(140.0 / 1820, union.failureProbability(4), 1e-13);
    assertEquals(140.0 * 12 / 4368, union.failureProbability(5), 1e-13);
    assertEquals("union profile of RM (4,2)", union.toString());

    ErasureProfile golay = GolayCode.of(24).profile(ProfileKind.UNION);
    assertEquals((759.0 * 495 / 735471) + (2576.0 / 2704156), golay.failureProbability(12), 1e-13);
  }

  @Test
  void puncturingTheExtendedGolayCodeGivesThePerfectOne() {
    LinearCode punctured = GolayCode.of(24).withPunctured(5);
    assertEquals(12.0 / 23, punctured.rate());
    assertEquals(7, punctured.minimumDistance().orElseThrow());
    assertEquals(GolayCode.of(23).profile().exactCounts(), punctured.profile().exactCounts());
    assertEquals(Decoding.BLOCK_MAP, punctured.defaultDecoding());
    assertNotEquals(GolayCode.of(24).withPunctured(6), punctured);
  }

  @Test
  void refusesWhatIsOutOfReachOrHasNoMeaning() {
    assertRefused(() -> ReedMullerCode.of(7, 3).weightEnumerator(), "2^64 and 2^64", "sampled");
    assertRefused(
        () -> LdpcEnsemble.regular(3, 6).transfer(Decoding.PEELING, ProfileKind.UNION), "one code");

    assertRefused(() -> ReedMullerCode.of(3, 1).withPunctured(0, 1, 2, 3), "only 3 of these 4");
    assertRefused(() -> ReedMullerCode.of(3, 1).withPunctured(8), "punctured bit");
  }

  private static List<BigInteger> byTrial(BinaryMatrix matrix, int unsent) {
    long[] counts = new long[LENGTH - unsent + 1];
    for (int word = 0; word < 1 << LENGTH; word++) {
      int ones = word;
      int[] bits = IntStream.range(0, LENGTH).map(bit -> (ones >> bit) & 1).toArray();
      counts[Integer.bitCount(word >> unsent)] += PlainAlgebra.passesChecks(matrix, bits) ? 1 : 0;
    }
    return Arrays.stream(counts).mapToObj(BigInteger::valueOf).toList();
  }
}
