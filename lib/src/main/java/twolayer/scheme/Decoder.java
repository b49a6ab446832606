package twolayer.scheme;

import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;

/** A receiver for the adder channel, where an observation is a whole sum for each slot. */
public interface Decoder extends Receiver {
  /** Decodes one frame. It may be called from several threads at once. */
  DecodedFrame decode(DecodingGraph graph, int[] received);

  @Override
  String name();

  /** Returns about how many bytes one call needs for each transmitted bit. */
  default int bytesPerEdge() {
    return 2 * Integer.BYTES;
  }

  @Override
  default DecodedFrame receive(DecodingGraph graph, Observation observation) {
    requireChannel(observation.channel());
    return decode(graph, observation.sums());
  }

  @Override
  default void requireChannel(Channel channel) {
    AdderChannel.required(
        channel,
        "the decoder \"" + name() + "\" needs the adder channel; use the sum-product decoder");
  }

  @Override
  default double bytesNeeded(Design design, int length) {
    return (double) bytesPerEdge() * design.users() * length * design.repetition().meanDegree();
  }
}
