package twolayer.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;
import twolayer.channel.GaussianChannel;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.SlotRule;

class BaselinesTest {
  /** Liva (2011), for infinitely many users. With N of them, N − 1 interfere. */
  @ParameterizedTest
  @CsvSource({"x^2, 0.5", "x^3, 0.81847", "x^4, 0.77228", ".5 x^2 + .28 x^3 + .22 x^8, 0.93864"})
  void singletonDecodingHasLivasThresholdsAndThePapersRuleDoublesThem(String gamma, double load) {
    Design design = Design.of(1_000, 0, gamma, OuterCode.none());
    Threshold singleton =
        DensityEvolution.of(design, Convention.converged().withReceiver(ErasureDecoder.singleton()))
            .threshold();
    assertEquals(load, 999 * singleton.rate(), 2e-3);
    assertEquals(2 * singleton.rate(), DensityEvolution.of(design).threshold().rate(), 1e-12);
    assertTrue(singleton.method().contains("singleton"));
  }

  @Test
  void singletonDecodingNeverBeatsTakingTurns() {
    assertEquals(0.9 / 7, TimeTransfer.of(7, 0.1, 1, SlotRule.SINGLETON).ceiling(), 1e-15);
    assertEquals(
        1 - 0.9 * 0.8 * 0.8, TimeTransfer.of(3, 0.1, 0.4, SlotRule.SINGLETON).at(0.5), 1e-15);
  }

  /** V = 1.30130 and the rate come from a separate implementation. */
  @Test
  void theNormalApproximationOfTheAdderChannel() {
    Channel adder = AdderChannel.withErasureProbability(0.1);
    assertEquals(0.306605, NormalApproximation.rate(adder, 7, 4_000, 0.001), 1e-6);
    assertEquals(adder.capacityPerUser(7), NormalApproximation.rate(adder, 7, 10, 0.5), 1e-15);
    assertEquals(0, NormalApproximation.rate(adder, 7, 1, 0.001));
    assertEquals(1, NormalApproximation.rate(adder, 1, 1, 0.999));
    assertRefused(() -> NormalApproximation.rate(adder, 7, 10, 2), "frame error rate");
    assertRefused(() -> NormalApproximation.rate(adder, 7, 0, 0.1), "slots");
  }

  /** Antipodal signals at rate 1/2 need 0.1871 dB. */
  @Test
  void theNormalApproximationPaysForItsRateWithEnergy() {
    GaussianChannel channel = GaussianChannel.atEbN0(0.1871);
    assertEquals(0.5, NormalApproximation.rate(channel, 1, Long.MAX_VALUE, 0.001), 1e-4);
    assertEquals(0, NormalApproximation.rate(channel, 1, 100, 0.001));
    assertRefused(() -> NormalApproximation.rate(channel.withRayleighFading(), 1, 9, 0.1), "fad");
  }

  @Test
  void aLongTurnUsesARandomCodeThatFailsAsPredicted() {
    TimeSharing turns = TimeSharing.of(7, 0.1, 4_000, 0.1);
    LinearCode code = turns.code();
    assertEquals(571, code.length());
    assertEquals(code.dimension() / 4_000.0, turns.rate());
    double word = code.sampledProfile(20_000, 1).blockFailureProbability(0.1);
    assertEquals(turns.frameErrorRate(), 1 - Math.pow(1 - word, 7), 0.002);
    assertTrue(turns.frameErrorRate() <= 0.1 && turns.ceiling() - turns.rate() <= 3.0 / 4_000);
  }

  @Test
  void aShortTurnFindsTheGolayCode() {
    TimeSharing turns = TimeSharing.of(7, 0.1, 7 * 24, 1e-4);
    assertEquals(12, turns.code().dimension());
    double word = turns.code().profile().blockFailureProbability(0.1);
    assertTrue(7 * word <= 1e-4 && 1 - Math.pow(1 - word, 7) <= turns.frameErrorRate());
  }

  @Test
  void turnsAtTheExtremes() {
    assertEquals(0.25, TimeSharing.of(4, 0, 400, 1e-12).rate());
    assertEquals(0, TimeSharing.of(4, 1, 400, 0.1).rate());
    assertEquals(0.9 / 7, TimeSharing.of(7, 0.1, 700_000, 0.01).rate(), 1e-3);
    assertRefused(() -> TimeSharing.of(4, 0.5, 8, 0.01).code(), "no code");
    assertRefused(() -> TimeSharing.of(7, 0.1, 6, 0.01), "slots");
    assertRefused(() -> TimeSharing.of(7, 0.1, 7_000, 0), "frame error rate");
  }
}
