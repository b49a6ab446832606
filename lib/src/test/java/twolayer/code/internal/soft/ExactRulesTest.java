package twolayer.code.internal.soft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.code.internal.decoding.CheckColumns;
import twolayer.internal.gf2.PackedBits;
import twolayer.math.BinaryMatrix;
import twolayer.math.RandomStreams;

class ExactRulesTest {
  /** Odds beyond 2^±700 are only held to be that sure. */
  private static final double SUREST_LOG = 700 * Math.log(2);

  enum Input {
    FAINT,
    NOISY,
    WIDE,
    /** Erased or certain, and mostly of no codeword. */
    EXTREME;

    double[] draw(int length, RandomGenerator random) {
      return random.doubles(length, -1, 1).map(u -> Math.pow(2, exponent(u))).toArray();
    }

    private double exponent(double uniform) {
      return switch (this) {
        case FAINT -> 0.01 * uniform;
        case NOISY -> 6 * uniform;
        case WIDE -> 100 * uniform;
        case EXTREME -> 100 * Math.rint(1.5 * uniform);
      };
    }
  }

  /** With an order of k, ordered statistics tries every word. */
  @Property(tries = 300, seed = "1")
  void giveTheMarginalsOfEnumeration(
      @ForAll long seed, @ForAll Input input, @ForAll Marginal marginal) {
    RandomGenerator random = RandomStreams.of(seed);
    LinearCode code = randomCode(random);
    double[] odds = input.draw(code.length(), random);
    long[][] generator = PackedBits.generator(code.dimension(), code::encode);
    Enumeration all = new Enumeration(code);
    for (WordRule rule :
        List.of(
            new SyndromeTrellis(new CheckColumns(code)),
            new AllCodewords(generator, code.length()),
            new NearbyCodewords(generator, code.dimension()))) {
      double[] extrinsic = rule.extrinsic(odds, marginal);
      for (int bit = 0; bit < odds.length; bit++) {
        assertEquals(
            clip(all.logExtrinsic(odds, bit, marginal)),
            clip(Math.log(extrinsic[bit])),
            1e-7,
            rule.getClass().getSimpleName());
      }
    }
  }

  @Property(tries = 300, seed = "2")
  void blockMapErasesWhereTheLikeliestWordsDiffer(@ForAll long seed, @ForAll Input input) {
    RandomGenerator random = RandomStreams.of(seed);
    LinearCode code = randomCode(random);
    double[] odds = input.draw(code.length(), random);
    List<int[]> best = new Enumeration(code).likeliest(odds);
    int[] expected = best.get(0).clone();
    for (int[] word : best) {
      Arrays.setAll(expected, bit -> word[bit] == expected[bit] ? word[bit] : ERASED);
    }
    assertArrayEquals(
        expected, ((OuterDecoder.Soft) code.decoder(Decoding.BLOCK_MAP)).decide(odds));
  }

  @Property(tries = 300, seed = "3")
  void bitwiseMapDecidesByThePosterior(@ForAll long seed, @ForAll Input input) {
    RandomGenerator random = RandomStreams.of(seed);
    LinearCode code = randomCode(random);
    double[] odds = input.draw(code.length(), random);
    Enumeration all = new Enumeration(code);
    int[] decided = ((OuterDecoder.Soft) code.decoder(Decoding.BITWISE_MAP)).decide(odds);
    for (int bit = 0; bit < odds.length; bit++) {
      double posterior = Math.log(odds[bit]) + all.logExtrinsic(odds, bit, Marginal.SUM);
      assertEquals(Math.abs(posterior) < 1e-5 ? ERASED : posterior > 0 ? 1 : 0, decided[bit]);
    }
  }

  /** Each of these checks forces a bit to 0 that is surely 1. Two free bits must not notice. */
  @Test
  void theTrellisSurvivesAContradictionInEveryCheck() {
    int rank = SyndromeTrellis.MAX_RANK;
    int[][] checks = new int[rank][];
    Arrays.setAll(checks, row -> new int[] {row});
    LinearCode code = LinearCode.of("forced", BinaryMatrix.ofRows(rank + 2, checks));
    double[] odds = new double[code.length()];
    Arrays.fill(odds, WordRule.STRONGEST);
    double[] expected = new double[code.length()];
    Arrays.fill(expected, rank, rank + 2, 1);
    WordRule trellis = new SyndromeTrellis(new CheckColumns(code));
    for (Marginal marginal : Marginal.values()) {
      assertArrayEquals(expected, trellis.extrinsic(odds, marginal), 1e-12);
    }
  }

  /** Rows may be empty or redundant, and columns empty or repeated. */
  private static LinearCode randomCode(RandomGenerator random) {
    int length = 1 + random.nextInt(11);
    double density = random.nextDouble();
    int[][] rows = new int[random.nextInt(length)][];
    Arrays.setAll(
        rows,
        row -> IntStream.range(0, length).filter(bit -> random.nextDouble() < density).toArray());
    return LinearCode.of("random", BinaryMatrix.ofRows(length, rows));
  }

  private static double clip(double log) {
    return Math.max(-SUREST_LOG, Math.min(SUREST_LOG, log));
  }
}
