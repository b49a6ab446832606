package twolayer.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twolayer.code.Construction;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.math.BinaryMatrix;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Decoder;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;
import twolayer.simulation.StopReason;

class CheckpointTest {
  private static final LdpcEnsemble ENSEMBLE = LdpcEnsemble.regular(3, 6);
  private static final Design DESIGN = Design.of(4, 0.2, "0.5 x + 0.5 x^2", ENSEMBLE);
  private static final Simulation RUN = simulation(DESIGN, 0.3);

  @TempDir Path folder;
  private Path file;
  private Checkpoint checkpoint;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("a run.checkpoint");
    checkpoint = Checkpoint.at(file);
  }

  @Test
  void moreFramesExtendAFinishedRun() throws IOException {
    for (int frames : new int[] {10, 100, 100, 128, 333}) {
      Simulation run = RUN.withFrames(frames);
      assertEquals(counts(run.run()), counts(checkpoint.run(run.withThreads(1 + frames % 3))));
    }
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void moreFailuresExtendARunAndFewerAreRefused() throws IOException {
    for (int failures : new int[] {5, 5, 200}) {
      Simulation run = RUN.withFrames(100_000).withStopAtFailures(failures);
      assertEquals(counts(run.run()), counts(checkpoint.run(run)));
    }
    assertRefusedUntouched(RUN.withFrames(100_000).withStopAtFailures(5), "already past");
    assertRefusedUntouched(RUN.withFrames(10), "already past");
  }

  @Test
  void aPointThatIsPastItsEndIsRefusedBeforeANewOneRuns() throws IOException {
    checkpoint.run(RUN);
    byte[] before = Files.readAllBytes(file);
    List<Simulation> sweep = List.of(simulation(DESIGN, 0.25), RUN.withFrames(10));
    assertRefused(() -> checkpoint.runAll(sweep), "rate 0.3", "already past");
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  @Test
  void aSweepMayGrowButNotLoseAPoint() throws IOException {
    checkpoint.run(RUN);
    List<Simulation> sweep = List.of(simulation(DESIGN, 0.25), RUN);
    assertEquals(
        Simulation.runAll(sweep).stream().map(CheckpointTest::counts).toList(),
        checkpoint.runAll(sweep).stream().map(CheckpointTest::counts).toList());
    assertRefusedUntouched(RUN, "rate = 0.25, where this run has rate = 0.3");
  }

  @Test
  void anInterruptSavesAllThatWasCountedAndNoFrameIsDecodedTwice() {
    SimulationResult broken =
        checkpoint.run(
            watched(
                frame -> {
                  if (frame == 50) {
                    Thread.currentThread().interrupt();
                  }
                }));
    assertTrue(Thread.interrupted());
    assertEquals(StopReason.INTERRUPTED, broken.stopReason());
    AtomicInteger decoded = new AtomicInteger();
    assertEquals(counts(watched(frame -> {}).run()), counts(checkpoint.run(watched(decoded::set))));
    assertEquals(128 - broken.frames(), decoded.get());
  }

  @Test
  void namesTheParameterThatDiffers() throws IOException {
    checkpoint.run(RUN);
    Map<String, Simulation> others =
        Map.of(
            "users = 5", simulation(DESIGN.withUsers(5), 0.3),
            "erasure = 0.1", simulation(DESIGN.withErasure(0.1), 0.3),
            "repetition = x", simulation(Design.of(4, 0.2, "x", ENSEMBLE), 0.3),
            "construction = peg",
                simulation(DESIGN.withOuter(ENSEMBLE.withConstruction(Construction.PEG)), 0.3),
            "rho = x^6", simulation(DESIGN.withOuter(LdpcEnsemble.regular(3, 7)), 0.3),
            "decoding = block-map", simulation(DESIGN.withDecoding(Decoding.BLOCK_MAP), 0.3),
            "length = 120", RUN.withLength(120),
            "seed = 2", RUN.withSeed(2),
            "frames-per-graph = 32", RUN.withFramesPerGraph(32),
            "decoder = erasure, 3", RUN.withDecoder(ErasureDecoder.create().withIterations(3)));
    for (Map.Entry<String, Simulation> other : others.entrySet()) {
      assertRefusedUntouched(other.getValue(), "this run has " + other.getKey());
    }
  }

  @Test
  void knowsAFixedCodeByItsMatrixAndNotItsName() throws IOException {
    SimulationResult first = checkpoint.run(withMatrix("a", "1101/0110"));
    assertEquals(counts(first), counts(checkpoint.run(withMatrix("b", "1101/0110"))));
    assertRefusedUntouched(withMatrix("a", "1101/0111"), "matrix = ");
  }

  @Test
  void refusesEveryCutAndEveryChangedByte() throws IOException {
    checkpoint.run(RUN);
    String text = Files.readString(file);
    for (int at = 0; at < text.length() - 1; at += 3) {
      Files.writeString(file, text.substring(0, at));
      assertRefusedUntouched(RUN, "damaged");
      Files.writeString(file, text.substring(0, at) + '~' + text.substring(at + 1));
      assertRefusedUntouched(RUN, "damaged");
    }
    Files.writeString(file, text.replace("format 1", "format 2"));
    assertRefusedUntouched(RUN, "newer release");
    Files.writeString(file, "\uFEFF" + text.replace("\n", "\r\n"));
    assertEquals(counts(RUN.run()), counts(checkpoint.run(RUN)));
  }

  @Test
  void refusesAFileInUseEvenThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
    Path linkedFolder = Files.createSymbolicLink(folder.resolve("here"), folder);
    List<Path> names = List.of(file, link, linkedFolder.resolve(file.getFileName()));
    Checkpoint.at(link)
        .runAll(
            List.of(RUN),
            result ->
                names.forEach(name -> assertRefused(() -> Checkpoint.at(name).run(RUN), "in use")));
    assertTrue(Files.isSymbolicLink(link) && Files.isRegularFile(file));
    assertEquals(128, checkpoint.run(RUN).frames());
  }

  @Test
  void refusesAnUnwritablePlaceBeforeAnyWork() {
    AtomicInteger decoded = new AtomicInteger();
    for (Path place : List.of(folder, folder.resolve("missing/file"))) {
      assertThrows(
          UncheckedIOException.class, () -> Checkpoint.at(place).run(watched(decoded::set)));
    }
    assertEquals(0, decoded.get());
  }

  @Test
  void aRunThatIsRefusedLeavesNoFile() {
    assertRefused(() -> checkpoint.run(RUN.withLength(12)), "4-cycle");
    assertFalse(Files.exists(file));
  }

  @Test
  void aFailedWriteLosesNothingSaved() throws IOException {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    Path away = folder.resolve("away");
    Checkpoint.at(disk.resolve("c")).run(watched(frame -> {}).withFrames(64));
    String saved = Files.readString(disk.resolve("c"));
    Simulation unplugged =
        watched(frame -> assertTrue(frame > 1 || disk.toFile().renameTo(away.toFile())));
    assertThrows(UncheckedIOException.class, () -> Checkpoint.at(disk.resolve("c")).run(unplugged));
    assertEquals(saved, Files.readString(away.resolve("c")));
  }

  private void assertRefusedUntouched(Simulation run, String cause) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertRefused(() -> checkpoint.run(run), cause);
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  private static Simulation simulation(Design design, double rate) {
    return Simulation.of(design, rate).withLength(96).withFrames(128);
  }

  private static Simulation withMatrix(String name, String rows) {
    return Simulation.of(DESIGN.withOuter(LinearCode.of(name, BinaryMatrix.parse(rows))), 0.2);
  }

  /** Returns the run with a decoder that tells, on the calling thread, how many frames it saw. */
  private static Simulation watched(IntConsumer watcher) {
    AtomicInteger frames = new AtomicInteger();
    Decoder decoder =
        new Decoder() {
          @Override
          public DecodedFrame decode(DecodingGraph graph, int[] received) {
            watcher.accept(frames.incrementAndGet());
            return ErasureDecoder.create().decode(graph, received);
          }

          @Override
          public String name() {
            return "watched";
          }
        };
    return RUN.withDecoder(decoder).withThreads(1);
  }

  private static List<Object> counts(SimulationResult result) {
    return List.of(
        result.frameErrorRate(),
        result.lostPacketFraction(),
        result.lostBitFraction(),
        result.stopReason());
  }
}
