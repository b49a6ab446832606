package twolayer.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twolayer.analysis.Convention;
import twolayer.internal.files.Entry;
import twolayer.internal.files.Store;
import twolayer.internal.run.Notes;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Observation;
import twolayer.scheme.Receiver;

class JournalTest {
  @TempDir Path folder;

  /** Counts its frames, and gives up at one of them as an interrupt would. */
  private record Fragile(AtomicInteger frames, int last, Thread caller) implements Receiver {
    @Override
    public DecodedFrame receive(DecodingGraph graph, Observation observation) {
      if (frames.incrementAndGet() == last) {
        caller.interrupt();
        throw new CancellationException();
      }
      return ErasureDecoder.create().receive(graph, observation);
    }

    @Override
    public String name() {
      return "fragile";
    }
  }

  @Test
  void aStepIsTakenOnceAndKeptToTheLastBit() {
    double[][] numbers = {{Math.PI, 1e-300}, {0.1 + 0.2}};
    try (Journal journal = new Journal(folder.resolve("steps"), Map.of("seed", 1), Set.of())) {
      journal.step("found", () -> Optional.of(numbers));
      journal.step("failed", Optional::empty);
    }
    try (Journal journal = new Journal(folder.resolve("steps"), Map.of("seed", 1), Set.of())) {
      assertArrayEquals(numbers, journal.step("found", Assertions::fail).orElseThrow());
      assertTrue(journal.step("failed", Assertions::fail).isEmpty());
    }
  }

  @Test
  void aSearchTakesTheSeedThatItLeavesOpenFromItsFile() {
    ShortBlockSearch search =
        ShortBlockSearch.of(60, 2, 0.1, 0.2)
            .withCandidates(1)
            .withFrames(250)
            .withCheckpoint(folder.resolve("c"));
    assertEquals(search.withSeed(5).run().toString(), search.run().toString());
    assertTrue(
        Store.read(folder.resolve("c")).stream()
            .allMatch(entry -> entry.point().parameters().get("seed").equals("5")));
  }

  @Test
  void aBrokenSearchForOneLengthEndsAsAnUnbrokenOneAndSendsNoFinishedGraphTwice() {
    ShortBlockSearch search =
        ShortBlockSearch.of(60, 2, 0.1, 0.2).withCandidates(2).withFrames(250).withThreads(1);
    AtomicInteger whole = new AtomicInteger();
    ShortBlockResult unbroken =
        search.withReceiver(new Fragile(whole, 0, Thread.currentThread())).run();
    ShortBlockSearch kept = search.withCheckpoint(folder.resolve("length"));
    AtomicInteger pieces = new AtomicInteger();
    Fragile breaking = new Fragile(pieces, whole.get() / 3, Thread.currentThread());
    assertThrows(CancellationException.class, kept.withReceiver(breaking)::run);
    assertTrue(Thread.interrupted());
    ShortBlockResult resumed = kept.withReceiver(breaking).run();
    assertEquals(unbroken.design(), resumed.design());
    assertEquals(unbroken.toString(), resumed.toString());
    assertEquals(unbroken.rounds().toString(), resumed.rounds().toString());
    assertTrue(pieces.get() - whole.get() <= 64, "more than the broken graph was sent again");
  }

  @Test
  void aSoftSearchGoesOnAndKeepsTheOtherWorkInItsFile() {
    Path file = folder.resolve("soft");
    SoftOptimizer search =
        SoftOptimizer.of(3, 0.1)
            .withConstraints(Constraints.paper().withMaxDegree(5))
            .withConvention(Convention.converged().withIterations(10))
            .withStarts(1)
            .withCheckpoint(file);
    assertEquals(search.run().toString(), search.withThreads(1).run().toString());
    Entry saved = Store.read(file).get(0);
    assertTrue(saved.values().keySet().toString().contains("Climbing"), saved::toString);
    List<String> notes = new ArrayList<>();
    Notes.sendTo(notes::add);
    search.withSeed(2).run();
    assertTrue(notes.toString().contains("seed = 1, where this run has seed = 2"), notes::toString);
    assertEquals(2, Store.read(file).size());
    assertEquals(saved, Store.read(file).get(0));
  }
}
