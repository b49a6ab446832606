package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.internal.belief.Odds;
import twolayer.math.PlainAlgebra;
import twolayer.math.RandomStreams;

/** What every outer code owes. A new code costs one subclass that names an example. */
abstract class OuterCodeContract {
  private static final int LENGTH = 200;

  /** Returns a new instance on each call. */
  abstract OuterCode example();

  private LinearCode built() {
    return example().build(example().fixedLength().orElse(LENGTH), 1);
  }

  @Test
  void isEqualByContentAndBuildsTheSameCodeFromTheSameSeed() {
    assertEquals(example(), example());
    assertEquals(example().hashCode(), example().hashCode());
    assertEquals(built(), built());
  }

  @Test
  void hasTheDimensionThatItsRankLeaves() {
    LinearCode code = built();
    assertEquals(code.length() - PlainAlgebra.rank(code.parityCheck()), code.dimension());
    assertEquals(example().rate(), code.rate(), 2.0 / LENGTH); // rounding, and one redundant row
  }

  @Test
  void encodesSixtyFourMessagesAsItDoesEachAlone() {
    LinearCode code = built();
    RandomGenerator random = RandomStreams.of(2);
    long[] messages = random.longs(code.dimension()).toArray();
    long[] codewords = random.longs(code.length()).toArray(); // what is there must not matter
    code.encode(messages, codewords);
    for (int frame = 0; frame < Long.SIZE; frame++) {
      int[] codeword = lane(codewords, frame);
      assertTrue(PlainAlgebra.passesChecks(code.parityCheck(), codeword));
      assertArrayEquals(codeword, code.encode(lane(messages, frame)));
      assertArrayEquals(lane(messages, frame), code.message(codeword));
    }
  }

  @Test
  void peelingIsNeverWrongAndStopsOnlyWhereNoCheckHasOneErasure() {
    LinearCode code = built();
    forErasedWords(
        code,
        (sent, bits) -> {
          OuterDecoder decoder = code.decoder(Decoding.PEELING);
          for (int round = 0; round < code.length(); round++) {
            decoder.fillIn(bits);
          }
          assertTrue(IntStream.range(0, bits.length).allMatch(i -> bits[i] != 1 - sent[i]));
          for (int row = 0; row < code.parityCheck().rows(); row++) {
            int[] check = code.parityCheck().row(row);
            assertTrue(Arrays.stream(check).filter(i -> bits[i] == ERASED).count() != 1);
          }
        });
  }

  @Test
  void blockMapRecoversAllIfTheErasedColumnsAreIndependentAndElseNothing() {
    LinearCode code = built();
    forErasedWords(
        code,
        (sent, bits) -> {
          int rank = PlainAlgebra.rank(code.parityCheck(), erased(bits));
          int[] expected = rank == erased(bits).count() ? sent : bits.clone();
          assertTrue(code.decoder(Decoding.BLOCK_MAP).fillIn(bits) > 0);
          assertArrayEquals(expected, bits);
        });
  }

  @Test
  void bitwiseMapRecoversTheBitsWhoseColumnsTheOtherErasedOnesDoNotSpan() {
    LinearCode code = built();
    forErasedWords(
        code,
        (sent, bits) -> {
          int rank = PlainAlgebra.rank(code.parityCheck(), erased(bits));
          int[] expected = sent.clone();
          for (int bit : erased(bits).toArray()) {
            if (PlainAlgebra.rank(code.parityCheck(), erased(bits).filter(i -> i != bit)) == rank) {
              expected[bit] = ERASED;
            }
          }
          code.decoder(Decoding.BITWISE_MAP).fillIn(bits);
          assertArrayEquals(expected, bits);
        });
  }

