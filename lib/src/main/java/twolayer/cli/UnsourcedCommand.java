package twolayer.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twolayer.access.UnsourcedScheme;
import twolayer.access.UnsourcedSimulation;
import twolayer.internal.Checks;
import twolayer.simulation.RunPlan;

@Command(
    name = "unsourced",
    description =
        "Run the unsourced benchmark on the Gaussian channel, and print the misses as CSV.")
final class UnsourcedCommand implements Runnable {
  private final Output output;

  @Option(
      names = "--users",
      required = true,
      paramLabel = "K,...",
      description = "Numbers of users. Each gets a code and patterns that suit it. Required.")
  Values.Counts users = new Values.Counts(List.of());

  @Option(
      names = "--ebn0",
      required = true,
      paramLabel = "DB,...",
      description = "Values of Eb/N0 in dB, with all of a user's energy counted. Required.")
  Values.Decibels ebn0 = new Values.Decibels(List.of());

  @Option(names = "--bits", paramLabel = "B", description = "The bits of a message. Default: 100.")
  int bits = UnsourcedScheme.BENCHMARK_BITS;

  @Option(names = "--slots", paramLabel = "T", description = "A frame's slots. Default: 30000.")
  int slots = UnsourcedScheme.BENCHMARK_SLOTS;

  @Mixin SweepOptions runs = new SweepOptions();

  UnsourcedCommand(Output output) {
    this.output = output;
  }

  @Override
  public void run() {
    RunPlan plan = runs.plan(SweepOptions.Measure.PACKETS);
    Checks.sweep(users.values().size(), ebn0.values().size());
    List<UnsourcedSimulation> sweep = new ArrayList<>();
    for (int count : users.values()) {
      UnsourcedScheme scheme = UnsourcedScheme.of(count, bits, slots);
      ebn0.values().forEach(dB -> sweep.add(UnsourcedSimulation.of(scheme, dB).withPlan(plan)));
    }
    runs.run(sweep, output);
  }
}
