package twolayer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import twolayer.access.BlindSimulation;
import twolayer.access.DeviceList;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;
import twolayer.channel.Channels;
import twolayer.channel.GaussianChannel;
import twolayer.channel.PoissonActivity;
import twolayer.code.CyclicCode;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.OuterDecoder;
import twolayer.code.QuasiCyclicCode;
import twolayer.math.BinaryMatrix;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frames;
import twolayer.scheme.Receiver;
import twolayer.scheme.RoundingReceiver;
import twolayer.scheme.SlotRule;
import twolayer.scheme.SumProductDecoder;
import twolayer.search.Family;
import twolayer.search.Optimizer;
import twolayer.search.Optimum;
import twolayer.search.ShortBlockSearch;
import twolayer.search.SoftOptimizer;
import twolayer.simulation.Experiment;
import twolayer.simulation.RandomAccessSimulation;
import twolayer.simulation.Simulation;

/**
 * Walks every channel, code, receiver and experiment. Each combination works with all of its
 * settings in force, or is refused with advice, as the table in the manual says.
 */
class CombinationsTest {
  private static final LinearCode SHORT = CyclicCode.of(7, "1 + x + x^3");
  private static final double RATE = 0.1;

  /** A choice, with its row or column in the manual's table. */
  private record Choice<T>(String label, T value) {}

  /** Runs something, and returns text that must show the settings. */
  private interface Job {
    String run(Design design, Receiver receiver);
  }

  private final AtomicInteger ownReceiverCalls = new AtomicInteger();
  private final AtomicInteger ownDecoderCalls = new AtomicInteger();
  private final Map<String, Map<String, String>> table = readTable();

