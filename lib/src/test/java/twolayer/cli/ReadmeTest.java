package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's commands run as printed, and give a design that works. */
class ReadmeTest {
  @Test
  void itsDesignFailsUnderOnePercentOfItsFrames(@TempDir Path folder) throws IOException {
    List<Invocation> runs =
        Files.readAllLines(Path.of("README.md")).stream()
            .filter(line -> line.startsWith("./run ") && line.contains("mine.toml"))
            .map(
                line ->
                    Invocation.of(
                        line.substring("./run ".length()).replace("mine.toml", "%s"),
                        folder.resolve("mine.toml")))
            .toList();
    assertEquals(3, runs.size());
    assertTrue(runs.get(1).number("error_floor") <= 0.001, runs.get(1).out());
    Invocation simulated = runs.get(2);
    int row = simulated.column("requested_rate").indexOf("0.21");
    assertEquals("1000", simulated.column("length").get(row));
    assertTrue(
        Double.parseDouble(simulated.column("frame_error_rate").get(row)) < 0.01, simulated.out());
  }
}
