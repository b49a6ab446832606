package twolayer.access.internal.unsourced;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.code.LinearCode;
import twolayer.code.ReedMullerCode;
import twolayer.math.RandomStreams;

class WordSearchTest {
  private final LinearCode code = ReedMullerCode.ofOrder(1).withLength(128);
  private final WordSearch decoder = new WordSearch(code);
  private final List<int[]> codewords =
      IntStream.range(0, 1 << code.dimension())
          .mapToObj(m -> IntStream.range(0, code.dimension()).map(bit -> (m >> bit) & 1).toArray())
          .map(code::encode)
          .toList();

  /** The search skips unpromising words, so it may miss the best one now and then. */
  @Test
  void almostAlwaysFindsTheLikeliestOfAllCodewords() {
    RandomGenerator random = RandomStreams.of(1);
    int found = 0;
    int foundWithoutFlips = 0;
    for (int[] sent : codewords) {
      double[] evidence =
          Arrays.stream(sent)
              .mapToDouble(bit -> 2 * bit - 1 + 2.5 * RandomStreams.gaussian(random))
              .toArray();
      int[] likeliest =
          codewords.stream().max(Comparator.comparingDouble(w -> fit(w, evidence))).orElseThrow();
      int[] word = decoder.decode(evidence, evidence, 135);
      assertArrayEquals(code.encode(code.message(word)), word);
      found += Arrays.equals(likeliest, word) ? 1 : 0;
      foundWithoutFlips += Arrays.equals(likeliest, decoder.decode(evidence, evidence, 0)) ? 1 : 0;
    }
    assertTrue(found >= 0.98 * codewords.size(), "found " + found);
    assertTrue(foundWithoutFlips < 0.8 * codewords.size(), "the noise is too weak for this test");
  }

  private static double fit(int[] word, double[] evidence) {
    double fit = 0;
    for (int bit = 0; bit < word.length; bit++) {
      fit += word[bit] * evidence[bit];
    }
    return fit;
  }
}
