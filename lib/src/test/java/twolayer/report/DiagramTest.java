package twolayer.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.math.BinaryMatrix;
import twolayer.math.Bits;
import twolayer.report.internal.diagram.Replay;
import twolayer.report.internal.diagram.Sketch;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frame;
import twolayer.scheme.Scheme;

class DiagramTest {
  private static final LinearCode CODE =
      LinearCode.of("toy", BinaryMatrix.parse("110100/011010/101001"));

  @Test
  void wrongBitsAreNoStoppingSet() {
    Design design = Design.of(1, 0, "x", OuterCode.none());
    Frame frame = Scheme.of(design, 1, design.outer().build(4, 1)).send(1);
    int[] bits = frame.codeword(0);
    bits[0] ^= 1;
    bits[1] = Bits.ERASED;
    DecodedFrame wrong = DecodedFrame.of(frame.graph(), bits, false, 1, 0);
    assertRefused(() -> Diagram.stoppingSet("d", wrong, frame.received()), "contradict");
  }

  @Test
  void theTransmissionsRowsAddUpToItsSums() {
    Table data = Diagram.transmission("d", send(3, Decoding.PEELING, 1)).data();
    for (int slot = 0; slot < data.rowCount(); slot++) {
      assertEquals(data.getString(slot, "sum"), Long.toString(onesIn(data, slot)));
    }
  }

  @ParameterizedTest
  @MethodSource("twolayer.code.Decoding#values")
  void eachPictureGainsBitsUntilTheDecoderStops(Decoding decoding) {
    for (long seed = 0; seed < 20; seed++) {
      Frame frame = send(3, decoding, seed);
      List<Diagram> steps = Diagram.steps("d", frame.graph(), frame.received());
      int unknown = 3 * CODE.length();
      for (Diagram step : steps) {
        int left = step.data().stringColumn("value").countOccurrences("e");
        assertTrue(left < unknown);
        unknown = left;
      }
      assertEquals(decode(frame).erasedBits(), unknown);
    }
  }

  @ParameterizedTest
  @MethodSource("twolayer.code.Decoding#values")
  void slotBySlotOneNodeActsAtATimeAndEveryBitIsTheOneSent(Decoding decoding) {
    for (long seed = 0; seed < 20; seed++) {
      Frame frame = send(3, decoding, seed);
      List<Replay.Scene> scenes = new Replay(frame.graph(), frame.received()).nodeByNode();
      int recovered = 0;
      for (Replay.Scene scene : scenes.subList(1, scenes.size())) {
        Sketch sketch = scene.sketch();
        Stream<Sketch.Factor> nodes =
            Stream.concat(sketch.outer().stream(), sketch.slots().stream());
        assertEquals(1, nodes.filter(Sketch.Factor::active).count());
        for (Sketch.Bit bit : sketch.bits().stream().filter(Sketch.Bit::fresh).toList()) {
          assertEquals(frame.codeword(bit.user())[bit.index()], bit.value());
          recovered++;
        }
      }
      assertEquals(3 * CODE.length() - decode(frame).erasedBits(), recovered);
    }
  }

  @ParameterizedTest
  @MethodSource("twolayer.code.Decoding#values")
  void exactlyTheFreshBitsHaveAnArrow(Decoding decoding) {
    for (long seed = 0; seed < 50; seed++) {
      Frame frame = send(3, decoding, seed);
      Replay replay = new Replay(frame.graph(), frame.received());
      for (Replay.Scene scene :
          Stream.concat(replay.steps().stream(), replay.nodeByNode().stream()).toList()) {
        Sketch sketch = scene.sketch();
        long recovered = sketch.bits().stream().filter(Sketch.Bit::fresh).count();
        Set<Integer> reached =
            Stream.concat(sketch.outer().stream(), sketch.slots().stream())
                .filter(Sketch.Factor::active)
                .flatMap(factor -> factor.members().stream())
                .filter(bit -> sketch.bits().get(bit).fresh())
                .collect(Collectors.toSet());
        assertEquals(recovered, reached.size());
      }
    }
  }

  @Test
  void noNodeOfAStoppingSetCanMove() {
    for (long seed = 0; seed < 10; seed++) {
      Frame frame = send(8, Decoding.PEELING, seed);
      Sketch sketch = Sketch.ofUnknownBits(decode(frame), frame.received());
      assertTrue(sketch.outer().stream().allMatch(check -> check.members().size() > 1));
      for (Sketch.Factor slot : sketch.slots()) {
        assertFalse(List.of("0", String.valueOf(slot.members().size())).contains(slot.label()));
      }
    }
  }

  @Test
  void bothKindsOfOuterLayerAreDrawnDifferently() {
    Pixels checks = Pixels.of(Diagram.graph("d", send(3, Decoding.PEELING, 1).graph()));
    Pixels blocks = Pixels.of(Diagram.graph("d", send(3, Decoding.BLOCK_MAP, 1).graph()));
    assertFalse(Arrays.equals(checks.all(), blocks.all()));
    assertFalse(
        Arrays.equals(
            Pixels.of(Diagram.messages("d", Decoding.PEELING)).all(),
            Pixels.of(Diagram.messages("d", Decoding.BLOCK_MAP)).all()));
  }

  @Test
  void refusesAFrameTooLargeToRead() {
    Frame frame = send(9, Decoding.PEELING, 1);
    assertThrows(IllegalArgumentException.class, () -> Diagram.graph("d", frame.graph()));
    assertThrows(IllegalArgumentException.class, () -> Diagram.transmission("d", frame));
  }

  private static long onesIn(Table data, int slot) {
    return IntStream.range(0, 3).filter(u -> data.getString(slot, "user " + u).equals("1")).count();
  }

  private static Frame send(int users, Decoding decoding, long seed) {
    Design design = Design.of(users, 0.1, "0.5 x + 0.5 x^2", CODE).withDecoding(decoding);
    return Scheme.of(design, 0.25, CODE).send(seed);
  }

  private static DecodedFrame decode(Frame frame) {
    return ErasureDecoder.create().decode(frame.graph(), frame.received());
  }
}
