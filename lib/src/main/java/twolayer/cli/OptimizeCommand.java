package twolayer.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import twolayer.io.DesignFile;
import twolayer.search.Family;
import twolayer.search.Method;
import twolayer.search.Optimizer;
import twolayer.search.Optimum;

@Command(
    name = "optimize",
    description = "Search for the design with the highest threshold, and print its design file.")
final class OptimizeCommand implements Runnable {
  /** The values of --family. */
  enum FamilyKind {
    LDPC,
    REED_MULLER,
    NONE
  }

  private final Output output;

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin LoadOptions load = new LoadOptions();

  @Option(
      names = "--family",
      paramLabel = "NAME",
      description = "The outer codes: ldpc (default), reed-muller or none.")
  FamilyKind family = FamilyKind.LDPC;

  @Option(
      names = "--max-m",
      paramLabel = "M",
      description = "Try Reed-Muller codes up to length 2^M. Default: the paper's 7.")
  int maxM = 7;

  @Option(names = "--decoder", paramLabel = "NAME", description = "erasure (default) or soft.")
  DecoderKind decoder = DecoderKind.ERASURE;

  @Mixin ConstraintOptions limits = new ConstraintOptions();
  @Mixin ConventionOptions conventions = new ConventionOptions();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "linear-programming (default) or differential-evolution.")
  Method method = Method.LINEAR_PROGRAMMING;

  @Option(
      names = "--starts",
      paramLabel = "K",
      description = "Random starts of linear-programming.")
  @Nullable Integer starts;

  @Option(
      names = "--generations",
      paramLabel = "G",
      description = "Generations of differential-evolution.")
  @Nullable Integer generations;

  @Mixin RunOptions run = new RunOptions();

  @Option(names = "--output", paramLabel = "FILE", description = "Also write the design here.")
  @Nullable Path file;

  OptimizeCommand(Output output) {
    this.output = output;
  }

  @Override
  public void run() {
    GivenOptions given = new GivenOptions(spec);
    refuseIdleOptions(given);
    Optimum best = search(load.users(output));
    String[] comments = {
      "Threshold: " + best.threshold(), "Found by: " + given.commandLine("--threads", "--output")
    };
    output.print(DesignFile.text(best.design(), comments));
    if (file != null) {
      DesignFile.write(file, best.design(), comments);
    }
    output.note("threshold " + best.threshold());
  }

  private void refuseIdleOptions(GivenOptions given) {
    given.allowOnlyIf(
        family == FamilyKind.LDPC,
        "to --family ldpc",
        "--max-bit-degree",
        "--max-check-degree",
        "--max-degree-two");
    given.allowOnlyIf(
        family == FamilyKind.REED_MULLER, "to --family reed-muller", "--max-m", "--profile");
    given.allowOnlyIf(
        method == Method.LINEAR_PROGRAMMING, "to --method linear-programming", "--starts");
    given.allowOnlyIf(
        method == Method.DIFFERENTIAL_EVOLUTION,
        "to --method differential-evolution",
        "--generations");
  }

  private Optimum search(int users) {
    Optimizer optimizer =
        Optimizer.of(users, load.erasure)
            .withFamily(codes())
            .withConstraints(limits.constraints())
            .withConvention(conventions.convention())
            .withMethod(method);
    return Setting.of(optimizer)
        .with(starts, Optimizer::withStarts)
        .with(generations, Optimizer::withGenerations)
        .with(run.seed, Optimizer::withSeed)
        .with(run.threads, Optimizer::withThreads)
        .value()
        .run();
  }

  private Family codes() {
    return switch (family) {
      case LDPC -> Family.ldpc();
      case REED_MULLER -> Family.reedMuller(maxM);
      case NONE -> Family.none();
    };
  }
}
