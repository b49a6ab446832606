package twolayer.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import twolayer.access.BlindSimulation;
import twolayer.access.DeviceList;
import twolayer.access.UnsourcedScheme;
import twolayer.access.UnsourcedSimulation;
import twolayer.channel.GaussianChannel;
import twolayer.channel.PoissonActivity;
import twolayer.code.Construction;
import twolayer.code.GolayCode;
import twolayer.code.LdpcEnsemble;
import twolayer.code.ReedMullerCode;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frame;
import twolayer.scheme.Frames;
import twolayer.scheme.RoundingReceiver;
import twolayer.scheme.Scheme;
import twolayer.scheme.SumProductDecoder;
import twolayer.simulation.RandomAccessResult;
import twolayer.simulation.RandomAccessSimulation;
import twolayer.simulation.Simulation;

/**
 * The calls with which releases wrote the files that {@link FormatOneTest} reads, but for those
 * with the decoder "soft", which nothing goes on from.
 */
final class ReleasedRuns {
  static final Path FILES = Path.of("lib/src/test/resources/format-1");

  /** Design files with the keys that release 1.1.0 added. */
  private static final Path FORMAT_TWO = FILES.resolveSibling("format-2");

  private ReleasedRuns() {}

  /** Every kind of outer code, at lengths up to 120. */
  static List<Simulation> shortSweep() {
    List<Simulation> sweep = new ArrayList<>();
    for (String name : List.of("random", "peg", "reed-muller", "cyclic", "alist", "none")) {
      sweep.add(at(name, 0.25, 120).withFrames(192));
    }

    return sweep;
  }

  /** Patterns are drawn in another way above 256 bits. Stage 2 continues stage 1. */
  static List<Simulation> length1000(int stage) {
    List<Simulation> sweep = new ArrayList<>();
    for (double rate : new double[] {0.22, 0.25, 0.28}) {
      sweep.add(at("random", rate, 1_000).withFrames(64L * stage));
    }
    sweep.add(at("peg", 0.25, 1_000).withFrames(64L * stage));
    sweep.add(at("loaded", 0.25, 1_000).withFramesPerGraph(5).withFrames(10L * stage));
    sweep.add(sweep.get(1).withLiteralDecoding().withFramesPerGraph(3).withFrames(3L * stage));
    Design reedMuller = Design.of(3, 0.1, "0.7 x + 0.3 x^2", ReedMullerCode.of(10, 7));
    sweep.add(Simulation.of(reedMuller, 0.3).withSeed(7).withFrames(3L * stage));
    return sweep;
  }

  static List<Simulation> length20000(int stage) {
    Simulation random = at("random", 0.25, 20_000);
    return List.of(
        random.withFrames(64L * stage), at("peg", 0.265, 20_000).withFrames(64L * stage));
  }

  /** The channels, codes and decoders that release 1.1.0 added. */
  static List<Simulation> otherChannels(int stage) {
    List<Simulation> sweep = new ArrayList<>();
    for (String name : List.of("gaussian", "rayleigh", "bch", "punctured")) {
      Design design = DesignFile.read(FORMAT_TWO.resolve(name + ".toml"));
      Simulation run =
          Simulation.of(design, 0.2)
              .withLength(design.outer().fixedLength().orElse(300))
              .withFramesPerGraph(10)
              .withFrames(20L * stage);
      sweep.add(run);
      if (design.channel().ebn0().isEmpty()) {
        sweep.add(run.withReceiver(ErasureDecoder.singleton()));
      }
    }
    sweep.add(
        at("random", 0.3, 300).withReceiver(SumProductDecoder.create()).withFrames(64L * stage));
    return sweep;
  }

  static List<BlindSimulation> blind(int stage) {
    Simulation known = at("random", 0.25, 120).withFrames(10L * stage);
    return List.of(BlindSimulation.of(known, DeviceList.of(2_000, 20)));
  }

  /** Runs that took their frames per graph from the receiver, which are no longer the default. */
  static List<Simulation> defaults(int stage) {
    Design gaussian = DesignFile.read(FORMAT_TWO.resolve("gaussian.toml"));
    return List.of(
        Simulation.of(gaussian.withEbN0(9), 0.2)
            .withLength(120)
            .withReceiver(RoundingReceiver.withDoubt(0.05))
            .withFrames(10L * stage),
        Simulation.of(DesignFile.read(FILES.resolve("random.toml")), 0.3)
            .withLength(120)
            .withReceiver(SumProductDecoder.create())
            .withPrecision(0.01)
            .withFrames(32L * stage),
        fading(8).withFrames(70L * stage));
  }

