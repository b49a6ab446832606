package twolayer.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twolayer.channel.PoissonActivity;
import twolayer.internal.Checks;

/** The options that say what a search designs for: the channel, and a fixed or a random load. */
final class LoadOptions {
  @Option(names = "--users", paramLabel = "N", description = "The number of users.")
  @Nullable Integer users;

  @Option(
      names = "--mean-load",
      paramLabel = "M",
      description = "In place of --users: the mean of a Poisson number of users.")
  @Nullable Double meanLoad;

  @Option(
      names = "--outage",
      paramLabel = "P",
      description = "With --mean-load: how often there may be more users than designed for.")
  @Nullable Double outage;

  @Option(
      names = "--erasure",
      required = true,
      paramLabel = "E",
      description = "The erasure probability. Required.")
  double erasure;

  /** Returns the number of users to design for. */
  int users(Output output) {
    if (users != null && meanLoad == null && outage == null) {
      return users;
    }
    if (users != null || meanLoad == null || outage == null) {
      throw Checks.refusal("give either --users, or both --mean-load and --outage");
    }
    int designed = PoissonActivity.withMean(meanLoad).designUsers(outage);
    output.note("this load and outage call for N* = " + designed + " users");
    return designed;
  }
}
