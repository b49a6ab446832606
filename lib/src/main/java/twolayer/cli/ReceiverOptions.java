package twolayer.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twolayer.channel.Channel;
import twolayer.internal.text.Keywords;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Receiver;
import twolayer.scheme.SlotRule;
import twolayer.scheme.SumProductDecoder;

/** The option that names the receiver. */
final class ReceiverOptions {
  private static final List<Receiver> RECEIVERS =
      List.of(ErasureDecoder.create(), ErasureDecoder.singleton(), SumProductDecoder.create());

  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description =
          "erasure, singleton or sum-product. Default: erasure on the adder, else sum-product.")
  @Nullable Receiver named;

  static Receiver parse(String name) {
    return Keywords.parse("it", RECEIVERS, Receiver::name, name);
  }

  static boolean isSoft(Receiver receiver) {
    return receiver.slotRule().orElseThrow() == SlotRule.SUM_PRODUCT;
  }

  /** Returns the receiver that was named, or else the default for a channel. */
  Receiver receiver(Channel channel) {
    return named == null ? Receiver.defaultFor(channel) : named;
  }
}
