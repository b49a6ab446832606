package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsCommandTest {
  private static final Path RELEASED = Path.of("lib/src/test/resources/format-1");
  private static final String SIMULATE =
      "simulate " + CommandsTest.LDPC + " --length 400 --rate 0.2,0.23 ";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        SIMULATE + "--frames 100 --users 6,7",
        SIMULATE + "--frames 900 --stop-at-failures 3",
        SIMULATE + "--frames 3 --channel rayleigh --ebn0 -1.5 --users 9 --iterations 2",
        SIMULATE + "--frames 3 --devices 500",
        "unsourced --users 2 --ebn0 9 --frames 2 --bits 48 --slots 2000"
      })
  void printsTheRowsThatTheCommandPrinted(String command) {
    Path file = folder.resolve("c");
    Invocation run = Invocation.of(command + " --checkpoint %s", file);
    assertEquals(0, run.status(), run.err());
    assertEquals(run.out(), Invocation.of("results %s", file).out());
  }

  @Test
  void opensEveryReleasedFileAndEverySavedRun() throws IOException {
    for (Path place : List.of(RELEASED, Path.of("notebooks/results"))) {
      try (Stream<Path> files = Files.list(place)) {
        for (Path file : files.filter(name -> name.toString().endsWith(".checkpoint")).toList()) {
          Invocation run = Invocation.of("results %s", file);
          assertTrue(run.status() == 0 && run.out().lines().count() > 1, file + ": " + run.err());
        }
      }
    }
  }

  @Test
  void saysWhichPointsNothingGoesOnFromAndWhatTheReleaseDidNotKeep() {
    Invocation run = Invocation.of("results %s", RELEASED.resolve("misnamed.checkpoint"));
    assertEquals(List.of("3", "94", "4"), run.column("failed_frames"));
    assertEquals(List.of("", "", ""), run.column("dimension"));
    assertTrue(
        run.err().contains("check by check") && run.err().contains("no dimension"), run.err());
  }

  @Test
  void filesOfSeveralKindsMakeOneTable() {
    Invocation run =
        Invocation.of(
            "results %s %s",
            RELEASED.resolve("blind-ended.checkpoint"),
            RELEASED.resolve("unsourced-ended.checkpoint"));
    assertEquals(List.of("20", "4"), run.column("frames"));
    assertEquals(List.of("2000", ""), run.column("devices"));
  }

  @Test
  void refusesWhatIsNoCheckpoint() {
    for (Path file : List.of(folder.resolve("missing"), RELEASED.resolve("none.toml"), folder)) {
      Invocation run = Invocation.of("results %s", file);
      assertTrue(
          run.status() == 2 && run.out().isEmpty() && run.err().contains(file.toString()),
          run.err());
    }
  }
}
