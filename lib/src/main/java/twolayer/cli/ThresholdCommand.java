package twolayer.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.Threshold;
import twolayer.cli.Output.Row;
import twolayer.code.LinearCode;
import twolayer.internal.Workers;
import twolayer.scheme.Design;

@Command(
    name = "threshold",
    description = "Print the highest rate per user that a design can decode, as CSV.")
final class ThresholdCommand implements Runnable {
  private final Output output;

  @Mixin DesignOptions designs = new DesignOptions();
  @Mixin ConventionOptions conventions = new ConventionOptions();

  @Option(
      names = "--rate",
      paramLabel = "R,...",
      description =
          "Add the predicted loss, the most users and the highest erasure at these rates.")
  Values.@Nullable Rates rates;

  ThresholdCommand(Output output) {
    this.output = output;
  }

  @Override
  public void run() {
    Convention convention = conventions.convention();
    List<Design> sweep = designs.sweep(output);
    if (rates != null) {
      rates.values().forEach(sweep.get(0)::occupancy);
    }
    for (Design design : sweep) {
      Workers.stopIfInterrupted();
      print(DensityEvolution.of(design, convention));
    }
  }

  private void print(DensityEvolution analysis) {
    Design design = analysis.design();
    Threshold threshold = analysis.threshold();
    if (design.outer() instanceof LinearCode code) {
      code.notes().forEach(output::note);
    }
    output.note("method: " + threshold.method());
    Row row = row(design, threshold.rate(), threshold.method());
    if (rates == null) {
      output.print(row);
      return;
    }
    for (double rate : rates.values()) {
      output.print(
          row.add("rate", rate)
              .add("lost_bit_fraction", analysis.loss(rate))
              .add("user_threshold", analysis.userThreshold(rate))
              .add("erasure_threshold", analysis.erasureThreshold(rate)));
    }
  }

  private static Row row(Design design, double threshold, String method) {
    return new Row()
        .add("users", design.users())
        .add("erasure", design.erasure())
        .add("outer_rate", design.outerRate())
        .add("threshold", threshold)
        .add("capacity", design.channel().capacityPerUser(design.users()))
        .add("max_rate", design.maxRate())
        .add("method", method);
  }
}
