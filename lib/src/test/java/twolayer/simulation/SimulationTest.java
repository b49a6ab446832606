package twolayer.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import twolayer.channel.GaussianChannel;
import twolayer.code.GolayCode;
import twolayer.code.OuterCode;
import twolayer.code.ReedMullerCode;
import twolayer.math.Estimate;
import twolayer.paper.Paper;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frames;
import twolayer.scheme.Receiver;
import twolayer.scheme.RoundingReceiver;
import twolayer.scheme.SumProductDecoder;

class SimulationTest {
  private final Simulation simulation = Simulation.of(Paper.tableII(0.1).design(), 0.22);

  private static List<Object> counts(SimulationResult result) {
    return List.of(result.frameErrorRate(), result.lostPacketFraction(), result.lostBitFraction());
  }

  @Test
  void countsDependOnTheSeedAlone() {
    Simulation run = simulation.withFrames(600).withStopAtFailures(60);
    List<Object> counts = counts(run.withThreads(1).run());
    assertEquals(counts, counts(run.withThreads(8).run()));
    assertEquals(counts, counts(run.withLiteralDecoding().run()));
    assertNotEquals(counts, counts(run.withSeed(2).run()));
  }

  @Test
  void stopsWithTheGraphThatReachesTheFailures() {
    SimulationResult stopped = simulation.withFrames(100_000).withStopAtFailures(50).run();
    assertEquals(StopReason.FAILURES, stopped.stopReason());
    assertTrue(stopped.failedFrames() >= 50);
    assertTrue(simulation.withFrames(stopped.frames() - 64).run().failedFrames() < 50);
  }

  @Test
  void noFailureEndsAtTheCapWithABoundAboveZero() {
    SimulationResult result =
        Simulation.of(Design.of(1, 0, "x", OuterCode.none()), 1).withStopAtFailures(100).run();
    assertEquals(StopReason.FRAMES, result.stopReason());
    assertEquals(1000, result.frames());
    assertEquals(0, result.failedFrames());
    assertTrue(result.frameErrorRate().upper() > 0.003);
    assertTrue(result.lostBitFraction().upper() > 0);
  }

  @Test
  void anInterruptKeepsWhatWasCountedAndEndsTheSweep() {
    Simulation endless =
        simulation
            .withFrames(Long.MAX_VALUE)
            .withWatcher((index, sent, decoded) -> Thread.currentThread().interrupt());
    List<SimulationResult> results = Simulation.runAll(List.of(endless, endless));
    assertTrue(Thread.interrupted());
    assertEquals(1, results.size());
    assertEquals(StopReason.INTERRUPTED, results.get(0).stopReason());
    assertEquals(
        counts(simulation.withFrames(results.get(0).frames()).run()), counts(results.get(0)));
  }

  /** Only the shortcut has no iterations, so their absence shows that it ran. */
  @Test
  void namingTheDefaultReceiverChangesNothing() {
    for (Simulation run :
        List.of(simulation.withFrames(128), simulation.withLength(400).withPrecision(0.5))) {
      SimulationResult named = run.withReceiver(ErasureDecoder.create()).run();
      assertEquals(counts(run.run()), counts(named));
      assertEquals(run.parameters(), named.simulation().parameters());
      assertTrue(named.meanIterations().isEmpty());
      assertTrue(run.withLiteralDecoding().run().meanIterations().isPresent());
    }
  }

  @Test
  void everyReceiverMeetsTheSameFrames() {
    Design golay = Design.of(2, 0.1, "x^2", GolayCode.of(24));
    Simulation ldpc = simulation.withLength(400);
    Receiver own = Frames.receiver("own", ErasureDecoder.create()::receive);
    for (Simulation run :
        List.of(
            ldpc,
            ldpc.withPrecision(0.1),
            simulation.withLength(50_001),
            Simulation.of(golay, 0.2))) {
      int[] expected = run.frame(70).received();
      for (Receiver receiver :
          List.of(
              ErasureDecoder.singleton(),
              SumProductDecoder.create(),
              RoundingReceiver.withDoubt(0.1),
              own)) {
        assertEquals(run.framesPerGraph(), run.withReceiver(receiver).framesPerGraph());
        if (run.length() <= 400) {
          assertArrayEquals(expected, run.withReceiver(receiver).frame(70).received());
        }
      }
    }
  }

