package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import twolayer.math.BinaryMatrix;

class OwnDecodingTest {
  /** Fills in a word of at most so many erasures, which must be fewer than the code's distance. */
  private static Decoding boundedDistance(int most) {
    return Decoding.of(
        "up to " + most + " erasures",
        code -> {
          OuterDecoder map = code.decoder(Decoding.BLOCK_MAP);
          return bits ->
              Arrays.stream(bits).filter(bit -> bit == ERASED).count() <= most
                  ? map.fillIn(bits)
                  : 0;
        });
  }

  @Test
  void aBoundedDistanceDecoderFailsWithTheTailOfABinomial() {
    OuterTransfer transfer = GolayCode.of(24).transfer(boundedDistance(7));
    assertBinomialTail(transfer, 23, 7, 1e-12);
    assertTrue(transfer.description().matches("sampled .*\"up to 7 erasures\".*"));
  }

  @Test
  void puncturedBitsUseUpSomeOfTheDistance() {
    assertBinomialTail(
        GolayCode.of(24).withPunctured(3, 20).transfer(boundedDistance(7)), 21, 5, 1e-12);
  }

  /** Past 128 erasures, only every second number is tried. */
  @Test
  void aLongCodeIsInterpolated() {
    Decoding genie =
        Decoding.of(
            "repeats any bit, unless over 150 are erased",
            code ->
                bits -> {
                  if (Arrays.stream(bits).filter(bit -> bit == ERASED).count() <= 150) {
                    Arrays.fill(bits, Arrays.stream(bits).max().orElseThrow());
                  }
                  return 100_000;
                });
    assertBinomialTail(ReedMullerCode.of(8, 0).transfer(genie), 255, 150, 0.03);
  }

  /** On a chain of checks, one round of peeling reaches only the neighbors of a known bit. */
  @Test
  void theDecoderIsRepeatedUntilItGainsNothing() {
    LinearCode chain = LinearCode.of("chain", BinaryMatrix.parse("11000/01100/00110/00011"));
    Decoding round = Decoding.of("one round", code -> code.decoder(Decoding.PEELING));
    assertEquals(Math.pow(0.7, 4), chain.transfer(round).check(0.7), 1e-12);
  }

  @Test
  void aWrongBitCountsAsLost() {
    Decoding guess =
        Decoding.of(
            "guess 0",
            code ->
                bits -> {
                  Arrays.setAll(bits, bit -> Math.max(0, bits[bit]));
                  return bits.length;
                });
    assertEquals(0.5, GolayCode.of(24).transfer(guess).check(0.3), 0.02);
  }

  @Test
  void profilesAndEnsemblesRefuseItByName() {
    Decoding own = boundedDistance(7);
    LdpcEnsemble ensemble = LdpcEnsemble.regular(3, 6);
    assertRefused(
        () -> GolayCode.of(24).transfer(own, ProfileKind.EXACT),
        own.name(),
        "leave the profile out");
    assertRefused(() -> ensemble.transfer(own), own.name(), "build one code");
    assertRefused(() -> ensemble.transfer(own, ProfileKind.EXACT), own.name(), "build one code");
  }

  /** An erased bit is lost if at least so many of the others are erased too. */
  private static void assertBinomialTail(
      OuterTransfer transfer, int others, int fatal, double tolerance) {
    for (int step = 0; step <= 20; step++) {
      double x = step / 20.0;
      double tail = 1 - new BinomialDistribution(null, others, x).cumulativeProbability(fatal - 1);
      assertEquals(tail, transfer.check(x), tolerance, "at " + x);
    }
  }
}
