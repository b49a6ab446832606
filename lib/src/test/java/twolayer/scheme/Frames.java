package twolayer.scheme;

import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What tests ask of frames. */
public final class Frames {
  private Frames() {}

  /** Returns the sums before the channel. */
  public static int[] onesPerSlot(Frame frame) {
    DecodingGraph graph = frame.graph();
    return graph.onesPerSlot(IntStream.range(0, graph.users()).mapToObj(frame::codeword).toList());
  }

  /** Returns a receiver of one's own, which decodes by a function. */
  public static Receiver receiver(
      String name, BiFunction<DecodingGraph, Observation, DecodedFrame> rule) {
    return new Receiver() {
      @Override
      public DecodedFrame receive(DecodingGraph graph, Observation observation) {
        return rule.apply(graph, observation);
      }

      @Override
      public String name() {
        return name;
      }
    };
  }
}
