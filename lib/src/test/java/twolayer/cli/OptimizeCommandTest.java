package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.io.DesignFile;
import twolayer.scheme.Design;

class OptimizeCommandTest {
  private static final String QUICK = "optimize --users 3 --erasure 0.1 --max-degree 4 --starts 1";

  @TempDir Path folder;

  @Test
  void theFileIsWrittenThoughStandardOutputIsClosed() throws IOException {
    Path file = folder.resolve("d.toml");
    Writer closed = Files.newBufferedWriter(folder.resolve("out"));
    closed.close();
    String[] arguments = Invocation.arguments(QUICK + " --output %s", file).toArray(String[]::new);
    Main.run(new PrintWriter(closed), new PrintWriter(new StringWriter()), arguments);
    assertEquals(3, DesignFile.read(file).users());
  }

  @Test
  void onlyADesignIsReplacedAndThatWithANote() throws IOException {
    Path file = folder.resolve("d.toml");
    assertFalse(Invocation.of(QUICK + " --output %s", file).err().contains("replaced"));
    assertTrue(Invocation.of(QUICK + " --output %s", file).err().contains("replaced the design"));
    Path matrix = Files.writeString(folder.resolve("h.txt"), "1 1 0\n0 1 1\n");
    Invocation refused = Invocation.of(QUICK + " --output %s", matrix);
    assertNotEquals(0, refused.status());
    assertEquals("", refused.out());
    assertEquals("1 1 0\n0 1 1\n", Files.readString(matrix));
  }

  @Test
  void findsTheLowestEbN0AndKeepsItsWork() {
    Path file = folder.resolve("d.toml");
    Path checkpoint = folder.resolve("work");
    String command =
        "optimize --users 2 --channel gaussian --rate 0.25 --max-degree 4 --iterations 15"
            + " --starts 1 --checkpoint %s --output %s";
    Invocation run = Invocation.of(command, checkpoint, file);
    assertTrue(run.out().contains("Threshold: Eb/N0"), run.toString());
    Design design = DesignFile.read(file);
    assertEquals("gaussian", design.channel().name());
    assertTrue(design.maxRate() >= 0.25 && Files.exists(checkpoint));
    assertTrue(Invocation.of(command, checkpoint, checkpoint).err().contains("checkpoint"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --decoder sum-product                                  | --erasure
          --erasure 0.1 --rate 0.2                        | only to --channel gaussian
          --erasure 0.1 --checkpoint c                    | sum-product or --length
          --channel gaussian                              | either --rate
          --channel gaussian --rate 0.1 --decoder erasure | adder
          --channel rayleigh --rate 0.1                   | design for the gaussian
          --channel gaussian --rate 0.4                   | capacity
          """)
  void refusesWhatHasNoMeaning(String options, String reason) {
    Invocation run = Invocation.of("optimize --users 7 " + options);
    assertTrue(run.status() != 0 && run.err().contains(reason), run.toString());
  }
}
