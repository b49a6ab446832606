package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.ReedMullerCode;
import twolayer.math.BinaryMatrix;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

/** Sum-product on the adder channel, beside the paper's decoder. */
class AdderDecodingTest {
  private static final SumProductDecoder SOFT = SumProductDecoder.create();
  private static final Design DESIGN =
      Design.of(7, 0.1, "0.44 x + 0.2 x^4 + 0.36 x^5", LdpcEnsemble.of("0.3 x + 0.7 x^2", "x^13"));

  @Test
  void decodesAFrameThatStopsThePapersDecoder() {
    Frame frame = send(DESIGN, 0.25, 3_000, 1);
    DecodedFrame decoded = decode(frame);
    assertTrue(decoded.isComplete());
    assertEquals(0, frame.lostBits(decoded));
    assertTrue(peel(frame).erasedFraction() > 0.5);
  }

  @Test
  void recoversEveryBitThatThePapersDecoderDoes() {
    for (int seed = 0; seed < 30; seed++) {
      Frame frame = send(DESIGN.withUsers(3 + seed % 6), 0.24, 300, seed);
      DecodedFrame soft = decode(frame);
      DecodedFrame hard = peel(frame);
      for (int user = 0; user < frame.graph().users(); user++) {
        int[] found = soft.codeword(user);
        int[] sure = hard.codeword(user);
        assertTrue(IntStream.range(0, 300).allMatch(i -> sure[i] == ERASED || sure[i] == found[i]));
      }
    }
  }

  /** With one or two users every message is certain or blank, so there is nothing more to gain. */
  @Test
  void equalsThePapersDecoderForUpToTwoUsers() {
    for (int seed = 0; seed < 20; seed++) {
      Design design = Design.of(1 + seed % 2, 0.25 + seed * 0.01, "x", LdpcEnsemble.regular(3, 6));
      Frame frame = send(design, 0.5, 400, seed);
      assertArrayEquals(peel(frame).codeword(0), decode(frame).codeword(0));
    }
  }

  @Test
  void whenNothingArrivesTheZeroWordIsNotTakenForDecoded() {
    DecodedFrame decoded = decode(send(DESIGN.withErasure(1), 0.2, 300, 1));
    assertEquals(1, decoded.erasedFraction());
    assertFalse(decoded.isComplete());
  }

  @Test
  void aCheckOfOneBitResolvesItAndLeavesTheOthersErased() {
    LinearCode code = LinearCode.of("H", BinaryMatrix.parse("100/011"));
    DecodedFrame decoded = decode(send(Design.of(1, 1, "x", code), 0.3, 3, 1));
    assertArrayEquals(new int[] {0, ERASED, ERASED}, decoded.codeword(0));
  }

  @Test
  void twoUncodedUsersLoseTheSlotsWhereTheyDiffer() {
    Frame frame = send(Design.of(2, 0, "x", OuterCode.none()), 1, 1_000, 1);
    long differing = Arrays.stream(frame.received()).filter(sum -> sum == 1).count();
    assertEquals(2 * differing, decode(frame).erasedBits());
    assertEquals(2 * differing, frame.lostBits(decode(frame)));
  }

  /** Of three uncoded bits with sum 1 or 2, which has probability 3/4, the odd one is misjudged. */
  @Test
  void wrongBitsCountAsLost() {
    SimulationResult result =
        Simulation.of(Design.of(3, 0, "x", OuterCode.none()), 1)
            .withFrames(20)
            .withReceiver(SOFT)
            .run();
    assertEquals(0.25, result.lostBitFraction().value(), 0.005);
    assertEquals(0, result.undetectedFrames());
  }

  @Test
  void aCompleteResultExplainsTheFrameAndIsReportedIfWrong() {
    LinearCode code = ReedMullerCode.of(3, 1);
    Design design = Design.of(5, 0.05, "x", code).withDecoding(Decoding.PEELING);
    int wrong = 0;
    for (int seed = 0; seed < 3_000; seed++) {
      Frame frame = send(design, 0.35, 8, seed);
      DecodedFrame decoded = decode(frame);
      if (decoded.isComplete()) {
        List<int[]> words = IntStream.range(0, 5).mapToObj(decoded::codeword).toList();
        words.forEach(word -> assertArrayEquals(word, code.encode(code.message(word))));
        int[] sums = frame.graph().onesPerSlot(words);
        int[] received = frame.received();
        assertTrue(
            IntStream.range(0, sums.length)
                .allMatch(t -> received[t] == ERASED || received[t] == sums[t]));
        wrong += frame.lostBits(decoded) > 0 ? 1 : 0;
      }
    }
    assertTrue(wrong > 0);
    assertTrue(
        Simulation.of(design, 0.35).withFrames(3_000).withReceiver(SOFT).run().undetectedFrames()
            > 0);
  }

  @Test
  void decodesAHundredUsersInEverySlot() {
    Design design = Design.of(100, 0, "x^80", OuterCode.none());
    Frame frame = send(design, design.maxRate(), 10, 1);
    assertEquals(100, frame.graph().nodesIn(0).length);
    assertEquals(0, frame.lostBits(decode(frame)));
  }

  @Test
  void staysFiniteWithAThousandUsersInEverySlot() {
    Design design = Design.of(1_000, 0, "x", OuterCode.none());
    Frame frame = send(design, 1, 4, 1);
    DecodedFrame decoded = SOFT.withIterations(3).decode(frame.graph(), frame.received());
    int minorities =
        Arrays.stream(frame.received())
            .map(sum -> sum == 500 ? 1_000 : Math.min(sum, 1_000 - sum))
            .sum();
    assertEquals(minorities, frame.lostBits(decoded));
  }

  @Test
  void stopsAtTheLimitOrSoonAfterItStalls() {
    Frame frame = send(DESIGN.withUsers(12), 0.25, 500, 1);
    DecodedFrame first = SOFT.withIterations(1).decode(frame.graph(), frame.received());
    assertEquals(1, first.iterations());
    assertTrue(
        first.operations()
            <= 2L * 12 * (frame.graph().slots() + frame.graph().code().parityCheck().ones()));
    assertFalse(decode(frame).isComplete());
    assertTrue(decode(frame).iterations() < 150);
  }

  @Test
  void givesTheSameCountsOnAnyNumberOfThreads() {
    Simulation run = Simulation.of(DESIGN, 0.26).withLength(400).withFrames(40).withReceiver(SOFT);
    assertEquals(run.withThreads(1).run().toString(), run.withThreads(3).run().toString());
  }

  @Test
  void refusesBadInput() {
    DecodingGraph graph = send(DESIGN, 0.2, 300, 1).graph();
    assertRefused(() -> SOFT.decode(graph, new int[1]), "slots", "1 sums");
    assertRefused(() -> SOFT.withIterations(0), "iterations", "0");
  }

  private static Frame send(Design design, double rate, int length, long seed) {
    return Scheme.of(design, rate, design.outer().build(length, 1)).send(seed);
  }

  private static DecodedFrame decode(Frame frame) {
    return SOFT.decode(frame.graph(), frame.received());
  }

  private static DecodedFrame peel(Frame frame) {
    return ErasureDecoder.create().decode(frame.graph(), frame.received());
  }
}
