package twolayer.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.internal.RandomBits;
import twolayer.math.BinaryMatrix;
import twolayer.math.Estimate;
import twolayer.math.RandomStreams;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frames;
import twolayer.scheme.Receiver;

/** True 95% intervals cover in fewer than 93% of 1,000 runs with a probability of about 0.002. */
class CoverageTest {
  private static final int RUNS = 1000;
  private static final int LEAST_COVERED = 930;

  /** A share of the graphs is bad. Each frame fails with the probability of its graph's kind. */
  @ParameterizedTest
  @CsvSource({
    // graphs, share of bad ones, failure on bad, failure on good, stop at failures
    "1,   0.5,  0.9, 0.1,   9999",
    "5,   0.3,  1,   0,     9999",
    "16,  0.05, 1,   0,     9999",
    "16,  0.1,  0.5, 0.01,  9999",
    "100, 0.02, 0.2, 0.001, 9999",
    "100, 0,    0,   0.2,   9999",
    "100, 0.9,  1,   0.5,   9999",
    "300, 0.1,  0.4, 0.01,  100"
  })
  void whenFramesOnAGraphFailTogether(int graphs, double share, double bad, double good, int stop) {
    RandomGenerator random = RandomStreams.of(1, graphs);
    int covered = 0;
    for (int run = 0; run < RUNS; run++) {
      Losses losses = Losses.NONE;
      long frames = 0;
      for (; frames < 64L * graphs && losses.count() < stop; frames += 64) {
        long failed = RandomBits.biased(random.nextDouble() < share ? bad : good, random);
        losses = losses.plus(Losses.ofGraph(Long.bitCount(failed), 64, 1));
      }
      double truth = share * bad + (1 - share) * good;
      covered += losses.estimate(frames, 64, 1).interval().contains(truth) ? 1 : 0;
    }
    assertTrue(covered >= LEAST_COVERED, covered + " covered");
  }

