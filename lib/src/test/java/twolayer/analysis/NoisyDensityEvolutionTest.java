package twolayer.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.channel.Channels;
import twolayer.channel.GaussianChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.code.QuasiCyclicCode;
import twolayer.scheme.Design;
import twolayer.scheme.SumProductDecoder;
import twolayer.simulation.Simulation;

/** Sampled density evolution with the vector rules, on every channel and on base matrices. */
class NoisyDensityEvolutionTest {
  private static final GaussianChannel NOISE = GaussianChannel.atEbN0(0);

  /** Richardson and Urbanke's thresholds, to within 1%, which samples of this size resolve. */
  @ParameterizedTest
  @CsvSource({"3, 0.881", "4, 0.838", "5, 0.794"})
  void aLoneUserHasThePublishedThreshold(int degree, double sigma) {
    Design design =
        Design.of(1, 0, "x", LdpcEnsemble.regular(degree, 2 * degree)).withChannel(NOISE);
    double ebn0 = SoftDensityEvolution.of(design).withPopulation(10_000).ebn0Threshold(0.5);
    assertEquals(sigma, Math.pow(10, -ebn0 / 20), 0.01 * sigma);
  }

  @Test
  void aLoneUserWithoutACodeLosesWhatTheTextbookSays() {
    Design design = Design.of(1, 0, "x^2", OuterCode.none()).withChannel(NOISE.withEbN0(4));
    assertEquals(
        0.0125008, SoftDensityEvolution.of(design).withPopulation(50_000).loss(0.5), 0.002);
  }

  /** Here a lean of the samples toward 0 or 1 would grow in every iteration, and stall the run. */
  @Test
  void manyCopiesInCrowdedSlotsDecodeAsRealFramesDo() {
    Design design = Design.of(7, 0.1, "0.8 x^3 + 0.2 x^7", LdpcEnsemble.of("x", "x^31"));
    Simulation real = Simulation.of(design, 0.24).withReceiver(SumProductDecoder.create());
    assertTrue(real.withLength(4_000).withFrames(8).run().lostBitFraction().value() < 1e-3);
    assertTrue(SoftDensityEvolution.of(design).decodes(0.24));
  }

  /** The erasure thresholds of a separate program. Without noise, any channel must give them. */
  @ParameterizedTest
  @CsvSource({"false, 0.51431", "true, 0.44512"})
  void aBaseMatrixIsFollowedEdgeByEdge(boolean punctured, double erasure) {
    int[][] shifts =
        Arrays.stream("1110100/1101110/0111011/1111001".split("/"))
            .map(row -> row.chars().map(digit -> digit - '1').toArray())
            .toArray(int[][]::new);
    QuasiCyclicCode code = QuasiCyclicCode.of("base", shifts, 1);
    Design design =
        Design.of(1, 0, "x", punctured ? code.withPuncturedColumns(1) : code)
            .withChannel(NOISE.withEbN0(40));
    assertTrue(SoftDensityEvolution.of(design.withErasure(erasure - 0.01)).decodes(0.2));
    assertFalse(SoftDensityEvolution.of(design.withErasure(erasure + 0.01)).decodes(0.2));
  }

  /** B = exp(−1 / 2σ²) = exp(−R Eb/N0), and the cycle code (2,6) has μ = 5 B. */
  @Test
  void anUnstableEnsembleDecodesNothing() {
    Design cycles = Design.of(1, 0, "x", LdpcEnsemble.regular(2, 6)).withChannel(NOISE);
    double stable = 10 * Math.log10(Math.log(5) / cycles.outerRate());
    assertFalse(SoftDensityEvolution.of(cycles.withEbN0(stable - 0.1)).decodes(0.5));
    assertTrue(SoftDensityEvolution.of(cycles.withEbN0(stable + 0.3)).decodes(0.5));
  }

  @Test
  void aChannelOfOnesOwnDecodesWhereItsAnalysisSays() {
    Design design =
        Design.of(6, 0, "x", LdpcEnsemble.regular(3, 6)).withChannel(new Channels.Saturating(2));
    double threshold = SoftDensityEvolution.of(design).withPopulation(5_000).threshold().rate();
    for (double share : new double[] {0.93, 1.07}) {
      Simulation run = Simulation.of(design, share * threshold).withLength(3_000).withFrames(16);
      assertEquals(share < 1 ? 0 : 1, run.run().frameErrorRate().value(), 0.1);
    }
  }

  /** Two senders lose nothing to a saturation at 2, and their sum has 1.5 bits. Three get 1.406. */
  @Test
  void capacityAllowsForSilentUsersAndBoundsTheThreshold() {
    Design design =
        Design.of(10, 0, "x", LdpcEnsemble.regular(3, 6)).withChannel(new Channels.Saturating(2));
    assertEquals(1.5, design.channel().sumCapacity(10), 1e-9);
    double threshold = SoftDensityEvolution.of(design).withPopulation(2_000).threshold().rate();
    assertTrue(
        threshold > 0.05 && threshold < design.channel().capacityPerUser(10), "" + threshold);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-10, 60})
  void staysANumberAtAnyNoise(double ebn0) {
    Design design =
        Design.of(7, 0, "x", LdpcEnsemble.regular(3, 6)).withChannel(NOISE.withEbN0(ebn0));
    double loss = SoftDensityEvolution.of(design).withPopulation(2_000).loss(0.1);
    assertEquals(ebn0 < 0 ? 0.38 : 0, loss, 0.04); // Q(√0.1) is 0.376
  }

  @Test
  void whatHasNoMeaningIsRefusedWithARemedy() {
    Design design = Design.of(2, 0, "x", LdpcEnsemble.regular(3, 6));
    assertRefused(
        () -> SoftDensityEvolution.of(design.withChannel(NOISE.withRayleighFading())), "outage");
    assertRefused(() -> SoftDensityEvolution.of(design).ebn0Threshold(0.2), "gaussian");
  }
}
