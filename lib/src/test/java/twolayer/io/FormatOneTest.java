package twolayer.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twolayer.scheme.Design;
import twolayer.scheme.SoftDecoder;
import twolayer.simulation.Simulation;

/**
 * Files that release 1.0.0 wrote, which every later release must open and continue to the same
 * counts. Never write them anew: if this fails, a change has cost users their saved runs. Undo it,
 * or give checkpoints a new format and refuse to continue the old.
 */
class FormatOneTest {
  private static final Path FILES = Path.of("lib/src/test/resources/format-1");

  @Test
  void aSavedSweepGoesOnToTheSameCounts(@TempDir Path folder) throws IOException {
    Path file = Files.copy(FILES.resolve("64-frames.checkpoint"), folder.resolve("c"));
    Checkpoint.at(file).runAll(sweep());
    assertEquals(Files.readString(FILES.resolve("192-frames.checkpoint")), Files.readString(file));
  }

  private static List<Simulation> sweep() {
    List<Simulation> sweep = new ArrayList<>();
    for (String name : List.of("random", "peg", "reed-muller", "cyclic", "alist", "none")) {
      Design design = DesignFile.read(FILES.resolve(name + ".toml"));
      int length = design.outer().fixedLength().orElse(120);
      sweep.add(Simulation.of(design, 0.25).withLength(length).withSeed(7).withFrames(192));
    }
    sweep.add(sweep.get(0).withDecoder(SoftDecoder.create()));
    return sweep;
  }
}