  /** The release decoded the first two otherwise than it named them. */
  static List<Simulation> misnamed() {
    Design golay = Design.of(1, 0, "x", GolayCode.of(24)).withChannel(GaussianChannel.atEbN0(3));
    return List.of(
        fading(12).withFramesPerGraph(4).withFrames(8),
        Simulation.of(golay, 0.5).withFramesPerGraph(64).withFrames(640),
        fading(8).withFramesPerGraph(4).withFrames(8));
  }

  /** Edge growth on either side of its limits. Only the last two are now drawn otherwise. */
  static List<Simulation> grown(int stage) {
    return Stream.of(
            LdpcEnsemble.of("0.6 x + 0.4 x^5", "0.3 x^3 + 0.7 x^9"),
            LdpcEnsemble.of("0.6 x^2 + 0.4 x^8", "0.3 x^3 + 0.7 x^9"),
            LdpcEnsemble.of("0.6 x + 0.4 x^6", "0.3 x^6 + 0.7 x^7"),
            LdpcEnsemble.of("0.6 x + 0.4 x^6", "0.3 x^5 + 0.7 x^7"),
            LdpcEnsemble.of("0.1 + 0.5 x + 0.4 x^3", "0.3 x^3 + 0.7 x^9"))
        .map(outer -> Design.of(4, 0.55, "x", outer.withConstruction(Construction.PEG)))
        .map(design -> Simulation.of(design, 0.14).withLength(500).withFrames(64L * stage))
        .toList();
  }

  static List<RandomAccessSimulation> poisson(int stage) {
    Scheme scheme = at("random", 0.2, 120).withSeed(1).scheme();
    return List.of(
        RandomAccessSimulation.of(scheme, PoissonActivity.withMean(3.5)).withFrames(20L * stage));
  }

  static List<UnsourcedSimulation> unsourced(int stage) {
    UnsourcedScheme scheme = UnsourcedScheme.of(12, 48, 2_000);
    return List.of(UnsourcedSimulation.of(scheme, 0.5).withFrames(2L * stage));
  }

  /** A line for each of some calls of {@code Scheme.send}, with hashes of all that they return. */
  static List<String> sentFrames() {
    List<String> lines = new ArrayList<>();
    for (Simulation run :
        List.of(
            at("reed-muller", 0.2, 16),
            at("random", 0.2, 120),
            at("random", 0.2, 1_000),
            at("none", 0.2, 20_000))) {
      Frame random = run.scheme().send(5);
      Frame given = run.scheme().send(List.of(random.message(1), random.message(0)), -6);
      for (Frame frame : List.of(random, given)) {
        lines.add(
            run.scheme()
                + ": seeds "
                + Arrays.hashCode(frame.userSeeds())
                + ", message "
                + Arrays.hashCode(frame.message(0))
                + ", codeword "
                + Arrays.hashCode(frame.codeword(1))
                + ", sums "
                + Arrays.hashCode(Frames.onesPerSlot(frame))
                + ", received "
                + Arrays.hashCode(frame.received()));
      }
    }
    return lines;
  }

  /** A line for each number of active users in two random-access runs. */
  static List<String> randomAccessCounts() {
    List<String> lines = new ArrayList<>();
    for (Simulation run : List.of(at("reed-muller", 0.15, 16), at("random", 0.2, 300))) {
      RandomAccessResult result =
          RandomAccessSimulation.of(run.scheme(), PoissonActivity.withMean(3.5))
              .withSeed(9)
              .withFrames(150)
              .run();
      for (int users : result.users()) {
        lines.add(
            run.scheme()
                + ": with "
                + users
                + " users, "
                + result.frameErrorRate(users).count()
                + " of "
                + result.frameErrorRate(users).total()
                + " failed");
      }
    }
    return lines;
  }

  private static Simulation at(String name, double rate, int length) {
    Design design = DesignFile.read(FILES.resolve(name + ".toml"));
    return Simulation.of(design, rate)
        .withLength(design.outer().fixedLength().orElse(length))
        .withSeed(7);
  }

  private static Simulation fading(int users) {
    Design design = DesignFile.read(FORMAT_TWO.resolve("gaussian.toml")).withUsers(users);
    return Simulation.of(design.withChannel(GaussianChannel.atEbN0(15).withRayleighFading()), 0.1)
        .withLength(120);
  }
}
