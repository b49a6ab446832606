package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import twolayer.released.Baseline;

/** A script that was written against the last release finds its flags, and its columns in place. */
class ReleasedCommandsTest {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
  private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z\\d-]+)");

  /** One call for each set of columns. */
  private static final List<String> TABLES =
      List.of(
          "threshold notebooks/designs/table-2-erasure-0.toml --iterations 5",
          "threshold notebooks/designs/table-2-erasure-0.toml --iterations 5 --rate 0.1",
          "simulate notebooks/designs/table-2-erasure-0.toml --rate 0.1 --frames 1 --length 400",
          "threshold lib/src/test/resources/format-2/gaussian.toml --iterations 5 --population 1000",
          "threshold notebooks/designs/gaussian.toml --iterations 5 --population 1000 --rate 0.1",
          "simulate notebooks/designs/table-2-erasure-0.toml --rate 0.1 --frames 1 --length 400 --devices 100",
          "unsourced --users 2 --ebn0 9 --frames 1 --bits 48 --slots 2000",
          "code lib/src/test/resources/format-1/alist.alist",
          "code lib/src/test/resources/format-1/alist.alist --profile --method step");

  @Test
  void everyReleasedFlagAndColumnIsKept() throws IOException {
    Set<String> today = new HashSet<>();
    for (String command : found(COMMAND, "--help")) {
      found(FLAG, command + " --help").forEach(flag -> today.add(command + ": " + flag));
    }
    for (String call : TABLES) {
      String[] names = output(call).lines().findFirst().orElseThrow().split(",", -1);
      for (int column = 0; column < names.length; column++) {
        today.add("%s: column %2s: %s".formatted(call, column + 1, names[column]));
      }
    }
    List<String> released = Baseline.promises("commands.txt", today);
    assertEquals(List.of(), released.stream().filter(line -> !today.contains(line)).toList());
  }

  private static List<String> found(Pattern pattern, String call) {
    return pattern.matcher(output(call)).results().map(match -> match.group(1)).toList();
  }

  private static String output(String call) {
    Invocation run = Invocation.of(call);
    assertEquals(0, run.status(), run.err());
    return run.out();
  }
}
