package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;
import twolayer.channel.Channels;
import twolayer.channel.GaussianChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;

/** What every receiver owes, on every channel that it takes. */
@ParameterizedClass
@MethodSource("pairs")
class ReceiverContractTest {
  private static final Design DESIGN = Design.of(4, 0, "x^2", LdpcEnsemble.regular(3, 6));
  private static final LinearCode CODE = DESIGN.outer().build(120, 1);

  private final Receiver receiver;
  private final Design design;

  ReceiverContractTest(Receiver receiver, Channel channel) {
    this.receiver = receiver;
    design = DESIGN.withChannel(channel);
  }

  static List<Arguments> pairs() {
    List<Arguments> pairs = new ArrayList<>();
    for (Channel channel : Channels.all()) {

      pairs.add(Arguments.of(SumProductDecoder.create(), channel));
      pairs.add(Arguments.of(SumProductDecoder.create().withSchedule(Schedule.FLOODING), channel));
    }
    Channel adder = AdderChannel.withErasureProbability(0.1);
    pairs.add(Arguments.of(ErasureDecoder.create(), adder));
    pairs.add(Arguments.of(ErasureDecoder.singleton(), adder));
    pairs.add(Arguments.of(RoundingReceiver.withDoubt(0.01), adder));
    pairs.add(Arguments.of(RoundingReceiver.withDoubt(0.01), GaussianChannel.atEbN0(25)));
    pairs.add(
        Arguments.of(
            SumProductDecoder.create().withEnumeratedBits(1),
            GaussianChannel.atEbN0(40).withRayleighFading()));
    return pairs;
  }

  @Test
  void decodesAnEasyFrameAndKnowsIt() {
    Frame frame = Scheme.of(design, 0.08, CODE).send(1);
    DecodedFrame decoded = receiver.receive(frame.graph(), frame.observation());
    assertEquals(0, frame.lostBits(decoded));
    assertTrue(decoded.isComplete() && decoded.iterations() > 0 && decoded.operations() > 0);
  }

  @Test
  void decidesNothingWhenNothingArrives() {
    Frame frame = Scheme.of(design.withErasure(1), 0.08, CODE).send(1);
    DecodedFrame decoded = receiver.receive(frame.graph(), frame.observation());
    assertEquals(1, decoded.erasedFraction());
    assertFalse(decoded.isComplete());
  }

  /** Near the limit, frames end at different times, and some fail. */
  @Test
  void framesTogetherEndAsEachDoesAlone() {
    FrameBatch batch = Scheme.of(design.withErasure(0.5), 0.2, CODE).sendBatch(1, 0, 20);
    DecodedFrame[] together = new DecodedFrame[batch.frames()];
    receiver.receiveAll(
        batch.graph(), batch.observations(), (decoded, lane) -> together[lane] = decoded);
    for (int lane = 0; lane < together.length; lane++) {
      DecodedFrame alone = receiver.receive(batch.graph(), batch.frame(lane).observation());
      assertArrayEquals(alone.nodes, together[lane].nodes);
      assertEquals(alone.toString(), together[lane].toString());
      assertEquals(alone.operations(), together[lane].operations());
    }
  }

  @Test
  void refusesTheObservationOfAnotherFrameLength() {
    DecodingGraph graph = Scheme.of(design, 0.08, CODE).send(1).graph();
    Observation other = Scheme.of(design, 0.1, CODE).send(1).observation();
    assertRefused(() -> receiver.receive(graph, other), "slots");
  }

  @Test
  void stopsOnAnInterrupt() {
    Frame frame = Scheme.of(design, 0.08, CODE).send(1);
    Thread.currentThread().interrupt();
    try {
      assertThrows(
          CancellationException.class, () -> receiver.receive(frame.graph(), frame.observation()));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
