package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.ErrorFloor;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.channel.GaussianChannel;
import twolayer.code.BchCode;
import twolayer.code.Decoding;
import twolayer.code.GolayCode;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.scheme.Design;
import twolayer.simulation.Simulation;

/** What the commands print when nothing but the question is given. */
class RightByDefaultTest {
  private static final String LONE = "users = 1\nerasure = 0.1\nrepetition = 'x'\n[outer]\n";

  @TempDir Path folder;

  /** The best thresholds that a separate program found under a floor of 0.001. */
  @ParameterizedTest
  @CsvSource({"7, 0.1, 0.23344", "4, 0.2, 0.33469"})
  void optimizeKeepsTheFloorLow(int users, double erasure, double best) throws IOException {
    Path file = design(Invocation.of("optimize --users %s --erasure %s", users, erasure).out());
    Invocation threshold = Invocation.of("threshold %s --threads 1", file);
    assertEquals(best, threshold.number("threshold"), 0.005 * best);
    assertTrue(threshold.number("error_floor") <= 0.001, threshold.out());
    assertTrue(Files.readString(file).contains("# Error floor: 0.00"));
    Invocation sent =
        Invocation.of(
            "simulate %s --rate %s --frames 3200 --frames-per-graph 64", file, 0.7 * best);
    assertTrue(sent.number("frame_error_rate") < 0.005, sent.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"golay = 24 | 0.5", "bch = { length = 127, dimension = 64 } | 0.50394"})
  void aShortCodeThatDecodesHasAThreshold(String code, double rate) throws IOException {
    Path file = design(LONE + code);
    assertEquals(rate, Invocation.of("threshold %s", file).number("threshold"), 1e-5);
    assertEquals(0, Invocation.of("threshold %s --recursion paper", file).number("threshold"));
  }

  /** A single check on 8 bits fails on two erasures or more. */
  @Test
  void theFloorOfAShortCodeIsItsOwnErasures() throws IOException {
    double word = 1 - Math.pow(0.9, 8) - 0.8 * Math.pow(0.9, 7);
    Path file = design(LONE + "reed-muller = { m = 3, r = 2 }");
    assertEquals(
        1 - Math.pow(1 - word, 3),
        Invocation.of("threshold %s --users 3", file).number("error_floor"),
        1e-12);
  }

  @Test
  void aSearchAmongShortCodesUsesTheGraphAndSaysWhatRemains() throws IOException {
    String found = Invocation.of("optimize --users 2 --erasure 0.1 --family golay").out();
    assertEquals(0.513, Invocation.of("threshold %s", design(found)).number("threshold"), 0.002);
    assertTrue(found.contains("# Loss that remains: "), found);
  }

  @Test
  void aDesignForOneLengthIsSimulatedAtThatLength() throws IOException {
    String found =
        Invocation.of(
                "optimize --users 2 --erasure 0.1 --length 60 --frame-error-rate 0.2 --candidates 2 --frames 250")
            .out();
    assertEquals(
        60, Invocation.of("simulate %s --rate 0.2 --frames 1", design(found)).number("length"));
  }

  /** Q(√(2 Eb/N0)) is 0.01 at 4.323 dB and 0.001 at 6.790 dB, however often a bit is sent. */
  @ParameterizedTest
  @CsvSource({"x, 0.01, 20000, 4.323", "x, 0.01, 2000, 4.323", "x^2, 0.001, 20000, 6.790"})
  void withoutACodeTheTargetIsTheBitErrorRate(
      String repetition, double target, int population, double ebn0) throws IOException {
    Path file = design("users = 1\nerasure = 0\nrepetition = '" + repetition + "'");
    Invocation run =
        Invocation.of(
            "threshold %s --channel gaussian --rate 0.5 --target %s --population %s",
            file, target, population);
    assertEquals(ebn0, run.number("ebn0_threshold"), 0.1);
  }

  @Test
  void aTargetIsNeverPrintedAsMetUnlessItIs() throws IOException {
    Path file = design("users = 1\nerasure = 0.005\nrepetition = 'x^3'");
    String noisy = "threshold %s --channel gaussian --ebn0 100 --population 2000 --target %s";
    assertEquals(0, Invocation.of(noisy, file, 0).number("threshold"));
    assertEquals(
        0,
        Invocation.of("threshold %s --decoder sum-product --population 2000 --target 0", file)
            .number("threshold"));
    assertTrue(Invocation.of(noisy, file, 1e-6).err().contains("samples cannot tell"));
  }

