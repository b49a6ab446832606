package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnsourcedCommandTest {
  private static final String SMALL = "unsourced --bits 48 --slots 2000 ";

  @Test
  void listsMakeASweep() {
    Invocation run = Invocation.of(SMALL + "--users 4,8 --ebn0 -20,9 --frames 2");
    assertTrue(run.out().startsWith("users,ebn0,frames,missed_fraction,false_fraction,"), run::err);
    assertEquals(List.of("4", "4", "8", "8"), run.column("users"));
    assertEquals(List.of("8", "0", "16", "0"), run.column("missed_messages"));
  }

  @Test
  void aCheckpointGoesOnToTheCountsOfAnUnbrokenRun(@TempDir Path folder) {
    String command = SMALL + "--users 12 --ebn0 0.5 --frames ";
    Path file = folder.resolve("run.checkpoint");
    assertEquals(0, Invocation.of(command + "2 --checkpoint %s", file).status());
    Invocation resumed = Invocation.of(command + "5 --checkpoint %s", file);
    assertTrue(resumed.number("missed_messages") > 0);
    assertEquals(Invocation.of(command + "5").out(), resumed.out());
    assertTrue(
        Invocation.of(command + "1 --seed 2 --checkpoint %s", file).err().contains("has seed = 1"));
  }

  /** Nearly every frame misses a message here, so the share of failed frames is soon precise. */
  @Test
  void aPrecisionIsThatOfTheMissedFraction() {
    Invocation run = Invocation.of(SMALL + "--users 12 --ebn0 -1 --precision 0.3");
    assertEquals(List.of("failures"), run.column("stop_reason"));
    assertTrue(run.number("missed_fraction_upper") <= 1.3 * run.number("missed_fraction"));
    assertTrue(run.number("missed_fraction_lower") >= 0.7 * run.number("missed_fraction"));
  }

  @Test
  void aFrameTooShortForItsBitsIsRefusedByName() {
    Invocation run = Invocation.of("unsourced --users 5 --ebn0 2 --frames 1 --slots 300");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("slots, for 100 bits, must lie between 800"), run::err);
  }
}
