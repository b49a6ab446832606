package twolayer.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twolayer.access.BlindResult;
import twolayer.access.BlindSimulation;
import twolayer.access.DeviceList;
import twolayer.cli.Output.Row;
import twolayer.internal.Checks;
import twolayer.internal.text.Keywords;
import twolayer.math.Estimate;
import twolayer.scheme.Design;
import twolayer.scheme.Scheme;
import twolayer.simulation.ExperimentResult;
import twolayer.simulation.RunPlan;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;
import twolayer.simulation.Tally;

@Command(
    name = "simulate",
    description = "Send and decode frames, and print the losses with 95%% intervals, as CSV.")
final class SimulateCommand implements Runnable {
  private static final int PREAMBLE_SLOTS = 128;

  private final Output output;

  @Option(
      names = "--rate",
      required = true,
      paramLabel = "R,...",
      description = "Rates per user, in message bits per slot. Required.")
  Values.Rates rates = new Values.Rates(List.of());

  @Mixin SweepOptions runs = new SweepOptions();
  @Mixin DesignOptions designs = new DesignOptions();

  @Option(
      names = "--length",
      paramLabel = "N",
      description = "The block length. Default: the code's own, or 1000 for an ensemble.")
  @Nullable Integer length;

  @Option(names = "--decoder", paramLabel = "NAME", description = DecoderKind.DESCRIPTION)
  @Nullable DecoderKind decoder;

  @Option(names = "--iterations", paramLabel = "L", description = "Stop the decoder after L.")
  @Nullable Integer iterations;

  @Option(
      names = "--frames-per-graph",
      paramLabel = "G",
      description = "Frames between new patterns, up to 64. Default: the decoder's own.")
  @Nullable Integer framesPerGraph;

  @Option(
      names = "--devices",
      paramLabel = "P",
      description = "The receiver is not told which of P devices send.")
  @Nullable Integer devices;

  @Option(
      names = "--preamble-slots",
      paramLabel = "S",
      description = "The slots before each frame, from which it finds them. Default: 128.")
  @Nullable Integer preambleSlots;

  SimulateCommand(Output output) {
    this.output = output;
  }

  @Override
  public void run() {
    RunPlan plan = runs.plan(SweepOptions.Measure.FRAMES);
    List<Simulation> sweep = new ArrayList<>();
    for (Design design : designs.sweep(output, rates.values().size())) {
      rates.values().forEach(rate -> sweep.add(simulation(design, rate).withPlan(plan)));
    }
    if (devices == null && preambleSlots == null) {
      runs.run(sweep, (SimulationResult result) -> row(result, result.simulation(), 0), output);
      return;
    }
    DeviceList list = deviceList();
    runs.run(
        sweep.stream().map(known -> BlindSimulation.of(known.withFramesPerGraph(1), list)).toList(),
        (BlindResult result) -> row(result, list),
        output);
  }

  private DeviceList deviceList() {
    if (devices == null) {
      throw Checks.refusal("--preamble-slots applies only with --devices");
    }
    if (framesPerGraph != null && framesPerGraph != 1) {
      throw Checks.refusal("--frames-per-graph must be 1 with --devices: each frame has new users");
    }
    return DeviceList.of(devices, preambleSlots == null ? PREAMBLE_SLOTS : preambleSlots);
  }

  private Simulation simulation(Design design, double rate) {
    Simulation simulation =
        Setting.of(Simulation.of(design, rate))
            .with(length, Simulation::withLength)
            .with(framesPerGraph, Simulation::withFramesPerGraph)
            .value();
    DecoderKind kind = DecoderKind.orDefault(decoder, design.channel());
    Simulation literal = simulation.withReceiver(kind.receiver(iterations));
    if (kind.isSoft() || iterations != null) {
      return literal;
    }
    return kind == DecoderKind.SINGLETON ? simulation.withSingletonDecoding() : simulation;
  }

  private static Row row(BlindResult result, DeviceList devices) {
    return row(result, result.simulation(), devices.preambleSlots())
        .add("missed_users", result.missedUsers())
        .add("false_users", result.falseUsers())
        .add("wrong_lists", result.wrongLists().count())
        .add("wrong_list_fraction", result.wrongLists().value())
        .addInterval("wrong_list_fraction", result.wrongLists())
        .add("devices", devices.size())
        .add("preamble_slots", devices.preambleSlots());
  }

  private static Row row(ExperimentResult result, Simulation simulation, int preambleSlots) {
    Scheme scheme = simulation.scheme();
    int slots = preambleSlots + scheme.slots();
    Estimate frames = result.frameErrorRate();
    Estimate bits = result.fraction(Tally.BITS);
    Estimate packets = result.fraction(Tally.PACKETS);
    return new Row()
        .add("users", simulation.design().users())
        .add("erasure", simulation.design().erasure())
        .add("length", scheme.code().length())
        .add("dimension", scheme.code().dimension())
        .add("slots", slots)
        .add("rate", (double) scheme.code().dimension() / slots)
        .add("seed", simulation.seed())
        .add("frames", result.frames())
        .add("failed_frames", result.failedFrames())
        .add("frame_error_rate", frames.value())
        .add("lost_bit_fraction", bits.value())
        .addInterval("frame_error_rate", frames)
        .addInterval("lost_bit_fraction", bits)
        .add("lost_packet_fraction", packets.value())
        .addInterval("lost_packet_fraction", packets)
        .add("lost_bits", bits.count())
        .add("lost_packets", packets.count())
        .add("undetected_frames", result.count(Tally.UNDETECTED))
        .add("stop_reason", Keywords.of(result.stopReason()))
        .add("requested_rate", simulation.rate())
        .add("frames_per_graph", simulation.framesPerGraph())
        .add("decoder", simulation.receiver().name())
        .add("channel", simulation.design().channel().name())
        .add("ebn0", simulation.design().channel().ebn0())
        .add("mean_iterations", result.meanIterations())
        .add("first_failed_frame", result.firstFailedFrames().stream().findFirst().orElse(null));
  }
}