  @Test
  void bothMapDecodingsDecideOnTheOddsOfErasuresAsBitwiseMapFillsThemIn() {
    LinearCode code = built();
    forErasedWords(
        code,
        (sent, bits) -> {
          double[] odds = Arrays.stream(bits).mapToDouble(Odds::of).toArray();
          code.decoder(Decoding.BITWISE_MAP).fillIn(bits);
          assertArrayEquals(bits, soft(code, Decoding.BITWISE_MAP).decide(odds));
          assertArrayEquals(bits, soft(code, Decoding.BLOCK_MAP).decide(odds));
        });
  }

  @Test
  void bothMapDecodingsGiveTheSameOddsEvenOfCertaintiesThatFitNoCodeword() {
    LinearCode code = built();
    double[] choices = {0, 0x1p-100, 0x1p100, Double.POSITIVE_INFINITY, 1};
    RandomGenerator random = RandomStreams.of(4);
    for (int kinds = 1; kinds <= choices.length; kinds++) {
      double[] odds = random.ints(code.length(), 0, kinds).mapToDouble(i -> choices[i]).toArray();
      double[] extrinsic = soft(code, Decoding.BLOCK_MAP).extrinsic(odds);
      assertTrue(Arrays.stream(extrinsic).allMatch(value -> value >= 0));
      assertArrayEquals(extrinsic, soft(code, Decoding.BITWISE_MAP).extrinsic(odds));
    }
  }

  @Test
  void refusesWhatAreNotTheOddsOfItsBits() {
    LinearCode code = built();
    OuterDecoder.Soft decoder = soft(code, Decoding.BLOCK_MAP);
    double[] odds = new double[code.length()];
    assertRefused(() -> decoder.extrinsic(new double[odds.length + 1]), odds.length + " bits");
    odds[1] = Double.NaN;
    assertRefused(() -> decoder.extrinsic(odds), "bit 1 are NaN");
    odds[0] = -2;
    assertRefused(() -> decoder.decide(odds), "bit 0 are -2");
  }

  @Test
  void hasATransferThatRisesToOne() {
    OuterTransfer transfer = example().transfer(example().defaultDecoding());
    double previous = 0;
    for (int step = 0; step <= 200; step++) {
      double value = transfer.check(step / 200.0);
      assertTrue(value >= previous - 1e-13 && value <= 1, "at step " + step);
      previous = value;
    }
    assertEquals(1, previous, 1e-13);
  }

  @Test
  void refusesWordsThatAreNotItsOwn() {
    LinearCode code = built();
    int[] tooLong = new int[code.length() + 1];
    assertRefused(() -> code.encode(tooLong), "message", "has " + tooLong.length);
    assertRefused(() -> code.encode(new int[] {2}), "message bit");
    assertRefused(() -> code.message(tooLong), "codeword");
    assertRefused(() -> code.decoder(Decoding.PEELING).fillIn(tooLong), "codeword");
    assertRefused(() -> code.build(tooLong.length, 1), "length must be " + code.length());
    assertRefused(() -> example().transfer(Decoding.PEELING, ProfileKind.EXACT), "profile");
  }

  /** Hands over sent and received words, with erasures from none to a little past n − k. */
  private static void forErasedWords(LinearCode code, BiConsumer<int[], int[]> test) {
    RandomGenerator random = RandomStreams.of(3);
    int trials = 12 + 2_000 / code.length();
    for (int trial = 0; trial < trials; trial++) {
      double erasure = (1.1 - code.rate()) * trial / trials;
      int[] sent = code.encode(random.ints(code.dimension(), 0, 2).toArray());
      test.accept(
          sent,
          Arrays.stream(sent).map(bit -> random.nextDouble() < erasure ? ERASED : bit).toArray());
    }
  }

  private static OuterDecoder.Soft soft(LinearCode code, Decoding decoding) {
    return (OuterDecoder.Soft) code.decoder(decoding);
  }

  private static IntStream erased(int[] bits) {
    return IntStream.range(0, bits.length).filter(position -> bits[position] == ERASED);
  }

  private static int[] lane(long[] words, int frame) {
    return Arrays.stream(words).mapToInt(word -> (int) (word >>> frame) & 1).toArray();
  }
}
