package twolayer.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twolayer.analysis.Convention;
import twolayer.analysis.Recursion;
import twolayer.code.ProfileKind;
import twolayer.scheme.Receiver;

/** The options that say what a threshold means. */
final class ConventionOptions {
  @Option(
      names = "--iterations",
      paramLabel = "L",
      description = "An iteration budget. Default: run to convergence.")
  @Nullable Integer iterations;

  @Option(
      names = "--target",
      paramLabel = "P",
      description = "The residual that counts as success. Default: 0 where in reach, else 1e-4.")
  @Nullable Double target;

  @Option(
      names = "--profile",
      paramLabel = "METHOD",
      description =
          "exact, sampled, union, step or linear. Default: exact where in reach, else sampled.")
  @Nullable ProfileKind profile;

  @Option(
      names = "--recursion",
      paramLabel = "FORM",
      description =
          "For short codes: graph (default), which predicts the decoder, or paper, as printed.")
  @Nullable Recursion recursion;

  Convention convention(Receiver receiver) {
    return Setting.of(Convention.converged().withReceiver(receiver))
        .with(iterations, Convention::withIterations)
        .with(target, Convention::withTarget)
        .with(profile, Convention::withProfile)
        .with(recursion, Convention::withRecursion)
        .value();
  }
}
