package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import twolayer.code.QuasiCyclicCode;
import twolayer.io.DesignFile;
import twolayer.scheme.Design;

class ValuesTest {
  private static final class Options {
    @Option(names = "--rate")
    Values.Rates rates = new Values.Rates(List.of());

    @Option(names = "--erasure")
    Values.Probabilities erasures = new Values.Probabilities(List.of());

    @Option(names = "--ebn0")
    Values.Decibels levels = new Values.Decibels(List.of());

    @Option(names = "--users")
    Values.Counts users = new Values.Counts(List.of());

    @Option(names = "--target")
    double target;
  }

  @Test
  void everyListTakesFractionsAndRanges() {
    assertEquals(List.of(5 / 6.0, 0.5), parse("--rate 5/6,0.5").rates.values());
    assertEquals(List.of(1 / 3.0, 2 / 3.0, 1.0), parse("--rate 1/3:1/3:1").rates.values());
    assertEquals(List.of(0.0, 0.1, 0.2, 0.3), parse("--erasure 0:0.1:0.3").erasures.values());
    assertEquals(List.of(-1.0, -0.5, 0.0, 4.0), parse("--ebn0 -1:0.5:0.2,4dB").levels.values());
    assertEquals(List.of(6.0, 4.5, 3.0), parse("--ebn0 6:-1.5:3").levels.values());
    assertEquals(List.of(2, 3, 4, 10, 20), parse("--users 2:4,10:10:20").users.values());
    assertEquals(0.001, parse("--target 1/1000").target);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --ebn0 3:6:0.5       | FIRST:STEP:LAST
          --ebn0 0:10:2        | FIRST:STEP:LAST
          --ebn0 3:0:6         | FIRST:STEP:LAST
          --ebn0 1:1:2:3       | FIRST:STEP:LAST
          --ebn0 3:0,5:6       | FIRST:STEP:LAST
          --ebn0 0:1e-9:1      | limit of 100,000
          --rate 5/0           | not a number
          --users 1:0.5:3      | not a whole number
          --target 0.1:0.1:0.3 | give one value
          """)
  void refusesWithTheCause(String arguments, String cause) {
    String message = assertThrows(ParameterException.class, () -> parse(arguments)).toString();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aRateAsAFractionGivesTheExactFrame(@TempDir Path folder) {
    int[][] shifts = new int[4][24];
    for (int row = 0; row < 4; row++) {
      Arrays.fill(shifts[row], 0, 20, row);
      Arrays.fill(shifts[row], 20, 24, QuasiCyclicCode.EMPTY);
      shifts[row][20 + row] = 0;
    }
    Path file = folder.resolve("d.toml");
    DesignFile.write(file, Design.of(1, 0, "x", QuasiCyclicCode.of("(648,540)", shifts, 27)));
    assertEquals(648, Invocation.of("simulate %s --rate 5/6 --frames 1", file).number("slots"));
  }

  private static Options parse(String arguments) {
    Options options = new Options();
    CommandLine parser = new CommandLine(options);
    Values.register(parser);
    parser.parseArgs(arguments.split(" ", -1));
    return options;
  }
}