  @TestFactory
  Stream<DynamicTest> everyCombinationWorksOrIsRefusedWithAdvice() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Choice<Job> job : jobs()) {
      for (Choice<Receiver> receiver : receivers()) {
        tests.add(
            DynamicTest.dynamicTest(
                job.label + " with " + receiver.value.name(),
                () ->
                    channels()
                        .forEach(
                            channel ->
                                codes().forEach(code -> check(job, receiver, channel, code)))));
      }
    }
    return tests.stream();
  }

  @Test
  void aSearchTakesTheReceiverAndTheDecodingOrRefusesThem() {
    Convention singleton = Convention.converged().withReceiver(ErasureDecoder.singleton());
    Convention soft = Convention.converged().withReceiver(SumProductDecoder.create());
    for (Choice<Design> code : codes().subList(3, codes().size())) {
      Family family = Family.of(List.of(code.value.outer())).withDecoding(code.value.decoding());
      Optimum best =
          Optimizer.of(2, 0.1).withFamily(family).withConvention(singleton).withStarts(1).run();
      assertEquals(code.value.decoding(), best.design().decoding());
      assertTrue(best.threshold().method().contains("singleton"), best::toString);
    }
    assertRefused(() -> Family.ldpc().withDecoding(Decoding.BLOCK_MAP), "Family.of");
    assertRefused(Optimizer.of(2, 0.1).withConvention(soft)::run, "SoftOptimizer");
    assertRefused(() -> SoftOptimizer.of(2, 0.1).withConvention(singleton), "Optimizer");
    assertRefused(
        () -> singleton.withReceiver(RoundingReceiver.withDoubt(0.1)), "ShortBlockSearch");
    GaussianChannel noise = GaussianChannel.atEbN0(9);
    assertRefused(() -> SoftOptimizer.of(2, noise.withRayleighFading()), "simulate");
    assertRefused(
        () -> ShortBlockSearch.of(60, 2, noise, 0.1).withReceiver(ErasureDecoder.create()),
        "sum-product");
  }

  private void check(
      Choice<Job> job, Choice<Receiver> receiver, Choice<Channel> channel, Choice<Design> code) {
    Design design = code.value.withChannel(channel.value);
    String what = String.join(", ", job.label, receiver.label, channel.value.name(), code.label);
    boolean works =
        Stream.of(job.label, receiver.label)
                .allMatch(row -> allows(row, channel.label) && allows(row, code.label))
            && (receiver.value.slotRule().isPresent() || allows(job.label, "No slot rule"));
    ownReceiverCalls.set(0);
    ownDecoderCalls.set(0);
    if (!works) {
      String message =
          assertThrows(
                  IllegalArgumentException.class, () -> job.value.run(design, receiver.value), what)
              .getMessage();
      assertTrue(
          message.matches(".*; (use|let|leave|simulate|design|under noise)\\b.*"),
          what + ": " + message);
      return;
    }
    String shown = job.value.run(design, receiver.value);
    if (job.label.equals("Threshold")) {
      assertEquals(
          receiver.value.slotRule().orElseThrow() == SlotRule.SINGLETON,
          shown.contains("singleton"),
          what);
      assertEquals(isSoft(receiver.value), shown.contains("sum-product"), what);
    } else {
      assertTrue(shown.contains("decoder=" + receiver.value.name()), what + ": " + shown);
      assertTrue(shown.contains("decoding=" + design.decoding()), what + ": " + shown);
      assertEquals(receiver.label.equals("Your own receiver"), ownReceiverCalls.get() > 0, what);
    }
    if (!receiver.label.equals("Your own receiver")) {
      assertEquals(code.label.startsWith("Own"), ownDecoderCalls.get() > 0, what);
    }
  }

  private List<Choice<Job>> jobs() {
    DeviceList devices = DeviceList.of(50, 40);
    return List.of(
        new Choice<>("Simulation", (design, receiver) -> shown(run(design, receiver))),
        new Choice<>(
            "Simulation", (design, receiver) -> shown(run(design, receiver).withLiteralDecoding())),
        new Choice<>("Simulation with a watcher", CombinationsTest::watched),
        new Choice<>(
            "Random access",
            (design, receiver) ->
                shown(
                    RandomAccessSimulation.of(
                            Simulation.of(design, RATE).withLength(length(design)).scheme(),
                            PoissonActivity.withMean(2))
                        .withReceiver(receiver)
                        .withFrames(3))),
        new Choice<>(
            "Blind identification",
            (design, receiver) -> shown(BlindSimulation.of(run(design, receiver), devices))),
        new Choice<>(
            "Blind, with a watcher or frames per graph",
            (design, receiver) ->
                shown(
                    BlindSimulation.of(
                        run(design, receiver).withWatcher((index, sent, got) -> {}), devices))),
        new Choice<>(
            "Blind, with a watcher or frames per graph",
            (design, receiver) ->
                shown(BlindSimulation.of(run(design, receiver).withFramesPerGraph(2), devices))),
        new Choice<>("Threshold", CombinationsTest::analyzed));
  }

  private List<Choice<Receiver>> receivers() {
    Receiver own =
        Frames.receiver(
            "guesses zeros",
            (graph, observation) -> {
              ownReceiverCalls.incrementAndGet();
              return DecodedFrame.of(graph, new int[graph.nodes()], false, 1, 1);
            });
    return List.of(
        new Choice<>("`erasure`, `singleton`", ErasureDecoder.create()),
        new Choice<>("`erasure`, `singleton`", ErasureDecoder.singleton().withIterations(9)),
        new Choice<>("`sum-product`", SumProductDecoder.create()),
        new Choice<>("`RoundingReceiver`", RoundingReceiver.withDoubt(0.1)),
        new Choice<>("Your own receiver", own));
  }

  private static List<Choice<Channel>> channels() {
    GaussianChannel noise = GaussianChannel.atEbN0(12);
    return List.of(
        new Choice<>("Adder", AdderChannel.withErasureProbability(0.1)),
        new Choice<>("Gaussian, or your own", noise),
        new Choice<>("Gaussian, or your own", new Channels.Saturating(1)),
        new Choice<>("Fading", noise.withRayleighFading()));
  }

  private List<Choice<Design>> codes() {
    Design none = Design.of(2, 0, "x^2", OuterCode.none());
    Design block = none.withOuter(SHORT);
    OuterDecoder.Soft map = (OuterDecoder.Soft) SHORT.decoder(Decoding.BITWISE_MAP);
    OuterDecoder erasures =
        bits -> {
          ownDecoderCalls.incrementAndGet();
          return map.fillIn(bits);
        };
    OuterDecoder.Soft odds =
        beliefs -> {
          ownDecoderCalls.incrementAndGet();
          return map.extrinsic(beliefs);
        };
    int[][] shifts = {{0, 1, 3, 0, -1}, {2, 0, -1, 5, 0}};
    return List.of(
        new Choice<>("Peeling, or no code", none),
        new Choice<>("Peeling, or no code", none.withOuter(LdpcEnsemble.regular(3, 6))),
        new Choice<>(
            "Peeling, or no code",
            none.withOuter(QuasiCyclicCode.of("base", shifts, 7).withPuncturedColumns(0))),
        new Choice<>("MAP", block),
        new Choice<>(
            "MAP", none.withOuter(SHORT.withPunctured(0)).withDecoding(Decoding.BITWISE_MAP)),
        new Choice<>(
            "Own decoding of erasures",
            block.withDecoding(Decoding.of("erasures", code -> erasures))),
        new Choice<>(
            "Own decoding of odds", block.withDecoding(Decoding.of("odds", code -> odds))));
  }

  private static Simulation run(Design design, Receiver receiver) {
    return Simulation.of(design, RATE)
        .withLength(length(design))
        .withReceiver(receiver)
        .withFrames(3);
  }

  private static int length(Design design) {
    return design.outer().fixedLength().orElse(60);
  }

  private static String watched(Design design, Receiver receiver) {
    List<Long> seen = new ArrayList<>();
    String shown = shown(run(design, receiver).withWatcher((index, sent, got) -> seen.add(index)));
    assertEquals(List.of(0L, 1L, 2L), seen);
    return shown;
  }

  private static String analyzed(Design design, Receiver receiver) {
    Convention convention = Convention.converged().withIterations(2).withReceiver(receiver);
    if (!isSoft(receiver)) {
      return DensityEvolution.of(design, convention).threshold().method();
    }
    SoftDensityEvolution analysis =
        SoftDensityEvolution.of(design, convention).withPopulation(1_000);
    return analysis + " " + analysis.loss(RATE);
  }

  private static boolean isSoft(Receiver receiver) {
    return receiver.slotRule().orElseThrow() == SlotRule.SUM_PRODUCT;
  }

  private static String shown(Experiment<?> experiment) {
    return experiment.run().parameters().toString();
  }

  private boolean allows(String row, String column) {
    return table.get(row).get(column).startsWith("yes");
  }

  private static Map<String, Map<String, String>> readTable() {
    try {
      String section =
          Files.readString(Path.of("docs/library.md")).split("## What works with what", -1)[1];
      List<List<String>> rows =
          section
              .lines()
              .dropWhile(line -> !line.startsWith("|"))
              .takeWhile(line -> line.startsWith("|"))
              .map(
                  line -> Stream.of(line.substring(1).split("\\|", -1)).map(String::strip).toList())
              .toList();
      Map<String, Map<String, String>> table = new HashMap<>();
      for (List<String> row : rows) {
        Map<String, String> cells = table.computeIfAbsent(row.get(0), label -> new HashMap<>());
        IntStream.range(1, row.size())
            .forEach(column -> cells.put(rows.get(0).get(column), row.get(column)));
      }
      return table;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aDecoderThatAnswersInLogarithmsIsRefusedOnErasuresToo() {
    OuterDecoder.Soft logarithms = odds -> new double[] {Math.log(odds[1]), Math.log(odds[0])};
    Design design =
        Design.of(2, 0.3, "x^2", LinearCode.of("twice", BinaryMatrix.parse("11")))
            .withDecoding(Decoding.of("logarithms", code -> logarithms));
    for (Executable job :
        List.<Executable>of(
            Simulation.of(design, 0.1)::run, () -> DensityEvolution.of(design).threshold())) {
      String message = assertThrows(IllegalArgumentException.class, job).getMessage();
      assertTrue(message.contains("must return odds"), message);
    }
  }
}
