package twolayer.code.internal.soft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.code.BchCode;
import twolayer.code.LinearCode;
import twolayer.code.ReedMullerCode;
import twolayer.code.internal.decoding.CheckColumns;
import twolayer.internal.belief.Odds;
import twolayer.internal.gf2.InformationSet;
import twolayer.internal.gf2.PackedBits;
import twolayer.math.RandomStreams;

/** Order 2 against the trellis, on BCH (31,21). */
class NearbyCodewordsTest {
  private static final int WORDS = 400;

  private final LinearCode code = BchCode.of(31, 21);
  private final WordRule exact = new SyndromeTrellis(new CheckColumns(code));
  private final WordRule nearby =
      new NearbyCodewords(PackedBits.generator(code.dimension(), code::encode), 2);
  private final RandomGenerator random = RandomStreams.of(1);

  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void almostAlwaysFindsTheLikeliestWord(double ebn0) {
    int found = 0;
    for (int word = 0; word < WORDS; word++) {
      double[] odds = NoisyWord.draw(code, ebn0, random).odds();
      found += Arrays.equals(likeliest(exact, odds), likeliest(nearby, odds)) ? 1 : 0;
    }
    assertTrue(found >= 0.99 * WORDS, "found " + found);
  }

  /**
   * Order 0 alone misses the likeliest word often. With k = 21, the last decisions go to order 6.
   */
  @Test
  void theLastDecisionsFindWhatALowOrderMisses() {
    WordRule lazy = new NearbyCodewords(PackedBits.generator(code.dimension(), code::encode), 0);
    int missed = 0;
    for (int word = 0; word < 100; word++) {
      double[] odds = NoisyWord.draw(code, 0, random).odds();
      double[] others = lazy.finalExtrinsic(odds, Marginal.MAX);
      int[] best = likeliest(exact, odds);
      assertArrayEquals(
          best,
          IntStream.range(0, odds.length)
              .map(bit -> Odds.decide(odds[bit] * others[bit]))
              .toArray());
      missed += Arrays.equals(best, likeliest(lazy, odds)) ? 0 : 1;
    }
    assertTrue(missed > 20, "missed " + missed);
  }

  /** Odds that are too sure, or not sure enough, both cost information. */
  @ParameterizedTest
  @ValueSource(doubles = {-10, -2, 1, 4})
  void losesAtMostAHundredthOfABit(double ebn0) {
    double divergence = 0;
    for (int word = 0; word < WORDS; word++) {
      double[] odds = NoisyWord.draw(code, ebn0, random).odds();
      double[] truth = exact.extrinsic(odds, Marginal.SUM);
      double[] estimate = nearby.extrinsic(odds, Marginal.SUM);
      for (int bit = 0; bit < odds.length; bit++) {
        divergence += divergence(truth[bit], estimate[bit]);
      }
    }
    assertEquals(0, divergence / WORDS / code.length(), 0.01);
  }

  /** The estimate is exact where only one bit is not chosen: for a single parity check. */
  @Test
  void countsTheUntriedWordsOfOneCheckExactly() {
    LinearCode parity = ReedMullerCode.of(4, 3);
    double[] odds = NoisyWord.draw(parity, -3, random).odds();
    int leastSure = InformationSet.surestFirst(Arrays.stream(odds).map(Math::log).toArray())[15];
    double product = 1;
    for (int bit = 0; bit < odds.length; bit++) {
      product *= bit == leastSure ? 1 : (1 - odds[bit]) / (1 + odds[bit]);
    }
    WordRule rule = new NearbyCodewords(PackedBits.generator(15, parity::encode), 1);
    assertEquals(
        (1 - product) / (1 + product), rule.extrinsic(odds, Marginal.SUM)[leastSure], 1e-7);
  }

  @Test
  void staysSureOfWhatKnownBitsDetermineAmongManyWeakOnes() {
    int[] check = code.parityCheck().row(0);
    double[] odds = random.doubles(code.length(), 0.5, 2).toArray();
    Arrays.stream(check).skip(1).forEach(bit -> odds[bit] = Odds.of(0));
    assertEquals(0, Odds.certain(nearby.extrinsic(odds, Marginal.SUM)[check[0]]));
  }

  private static int[] likeliest(WordRule rule, double[] odds) {
    double[] others = rule.extrinsic(odds, Marginal.MAX);
    return IntStream.range(0, odds.length)
        .map(bit -> Odds.decide(odds[bit] * others[bit]))
        .toArray();
  }

  /** Returns the Kullback-Leibler divergence of two odds, in bits. */
  private static double divergence(double truth, double estimate) {
    double one = truth / (1 + truth);
    return (one * Math.log(truth / estimate) + Math.log((1 + estimate) / (1 + truth)))
        / Math.log(2);
  }
}