  @Test
  void theFramesOfALoneGraphAreSharedAmongTheThreads() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Receiver noting =
        Frames.receiver(
            "noting",
            (graph, observation) -> {
              threads.add(Thread.currentThread());
              return ErasureDecoder.create().receive(graph, observation);
            });
    Simulation run = simulation.withLength(400).withFrames(11);
    SimulationResult shared = run.withReceiver(noting).withThreads(3).run();
    assertEquals(3, threads.size());
    assertEquals(counts(run.run()), counts(shared));
    assertEquals(run.run().firstFailedFrames(), shared.firstFailedFrames());
  }

  @Test
  void aWatcherSeesTheFramesOfTheUnwatchedRunAndEachCanBeHadAgain() {
    Simulation run = simulation.withLength(400).withFrames(70);
    List<Long> failed = new ArrayList<>();
    List<Integer> iterations = new ArrayList<>();
    SimulationResult watched =
        run.withWatcher(
                (index, sent, decoded) -> {
                  assertEquals(iterations.size(), index);
                  assertArrayEquals(run.frame(index).received(), sent.received());
                  iterations.add(decoded.iterations());
                  if (sent.lostBits(decoded) > 0) {
                    failed.add(index);
                  }
                })
            .run();
    SimulationResult plain = run.run();
    assertEquals(counts(plain), counts(watched));
    assertEquals(failed.subList(0, 10), plain.firstFailedFrames());
    assertTrue(plain.meanIterations().isEmpty());
    assertEquals(iterations.stream().mapToInt(count -> count).average(), watched.meanIterations());
  }

  @Test
  void singletonDecodingLosesTheSameWithAndWithoutTheShortcut() {
    Simulation run = Simulation.of(simulation.design(), 0.13).withLength(400).withFrames(64);
    SimulationResult fast = run.withReceiver(ErasureDecoder.singleton()).run();
    assertEquals(counts(fast.simulation().withLiteralDecoding().run()), counts(fast));
    assertTrue(fast.lostBitFraction().count() > run.run().lostBitFraction().count());
  }

  /** One uncoded bit under Rayleigh fading is wrong with probability (1 − √(γ / (1 + γ))) / 2. */
  @Test
  void fadingLosesPacketsAsTheClosedFormSays() {
    Design design =
        Design.of(1, 0, "x", OuterCode.none())
            .withChannel(GaussianChannel.atEbN0(0).withRayleighFading());
    Simulation run = Simulation.of(design, 1).withLength(1).withFrames(6_400);
    assertEquals("sum-product", run.receiver().name());
    assertEquals((1 - Math.sqrt(0.5)) / 2, run.run().lostPacketFraction().value(), 0.018); // 4σ
    assertRefused(() -> run.withReceiver(ErasureDecoder.create()), "rayleigh");
    assertRefused(() -> run.withReceiver(ErasureDecoder.singleton()), "rayleigh");
  }

  @Test
  void aPrecisionIsMetByTheLossThatItIsAskedOf() {
    Simulation run = simulation.withLength(400);
    for (String kind : List.of(Tally.FAILURES, Tally.PACKETS, Tally.BITS)) {
      Estimate lost = run.withPrecision(0.3, kind).run().fraction(kind);
      assertTrue(lost.upper() <= 1.3 * lost.value() && lost.lower() >= 0.7 * lost.value(), kind);
      assertTrue(lost.upper() > 1.25 * lost.value(), "it went on for too long");
    }
  }

  @Test
  void wrongBitsAreLostAndUndetected() {
    Receiver guessesZeros =
        Frames.receiver(
            "zeros", (graph, observation) -> DecodedFrame.of(graph, new int[7000], true, 0, 0));
    SimulationResult result = simulation.withReceiver(guessesZeros).withFrames(10).run();
    assertEquals(10, result.undetectedFrames());
    assertEquals(0.5, result.lostBitFraction().value(), 0.01); // so the messages are random
  }

  @Test
  void anOverfullFrameIsReported() {
    Design design = Design.of(2, 0.1, "0.5 x + 0.5 x^5", ReedMullerCode.of(3, 1));
    List<String> notes = Simulation.of(design, design.maxRate()).withFrames(20).run().notes();
    assertTrue(notes.stream().anyMatch(note -> note.contains("overfilled")), notes::toString);
  }

  @Test
  void aRunThatCannotFitIsRefusedBeforeItsCodeIsBuilt() {
    Design huge = Design.of(1000, 0.1, "x^1000", simulation.design().outer());
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> Simulation.of(huge, 1e-4).withLength(1_000_000).run())
            .getMessage();
    assertTrue(message.contains("memory limit"), message);
  }
}
