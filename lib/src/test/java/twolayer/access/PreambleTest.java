package twolayer.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.channel.PoissonActivity;
import twolayer.code.LdpcEnsemble;
import twolayer.io.Checkpoint;
import twolayer.scheme.Design;
import twolayer.simulation.Simulation;

class PreambleTest {
  /** At 2 wrong lists in 1,000 frames, two in 30 have a probability under 0.002. */
  @ParameterizedTest
  @CsvSource({
    "20, 65536, 0.1, 0.3",
    "12, 10000, 0.05, 1",
    "60, 80, 0.1, 1",
    "6, 5000, 0.7, 0.9",
    "150, 20000, 0.2, 0.05"
  })
  void wrongListsAreRareByDefault(int users, int devices, double erasure, double occupancy) {
    BlindResult result =
        BlindSimulation.of(known(users, erasure, occupancy), devices).withFrames(30).run();
    assertTrue(result.wrongLists().count() <= 1, result::toString);
  }

  @Test
  void growsFrom128SlotsWithUsersDevicesErasuresAndOccupancy() {
    assertEquals(128, slots(7, 65_536, 0.1, 0.3));
    int slots = slots(20, 65_536, 0.1, 0.2);
    assertTrue(slots > 128);
    assertTrue(slots(21, 65_536, 0.1, 0.2) > slots);
    assertTrue(slots(20, 1 << 20, 0.1, 0.2) > slots);
    assertTrue(slots(20, 65_536, 0.2, 0.2) > slots);
    assertTrue(slots(20, 65_536, 0.1, 1) > slots);
  }

  @Test
  void aPoissonCrowdSizesOnlyAPreambleThatWasNotGiven() {
    PoissonActivity activity = PoissonActivity.withMean(20);
    Simulation known = known(2, 0.1, 0.2);
    assertEquals(
        slots(activity.designUsers(0.001), 65_536, 0.1, 0.2),
        BlindSimulation.of(known, 65_536).withActivity(activity).devices().preambleSlots());
    DeviceList given = DeviceList.of(65_536, 64);
    assertSame(given, BlindSimulation.of(known, given).withActivity(activity).devices());
  }

  /** The default has heavier signatures than the saved point, as well as more slots. */
  @Test
  void aRerunTakesTheSavedPreambleUnlessItGivesOne(@TempDir Path folder) {
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.checkpoint"));
    Simulation known = known(6, 0.6, 1).withFrames(4);
    BlindSimulation saved = BlindSimulation.of(known, DeviceList.of(500, 40));
    checkpoint.run(saved.withFrames(2));
    assertEquals(saved.run().toString(), checkpoint.run(BlindSimulation.of(known, 500)).toString());
    assertEquals(
        known.scheme().slots() + 50,
        checkpoint.run(BlindSimulation.of(known, DeviceList.of(500, 50))).slots());
  }

  @Test
  void heavierSignaturesAreAPointOfTheirOwn() {
    Simulation known = known(6, 0.6, 1);
    BlindSimulation sized = BlindSimulation.of(known, 500);
    DeviceList usual = DeviceList.of(500, sized.devices().preambleSlots());
    assertTrue(6 * Math.pow(0.6, sized.devices().signature(0).length) <= 0.002);
    assertNotEquals(BlindSimulation.of(known, usual).parameters(), sized.parameters());
  }

  @Test
  void refusesWhereNoPreambleWouldDo() {
    assertRefused(() -> slots(7, 100, 1, 1), "no preamble");
    assertRefused(() -> slots(7, (1 << 24) + 1, 0.1, 1), "devices");
  }

  private static int slots(int users, int devices, double erasure, double occupancy) {
    return BlindSimulation.of(known(users, erasure, occupancy), devices).devices().preambleSlots();
  }

  private static Simulation known(int users, double erasure, double occupancy) {
    Design design = Design.of(users, erasure, "x^3", LdpcEnsemble.regular(3, 6));
    return Simulation.of(design, occupancy * design.maxRate()).withLength(200);
  }
}
