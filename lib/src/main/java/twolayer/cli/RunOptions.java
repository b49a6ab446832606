package twolayer.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every random and parallel job. */
final class RunOptions {
  @Option(names = "--seed", paramLabel = "S", description = "The seed of all draws. Default: 1.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "They never change the result. Default: one for each core.")
  @Nullable Integer threads;
}
