package twolayer.code.internal.soft;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import twolayer.code.BchCode;
import twolayer.code.Decoding;
import twolayer.code.GolayCode;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.code.ReedMullerCode;
import twolayer.internal.belief.Odds;
import twolayer.internal.run.Workers;
import twolayer.math.RandomStreams;

class SoftMapDecoderTest {
  private final RandomGenerator random = RandomStreams.of(1);

  static Stream<LinearCode> codes() {
    return Stream.of(
        ReedMullerCode.of(7, 5),
        ReedMullerCode.of(7, 1),
        ReedMullerCode.of(7, 3),
        GolayCode.of(24).withPunctured(0, 7),
        BchCode.of(63, 24),
        BchCode.of(63, 45),
        BchCode.of(127, 64));
  }

  @ParameterizedTest
  @CsvSource({
    "63, 57, syndrome trellis",
    "127, 113, syndrome trellis",
    "31, 16, sum over all codewords",
    "255, 9, sum over all codewords",
    "63, 24, 'ordered statistics, order 4 and at last 6'",
    "63, 39, 'ordered statistics, order 3 and at last 5'",
    "63, 45, 'ordered statistics, order 2 and at last 5'",
    "511, 484, 'ordered statistics, order 1 and at last 2'"
  })
  void namesItsMethod(int length, int dimension, String method) {
    assertEquals(method, decoder(BchCode.of(length, dimension)).method());
  }

  /** The reference is 0.0481, from 200,000 frames of an independent simulation. */
  @Test
  void hasTheFrameErrorRateOfTheLikeliestGolayWord() {
    LinearCode code = GolayCode.of(24);
    int frames = 5_000;
    double errors =
        (double)
            Stream.generate(() -> NoisyWord.draw(code, 2, random))
                .limit(frames)
                .filter(word -> !Arrays.equals(word.sent(), decoder(code).decide(word.odds())))
                .count();
    assertEquals(0.0481, errors / frames, 3 * Math.sqrt(0.0481 / frames));
  }

  /** A bit's extrinsic odds say what the decoder of erasures would, had that bit been erased. */
  @ParameterizedTest
  @MethodSource("codes")
  void treatsKnownAndErasedBitsAsFillingInDoes(LinearCode code) {
    OuterDecoder erasures = code.decoder(Decoding.BITWISE_MAP);
    for (int trial = 0; trial < 40; trial++) {
      double erasure = (1 - code.rate()) * (0.7 + 0.015 * trial);
      int[] bits =
          Arrays.stream(NoisyWord.draw(code, 0, random).sent())
              .map(bit -> random.nextDouble() < erasure ? ERASED : bit)
              .toArray();
      double known = trial % 2 == 0 ? 0x1p100 : 1e15;
      double[] extrinsic =
          decoder(code)
              .extrinsic(
                  Arrays.stream(bits)
                      .mapToDouble(bit -> bit == ERASED ? 1 : bit == 1 ? known : 1 / known)
                      .toArray());
      for (int bit = 0; bit < bits.length; bit++) {
        int[] others = bits.clone();
        others[bit] = ERASED;
        erasures.fillIn(others);
        assertEquals(others[bit], Odds.certain(extrinsic[bit]));
        assertTrue(others[bit] != ERASED || Math.abs(extrinsic[bit] - 1) < 1e-6);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("codes")
  void saysNextToNothingIfItIsToldNextToNothing(LinearCode code) {
    double[] odds = random.doubles(code.length(), 0.95, 1.05).toArray();
    for (double extrinsic : decoder(code).extrinsic(odds)) {
      assertEquals(1, extrinsic, 0.01);
    }
  }

  @ParameterizedTest
  @MethodSource("codes")
  void givesEveryThreadTheSameAnswer(LinearCode code) {
    OuterDecoder.Soft decoder = decoder(code);
    List<double[]> words =
        Stream.generate(() -> NoisyWord.draw(code, 1, random).odds()).limit(30).toList();
    assertArrayEquals(
        Workers.map("Decoding", 3, words, decoder::extrinsic).toArray(),
        words.stream().map(decoder::extrinsic).toArray());
  }

  /** Its bits repeat each other, so each is told the product of all the other odds. */
  @Test
  void decodesALongWordWhoseLikelihoodUnderflows() {
    LinearCode repetition = ReedMullerCode.of(7, 0);
    double[] odds =
        IntStream.range(0, 128).mapToDouble(bit -> bit % 2 == 0 ? 0x1p100 : 0x1p-99).toArray();
    assertEquals(
        1, decoder(repetition).extrinsic(odds)[0] / Math.scalb(1.0, 63 * 100 - 64 * 99), 1e-7);
  }

  @Test
  void staysFiniteAtTheGreatestLength() {
    LinearCode code = BchCode.of(1023, 1003);
    for (double extrinsic :
        decoder(code).extrinsic(random.doubles(1023, 1.0001, 1.0002).toArray())) {
      assertEquals(1, extrinsic, 1e-6);
    }
  }

  @Test
  void refusesOddsButNotErasuresOfACodeThatIsTooLarge() {
    OuterDecoder.Soft decoder = decoder(LdpcEnsemble.regular(3, 6).build(1_100, 1));
    assertRefused(decoder::method, "n <= 1,024", "n = 1,100", "peeling");
    assertRefused(() -> decoder.extrinsic(new double[1_100]), "n <= 1,024");
    int[] bits = new int[1_100];
    bits[0] = ERASED;
    decoder.fillIn(bits);
    assertEquals(0, bits[0]);
  }

  private static OuterDecoder.Soft decoder(LinearCode code) {
    return (OuterDecoder.Soft) code.decoder(Decoding.BLOCK_MAP);
  }
}
