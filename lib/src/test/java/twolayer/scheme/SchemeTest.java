package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import twolayer.code.OuterCode;
import twolayer.math.RandomStreams;

class SchemeTest {
  private static Scheme uncoded(String repetition, int length, double rate) {
    Design design = Design.of(3, 0.1, repetition, OuterCode.none());
    return Scheme.of(design, rate, design.outer().build(length, 1));
  }

  private static Map<Integer, Long> degrees(TransmissionPattern pattern, int length) {
    return IntStream.range(0, length)
        .boxed()
        .collect(Collectors.groupingBy(bit -> pattern.slotsOf(bit).length, Collectors.counting()));
  }

  @Test
  void floatingPointDoesNotAddASlot() {
    assertEquals(100, uncoded("x", 57, 0.57).slots());
    assertEquals(101, uncoded("x", 57, 0.569).slots());
  }

  @Test
  void aRateThatCannotFitIsRefusedWithOneThatCan() {
    String message =
        assertThrows(IllegalArgumentException.class, () -> uncoded("0.5 x + 0.5 x^2", 10, 0.7))
            .getMessage();
    assertTrue(message.endsWith("without self-collision is 0.666666"), message);
    assertEquals(16, uncoded("0.5 x + 0.5 x^2", 10, 0.666666).slots());
  }

  @Test
  void aFrameThatCannotFitInMemoryIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> uncoded("x", 1000, 1e-300));
  }

  @Test
  void everyBitMustBeSent() {
    assertThrows(IllegalArgumentException.class, () -> uncoded("0.1 + 0.9 x", 10, 0.1));
  }

  @Test
  void aLongWordGetsExactProportions() {
    TransmissionPattern pattern = uncoded("0.7 x + 0.3 x^4", 1000, 0.5).pattern(1);
    assertEquals(Map.of(1, 700L, 4, 300L), degrees(pattern, 1000));
  }

  @Test
  void aShortWordKeepsRareDegreesOnAverage() {
    Scheme scheme = uncoded("0.99 x + 0.01 x^13", 8, 0.05);
    long high =
        IntStream.range(0, 5000)
            .mapToLong(seed -> degrees(scheme.pattern(seed), 8).getOrDefault(13, 0L))
            .sum();
    assertEquals(400, (double) high, 80); // four standard deviations
  }

  @Test
  void anOverfullFrameDropsNoMoreThanItMust() {
    Scheme scheme = uncoded("0.5 x + 0.5 x^5", 8, 1.0 / 3);
    int overfull = 0;
    for (int seed = 0; seed < 100; seed++) {
      TransmissionPattern pattern = scheme.pattern(seed);
      if (pattern.droppedRepetitions() > 0) {
        overfull++;
        long repeated = 8 - degrees(pattern, 8).getOrDefault(1, 0L);
        assertEquals(24, pattern.slots.length);
        assertEquals(8 + 4 * repeated - 24, pattern.droppedRepetitions());
      }
    }
    assertTrue(overfull > 0);
  }

  @Property(seed = "1", tries = 50)
  void noUserCollidesWithItselfAndSeedsRebuildTheGraph(@ForAll long seed) {
    RandomGenerator random = RandomStreams.of(seed);
    Design design = Designs.randomShort(random);
    int length = design.outer().fixedLength().orElse(300);
    Scheme scheme = Scheme.of(design, design.maxRate(), design.outer().build(length, seed));
    Frame frame = scheme.send(seed);
    DecodingGraph rebuilt = scheme.graph(frame.userSeeds());
    int last = design.users() - 1;
    assertArrayEquals(scheme.pattern(frame.userSeeds()[last]).slots, rebuilt.pattern(last).slots);
    int[] sums = Frames.onesPerSlot(frame);
    for (int slot = 0; slot < scheme.slots(); slot++) {
      int[] nodes = frame.graph().nodesIn(slot);
      assertArrayEquals(nodes, rebuilt.nodesIn(slot));
      assertEquals(nodes.length, Arrays.stream(nodes).map(v -> v / length).distinct().count());
      assertEquals(
          Arrays.stream(nodes).map(v -> frame.codeword(v / length)[v % length]).sum(), sums[slot]);
    }
  }
}
