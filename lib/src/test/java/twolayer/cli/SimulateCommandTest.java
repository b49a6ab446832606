package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.cli.CommandsTest.LDPC;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.channel.GaussianChannel;
import twolayer.io.DesignFile;
import twolayer.scheme.Design;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

/** The channels, decoders and ends of {@code simulate}. */
class SimulateCommandTest {
  private static final String SIMULATE = "simulate " + LDPC + " --length 400 --rate 0.2 ";

  @Test
  void aNoisyChannelGivesARowForEachLevelAsTheLibraryDoes() {
    Invocation run =
        Invocation.of(
            SIMULATE + "--frames 3 --users 2 --erasure 0 --channel rayleigh --ebn0 -1,9.5dB");
    assertEquals(List.of("-1.0", "9.5"), run.column("ebn0"));
    assertEquals(List.of("rayleigh", "rayleigh"), run.column("channel"));
    assertEquals("sum-product", run.column("decoder").get(0));
    Design design =
        DesignFile.read(LDPC)
            .withUsers(2)
            .withChannel(GaussianChannel.atEbN0(-1).withRayleighFading());
    SimulationResult result = Simulation.of(design, 0.2).withLength(400).withFrames(3).run();
    assertEquals(result.lostBitFraction().value(), run.number("lost_bit_fraction"));
    assertEquals(result.meanIterations().orElseThrow(), run.number("mean_iterations"));
    assertEquals(result.firstFailedFrames().get(0), (long) run.number("first_failed_frame"));
  }

  @Test
  void saysWhatMayBeASurprise() {
    String notes =
        Invocation.of(SIMULATE + "--frames 1 --users 1 --channel gaussian --ebn0 2,5").err();
    assertTrue(!notes.contains("comma") && notes.contains("add --erasure 0"), notes);
  }

  @Test
  void theRuleForCrowdedSlotsShowsInTheName() {
    String fading = SIMULATE + "--frames 1 --iterations 2 --channel rayleigh --ebn0 20 --users ";
    assertTrue(
        Invocation.of(fading + "9")
            .out()
            .contains("\"sum-product, 2 iterations, 8 bits enumerated\""));
    assertTrue(Invocation.of(fading + "4 --enumerated-bits 2").out().contains("2 bits enumerated"));
    assertFalse(Invocation.of(fading + "8").out().contains("enumerated"));
  }

  @Test
  void theShortcutServesBothErasureRulesAndHasNoIterations() {
    for (String decoder : List.of("erasure", "singleton")) {
      Invocation fast = Invocation.of(SIMULATE + "--frames 9 --decoder " + decoder);
      Invocation literal = Invocation.of(SIMULATE + "--frames 9 --literal --decoder " + decoder);
      assertEquals(List.of(decoder), fast.column("decoder"));
      assertEquals(List.of(""), fast.column("mean_iterations"));
      assertEquals(List.of(""), fast.column("ebn0"));
      assertTrue(literal.number("mean_iterations") >= 1);
      assertEquals(literal.column("lost_bits"), fast.column("lost_bits"));
    }
  }

  @Test
  void aPrecisionNeedsNoFramesAndCanBeTightened(@TempDir Path folder) {
    Path file = folder.resolve("c");
    Invocation rough = Invocation.of(SIMULATE + "--precision %s --checkpoint %s", "±40%", file);
    Invocation fine = Invocation.of(SIMULATE + "--precision 0.2 --checkpoint %s", file);
    assertEquals(Invocation.of(SIMULATE + "--precision %s", "20%"), fine);
    assertNotEquals(rough.column("frames"), fine.column("frames"));
    assertTrue(fine.number("frame_error_rate_upper") <= 1.2 * fine.number("frame_error_rate"));
  }

  @Test
  void eachPointOfASweepGetsAPreambleThatFindsItsUsers() {
    Invocation run =
        Invocation.of(
            "simulate notebooks/designs/short-block.toml --users 7,20 --rate 0.07 --devices 65536"
                + " --frames 4");
    assertEquals("128", run.column("preamble_slots").get(0));
    assertTrue(Integer.parseInt(run.column("preamble_slots").get(1)) > 128);
    assertEquals(List.of("0", "0"), run.column("wrong_lists"));
  }

  @Test
  void unknownDevicesPayForThePreambleAndAreCounted() {
    Invocation known = Invocation.of(SIMULATE + "--frames 4");
    String blind = SIMULATE + "--frames 4 --devices 500 --preamble-slots %s";
    Invocation ample = Invocation.of(blind, 128);
    assertEquals(known.number("slots") + 128, ample.number("slots"));
    assertEquals(ample.number("dimension") / ample.number("slots"), ample.number("rate"));
    assertEquals(0, ample.number("missed_users") + ample.number("false_users"));
    assertEquals(1, ample.number("frames_per_graph"));
    Invocation deaf = Invocation.of(blind + " --erasure 1", 128);
    assertTrue(deaf.number("missed_users") > 0 && deaf.number("wrong_list_fraction") == 1);
  }

  @ParameterizedTest
  @CsvSource({
    "--seed 1, --frames",
    "--frames 1 --preamble-slots 100, only with --devices",
    "--frames 1 --devices 3 --preamble-slots 9, at least the 7 users",
    "--frames 1 --devices 99 --preamble-slots 9 --frames-per-graph 2, must be 1",
    "--frames 1 --devices 99 --channel gaussian --ebn0 3, unsourced benchmark",
    "--frames 1 --decoder soft, sum-product",
    "--frames 1 --enumerated-bits 4, under fading",
    "--frames 1 --enumerated-bits 4 --channel gaussian --ebn0 3, exact at any size",
    "--precision 20, such as 0.2",
    "--frames 1 --precision-of bits, only with --precision",
    "--frames 1 --channel gaussian, needs --ebn0",
    "--frames 1 --ebn0 3, has no Eb/N0",
    "--frames 1 --channel awgn, gaussian",
    "--frames 1 --channel gaussian --ebn0 3 --decoder erasure, sum-product"
  })
  void refusesWithTheCause(String options, String cause) {
    Invocation run = Invocation.of(SIMULATE + options);
    assertEquals(2, run.status());
    assertTrue(run.out().isEmpty() && run.err().contains(cause), run.err());
  }

  @Test
  void aSweepOfTenMillionPointsIsRefusedAtOnce() {
    String users = String.join(",", Collections.nCopies(1_000, "7"));
    String rates = String.join(",", Collections.nCopies(10_000, "0.2"));
    Invocation run =
        Invocation.of("simulate %s --frames 1 --users %s --rate %s", LDPC, users, rates);
    assertTrue(run.status() == 2 && run.err().contains("100,000"), run.err());
  }
}