  /**
   * Two users send one bit each, in one of two slots. On half of the graphs they collide, and then
   * both lose it in half of the frames, so every kind of loss has the probability 1/4.
   */
  @Test
  void inRealRunsWithAKnownLoss() {
    Design design = Design.of(2, 0, "x", LinearCode.of("one bit", BinaryMatrix.parse("0")));
    int covered = 0;
    int coveredIfIndependent = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      SimulationResult result =
          Simulation.of(design, 0.5)
              .withFrames(1000)
              .withFramesPerGraph(64)
              .withSeed(seed)
              .withThreads(1)
              .run();
      Estimate bits = result.lostBitFraction();
      assertEquals(result.frameErrorRate().interval(), bits.interval());
      covered += bits.interval().contains(0.25) ? 1 : 0;
      coveredIfIndependent +=
          Estimate.ofTrials(result.failedFrames(), 1000).interval().contains(0.25) ? 1 : 0;
    }
    assertTrue(covered >= LEAST_COVERED, covered + " covered");
    assertTrue(coveredIfIndependent < RUNS / 2, "the case is too easy to show anything");
  }

  /**
   * Under singleton decoding without erasures, a graph fails whole or not at all. Two users send 2
   * bits each in T slots, and lose both if they share both slots, or one if they share one. So a
   * bit is lost with the probability 2 / T, and a packet or a frame with 1 − C(T − 2, 2) / C(T, 2).
   */
  @ParameterizedTest
  @CsvSource({"40, 64, 0", "40, 700, 0", "200, 3000, 64", "200, 3000, 0"})
  void everyIntervalCoversWhereGraphsFailWhole(int slots, int frames, int framesPerGraph) {
    Design design = Design.of(2, 0, "x", OuterCode.none()).withLength(2);
    Simulation growing =
        Simulation.of(design, 2.0 / slots)
            .withReceiver(ErasureDecoder.singleton())
            .withFrames(frames);
    Simulation run = framesPerGraph == 0 ? growing : growing.withFramesPerGraph(framesPerGraph);
    double frame = 1 - (slots - 2.0) * (slots - 3) / (slots * (slots - 1.0));
    Map<String, Double> truths =
        Map.of(Tally.BITS, 2.0 / slots, Tally.PACKETS, frame, Tally.FAILURES, frame);
    List<SimulationResult> results =
        IntStream.range(0, 100).mapToObj(seed -> run.withSeed(seed).withThreads(1).run()).toList();
    truths.forEach(
        (kind, truth) -> {
          long covered =
              results.stream()
                  .filter(result -> result.fraction(kind).interval().contains(truth))
                  .count();
          assertTrue(covered >= 92, kind + ": " + covered + " of 100 covered");
        });
  }

  /** One graph in 500 loses nearly all its bits in all its frames, so many runs draw none. */
  @ParameterizedTest
  @CsvSource({"1 to 64, 640", "1 to 64, 10000", "64, 10000"})
  void whenARareGraphLosesAllItsBits(String text, int frames) {
    TrialSizes sizes = TrialSizes.parse(text);
    RandomGenerator random = RandomStreams.of(5);
    int covered = 0;
    for (int run = 0; run < RUNS; run++) {
      Losses losses = Losses.NONE;
      for (long graph = 0; sizes.firstFrame(graph) < frames; graph++) {
        int size = (int) Math.min(sizes.of(graph), frames - sizes.firstFrame(graph));
        losses =
            losses.plus(Losses.ofGraph(random.nextInt(500) == 0 ? 6_650L * size : 0, size, 7_000));
      }
      covered +=
          losses.estimate(frames, sizes.largest(frames), 7_000).interval().contains(0.95 / 500)
              ? 1
              : 0;
    }
    assertTrue(covered >= LEAST_COVERED, covered + " covered");
  }

  @Test
  void threeFailuresInAShortRunGiveABoundThatCanBePublished() {
    AtomicInteger frames = new AtomicInteger();
    Receiver failsThrice =
        Frames.receiver(
            "fails thrice",
            (graph, observation) ->
                frames.incrementAndGet() % 200 == 0
                    ? DecodedFrame.of(graph, new int[graph.nodes()], false, 1, 1)
                    : ErasureDecoder.create().receive(graph, observation));
    Design design = Design.of(1, 0, "x", OuterCode.none()).withLength(500);
    SimulationResult result =
        Simulation.of(design, 1).withReceiver(failsThrice).withFrames(640).withThreads(1).run();
    assertEquals(3, result.failedFrames());
    assertTrue(result.frameErrorRate().upper() < 0.05, result::toString);
    assertTrue(
        result.frameErrorRate().upper() > Estimate.ofTrials(3, 640).upper(), result::toString);
  }

  @Test
  void anyCountsGiveAnIntervalAroundTheirMean() {
    RandomGenerator random = RandomStreams.of(2);
    for (int run = 0; run < 3000; run++) {
      long units = random.nextBoolean() ? 1 : 1L << random.nextInt(30);
      int perGraph = random.nextInt(1, 65);
      int frames = random.nextInt(1, 4 * perGraph);
      Losses losses = Losses.NONE;
      for (int left = frames; left > 0; left -= perGraph) {
        long all = Math.min(left, perGraph) * units;
        long[] counts = {0, 1, random.nextLong(all), all - 1, all};
        losses =
            losses.plus(Losses.ofGraph(counts[random.nextInt(5)], Math.min(left, perGraph), units));
      }
      Estimate estimate = losses.estimate(frames, perGraph, units);
      assertTrue(estimate.lower() >= 0 && estimate.upper() <= 1, losses::toString);
      assertTrue(estimate.interval().contains(estimate.value()), losses::toString);
      assertTrue(estimate.lower() < estimate.upper(), losses::toString);
    }
  }

  /** Graphs that fail throughout, and are so rare that many runs draw none or one. */
  @Test
  void whenARareGraphFailsEveryFrameAmongCommonSmallLosses() {
    whenFramesOnAGraphFailTogether(200, 0.01, 1, 0.002, 9999);
  }

  /** Most failures cost a few of 7,000 bits, and one frame in 2,000 breaks down. */
  @Test
  void whenRareFramesLoseMostOfTheBits() {
    RandomGenerator random = RandomStreams.of(3);
    int covered = 0;
    for (int run = 0; run < RUNS; run++) {
      Losses losses = Losses.NONE;
      for (int graph = 0; graph < 100; graph++) {
        long small = Long.bitCount(RandomBits.biased(0.05, random));
        long large = Long.bitCount(RandomBits.biased(0.0005, random));
        losses = losses.plus(Losses.ofGraph(4 * small + 5_000 * large, 64, 7_000));
      }
      double truth = (4 * 0.05 + 5_000 * 0.0005) / 7_000;
      covered += losses.estimate(6_400, 64, 7_000).interval().contains(truth) ? 1 : 0;
    }
    assertTrue(covered >= LEAST_COVERED, covered + " covered");
  }

  @Test
  void noFurtherLossLowersTheUpperBound() {
    RandomGenerator random = RandomStreams.of(4);
    for (int run = 0; run < 5_000; run++) {
      long units = new long[] {1, 1, 7, 200, 7_000}[random.nextInt(5)];
      int perGraph = random.nextBoolean() ? 64 : random.nextInt(1, 65);
      long all = perGraph * units;
      long[] lost = new long[1 + (int) (300 * Math.pow(random.nextDouble(), 3))];
      long usual = (long) ((all + 1) * Math.pow(random.nextDouble(), random.nextInt(1, 9)));
      double odd = Math.pow(random.nextDouble(), 4);
      Arrays.setAll(lost, graph -> random.nextDouble() < odd ? random.nextLong(all + 1) : usual);
      int graph = random.nextInt(lost.length);
      lost[graph] = random.nextBoolean() ? 0 : random.nextLong(all);
      double before = upper(lost, perGraph, units);
      lost[graph] += random.nextBoolean() ? 1 : 1 + random.nextLong(all - lost[graph]);
      assertTrue(
          upper(lost, perGraph, units) >= before * (1 - 1e-9),
          () -> "graph " + graph + " of " + Arrays.toString(lost) + ", each of " + all);
    }
  }

  @Test
  void amongFewFailuresOnlyTheirNumberMatters() {
    long[] spread = new long[200];
    long[] together = new long[200];
    for (int failures = 1; failures <= 64; failures++) {
      double fewer = upper(together, 64, 1);
      spread[failures]++;
      together[0]++;
      assertEquals(upper(together, 64, 1), upper(spread, 64, 1), 1e-12);
      assertTrue(upper(spread, 64, 1) > fewer);
    }
  }

  private static double upper(long[] lostByGraph, int perGraph, long units) {
    return Arrays.stream(lostByGraph)
        .mapToObj(lost -> Losses.ofGraph(lost, perGraph, units))
        .reduce(Losses.NONE, Losses::plus)
        .estimate((long) perGraph * lostByGraph.length, perGraph, units)
        .upper();
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 1", "0, 1000", "7, 50", "50, 50"})
  void oneFrameToAGraphGivesClopperPearson(int failed, int frames) {
    Losses losses = Losses.NONE;
    for (int frame = 0; frame < frames; frame++) {
      losses = losses.plus(Losses.ofGraph(frame < failed ? 1 : 0, 1, 1));
    }
    Estimate exact = Estimate.ofTrials(failed, frames);
    assertEquals(exact.lower(), losses.estimate(frames, 1, 1).lower(), 1e-9);
    assertEquals(exact.upper(), losses.estimate(frames, 1, 1).upper(), 1e-9);
  }
}