  /** AFF3CT's published rates for MacKay's (8000,4000) code at 1.5 dB are 0.188 and 0.012. */
  @Test
  void theScheduleIsStatedAndUnderFloodingAnalysisAndSimulationAgree() throws IOException {
    Path file =
        design(
            "users = 1\nchannel = 'gaussian'\nebn0 = 1.5\nrepetition = 'x'\n[outer]\nlambda = 'x^2'\nrho = 'x^5'");
    String simulate =
        "simulate %s --rate 0.5 --iterations 20 --length %s --frames %s --ebn0 %s --schedule %s";
    Invocation flooding = Invocation.of(simulate, file, 8_000, 128, 1.5, "flooding");
    assertEquals(List.of("flooding"), flooding.column("schedule"));
    assertEquals(0.188, flooding.number("frame_error_rate"), 0.12);
    assertTrue(
        Invocation.of(simulate, file, 8_000, 128, 1.5, "layered").number("frame_error_rate")
            < 0.06);

    Invocation analysis = Invocation.of("threshold %s --rate 0.5 --iterations 20", file);
    assertTrue(analysis.out().contains("20 iterations of flooding"), analysis.out());
    double threshold = analysis.number("ebn0_threshold");
    assertTrue(
        Invocation.of(simulate, file, 40_000, 8, threshold - 0.15, "flooding")
                .number("lost_bit_fraction")
            > 1e-3);
    assertTrue(
        Invocation.of(simulate, file, 40_000, 8, threshold + 0.15, "flooding")
                .number("lost_bit_fraction")
            < 1e-4);
  }

  private Path design(String text) throws IOException {
    return Files.writeString(folder.resolve("design.toml"), text);
  }

  /** The code has words of weight 21, so its loss is above 0, though no sample shows it. */
  @Test
  void aTargetThatASampledProfileCannotJudgeIsRefused() {
    Design design = Design.of(1, 0.1, "x", BchCode.of(127, 64));
    for (double target : new double[] {0, 1e-9}) {
      Convention strict = Convention.converged().withTarget(target);
      String message =
          assertThrows(IllegalArgumentException.class, () -> DensityEvolution.of(design, strict))
              .getMessage();
      assertTrue(message.contains("cannot judge the target"), message);
    }
  }

  @Test
  void theEnsembleOfAMatrixHasItsDegrees() {
    LinearCode code = LdpcEnsemble.regular(3, 6).build(120, 1);
    assertEquals(LdpcEnsemble.regular(3, 6), LdpcEnsemble.like(code));
  }

  @Test
  void aShortCodeUnderPeelingIsNotTakenForALongOne() {
    Design design = Design.of(1, 0.3, "x", GolayCode.of(24)).withDecoding(Decoding.PEELING);
    double simulated =
        Simulation.of(design, 0.5).withFrames(20_000).run().lostBitFraction().value();
    assertEquals(simulated, DensityEvolution.of(design).loss(0.5), 0.05 * simulated);
    assertEquals(0, DensityEvolution.of(design).threshold().rate());
    assertThrows(IllegalArgumentException.class, () -> SoftDensityEvolution.of(design));
  }

  @Test
  void noiseAlwaysLeavesAnUncodedLoss() {
    Design design = Design.of(1, 0, "x", OuterCode.none()).withChannel(GaussianChannel.atEbN0(30));
    assertFalse(SoftDensityEvolution.of(design, Convention.converged().withTarget(0)).decodes(0.5));
  }

  @Test
  void aFloorThatSamplesCannotShowIsUnknown() {
    assertTrue(ErrorFloor.of(Design.of(1, 0.1, "x", BchCode.of(127, 64))).isEmpty());
  }

  /** The (3,6) code corrects 42.9% of erasures, and has no bits of degree 2. */
  @Test
  void pastItsErasureThresholdACodeFailsAtAnyRate() {
    Design design = Design.of(3, 0.5, "x", LdpcEnsemble.regular(3, 6));
    assertEquals(1, ErrorFloor.of(design).orElseThrow());
    assertEquals(0, ErrorFloor.of(design.withErasure(0.4)).orElseThrow(), 1e-12);
  }
}
