package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.math.Bits.ERASED;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.math.Bits;
import twolayer.math.RandomStreams;

class ErasureDecoderTest {
  private final Design design = Design.of(3, 0.1, "0.5 x + 0.5 x^3", LdpcEnsemble.regular(3, 6));
  private final Scheme scheme = Scheme.of(design, 0.2, design.outer().build(400, 1));

  /** The oracle lists every value that the bit can have, given the sum and the known bits. */
  @Test
  void aTimeNodeAnswersExactlyWhenOneValueIsPossible() {
    int others = 4;
    for (int sent = 0; sent < 2 << others; sent++) {
      for (int known = 0; known < 1 << others; known++) {
        Set<Integer> possible = new HashSet<>();
        for (int guess = 0; guess < 2 << others; guess++) {
          if (((guess ^ sent) & known) == 0 && Integer.bitCount(guess) == Integer.bitCount(sent)) {
            possible.add(guess >> others);
          }
        }
        int[] inputs = new int[others];
        for (int i = 0; i < others; i++) {
          inputs[i] = (known >> i & 1) == 1 ? sent >> i & 1 : ERASED;
        }
        assertEquals(
            possible.size() == 1 ? sent >> others : ERASED,
            TimeNode.message(Integer.bitCount(sent), inputs));
        assertEquals(ERASED, TimeNode.message(ERASED, inputs));
      }
    }
  }

  @Test
  void textsComeBackFromSumsAndSeedsAlone() {
    List<String> texts = List.of("one", "two", "three");
    int dimension = scheme.code().dimension();
    Frame frame = scheme.send(texts.stream().map(t -> Bits.fromText(t, dimension)).toList(), 1);
    DecodedFrame decoded =
        ErasureDecoder.create().decode(scheme.graph(frame.userSeeds()), frame.received());
    assertTrue(decoded.isComplete());
    assertEquals(
        texts, IntStream.range(0, 3).mapToObj(u -> Bits.toText(decoded.message(u))).toList());
  }

  @Test
  void anIterationLimitStopsWhereStepsWould() {
    Frame frame = scheme.send(2);
    Stepper stepper = Stepper.start(frame.graph(), frame.received());
    int recovered = stepper.timeStep();
    recovered += stepper.outerStep();
    DecodedFrame limited =
        ErasureDecoder.create().withIterations(1).decode(frame.graph(), frame.received());
    assertFalse(limited.isComplete());
    assertEquals(1200 - recovered, limited.erasedBits());
    assertArrayEquals(stepper.state().codeword(2), limited.codeword(2));
  }

  @Test
  void sumsThatNoFrameCouldHaveAreRefused() {
    DecodingGraph graph = scheme.graph(1, 2, 3);
    int[] tooHigh = new int[graph.slots()];
    Arrays.fill(tooHigh, 4);
    assertThrows(IllegalArgumentException.class, () -> Stepper.start(graph, tooHigh));
    assertThrows(IllegalArgumentException.class, () -> Stepper.start(graph, new int[3]));
  }

  @Property(seed = "1", tries = 150)
  void aRecoveredBitIsNeverWrong(@ForAll long seed, @ForAll("decodings") Decoding decoding) {
    RandomGenerator random = RandomStreams.of(seed);
    Design drawn =
        (random.nextBoolean() ? Designs.randomShort(random) : Designs.randomLdpc(random, 4))
            .withDecoding(decoding);
    int length = drawn.outer().fixedLength().orElse(300);
    double rate = drawn.maxRate() * random.nextDouble(0.1, 0.9);
    Frame frame = Scheme.of(drawn, rate, drawn.outer().build(length, seed)).send(seed);
    DecodedFrame decoded = ErasureDecoder.create().decode(frame.graph(), frame.received());
    assertEquals(decoded.erasedBits(), frame.lostBits(decoded));
  }

  @Provide
  Arbitrary<Decoding> decodings() {
    return Arbitraries.of(Decoding.values());
  }
}
