package twolayer.cli;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twolayer.channel.Channel;
import twolayer.internal.Checks;
import twolayer.internal.Rounding;
import twolayer.scheme.Receiver;
import twolayer.search.ShortBlockSearch;
import twolayer.simulation.Simulation;

/** The options of the search that designs for one block length. */
final class LengthOptions {
  @Option(
      names = "--length",
      paramLabel = "N",
      description = "Design for this block length, by simulation, and not for the threshold.")
  @Nullable Integer length;

  @Option(
      names = "--frame-error-rate",
      paramLabel = "F",
      description = "With --length: the frame error rate to meet.")
  @Nullable Double frameErrorRate;

  @Option(names = "--candidates", paramLabel = "K", description = "With --length: designs to try.")
  @Nullable Integer candidates;

  @Option(
      names = "--frames",
      paramLabel = "F",
      description = "With --length: the frames that confirm the result.")
  @Nullable Long frames;

  boolean isGiven() {
    return length != null || frameErrorRate != null;
  }

  ShortBlockSearch search(int users, Channel channel) {
    if (length == null || frameErrorRate == null) {
      throw Checks.refusal("give both --length and --frame-error-rate, or neither");
    }
    return Setting.of(ShortBlockSearch.of(length, users, channel, frameErrorRate))
        .with(candidates, ShortBlockSearch::withCandidates)
        .with(frames, ShortBlockSearch::withFrames)
        .value();
  }

  /** Returns the command that repeats a measurement. */
  static String simulateCommand(Simulation simulation, long frames) {
    String decoder = simulation.receiver().name();
    return "./run simulate DESIGN --rate %s --length %s --frames %s --frames-per-graph %s --seed %s"
            .formatted(
                Rounding.plain(BigDecimal.valueOf(simulation.rate())),
                simulation.length(),
                frames,
                simulation.framesPerGraph(),
                simulation.seed())
        + (decoder.equals(Receiver.defaultFor(simulation.design().channel()).name())
            ? ""
            : " --decoder " + decoder);
  }
}
