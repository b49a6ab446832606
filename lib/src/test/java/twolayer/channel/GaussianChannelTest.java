package twolayer.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.math.RandomStreams;

class GaussianChannelTest {
  private static final GaussianChannel CHANNEL = GaussianChannel.atEbN0(0);

  /**
   * The first is the textbook limit of BPSK at rate 1/2; the others are from a separate program.
   */
  @ParameterizedTest
  @CsvSource({"1, 0.5, 0.1871", "2, 1, 1.9979", "7, 1, 1.7684"})
  void leastEbN0(int users, double sumRate, double decibels) {
    assertEquals(decibels, CHANNEL.leastEbN0(users, sumRate / users), 1e-4);
  }

  @Test
  void manyUsersReachTheLimitOfAnyInput() {
    assertEquals(10 * Math.log10((4 - 1) / 2.0), CHANNEL.leastEbN0(100, 0.01), 1e-3);
  }

  @Test
  void aRateBeyondTheAdderNeedsInfiniteEnergy() {
    assertEquals(Double.POSITIVE_INFINITY, CHANNEL.leastEbN0(2, 0.8));
  }

  @Test
  void repetitionCostsEnergy() {
    assertEquals(Math.sqrt(4 / (2 * 10.0)), CHANNEL.withEbN0(10).forCopiesPerBit(4).sigma(), 1e-15);
  }

  @Test
  void withoutNoiseItIsTheAdder() {
    Channel quiet = CHANNEL.withEbN0(60).withErasure(0.1);
    assertEquals(7 * 0.314568, quiet.sumCapacity(7), 1e-5);
    assertEquals(1.30130, quiet.informationVariance(7), 1e-5);
    assertEquals(1.30130, AdderChannel.withErasureProbability(0.1).informationVariance(7), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-100, -10, 0, 30, 60, 100})
  void capacityStaysBelowThatOfAnyInput(double ebn0) {
    GaussianChannel channel = CHANNEL.withEbN0(ebn0);
    double bound = Math.log1p(7 / Math.pow(channel.sigma(), 2)) / Math.log(4);
    assertTrue(channel.sumCapacity(7) > 0 && channel.sumCapacity(7) <= bound + 1e-12);
  }

  /**
   * Three bits sum to 0, 1, 2 or 3 with 1, 3, 3 and 1 chances in 8. More bits saturate the receiver
   * and carry less, so two of five users had better be silent.
   */
  @Test
  void aSampledCapacityIsExactWithoutNoise() {
    double bits =
        DoubleStream.of(1, 3, 3, 1).map(n -> -n / 8 * Math.log(n / 8)).sum() / Math.log(2);
    assertEquals(bits, new Channels.Saturating(3).sumCapacity(5), 1e-9);
  }

  @Test
  void theOutageIsTheShareOfGainsBelowTheLimit() {
    GaussianChannel fading = CHANNEL.withEbN0(10).withRayleighFading();
    RandomGenerator random = RandomStreams.of(1);
    long weak =
        DoubleStream.generate(() -> fading.gain(random))
            .limit(100_000)
            .filter(gain -> 10 + 20 * Math.log10(gain) < 0.1871)
            .count();
    assertEquals(weak / 1e5, fading.loneUserOutage(2), 4 * Math.sqrt(0.1 / 1e5));
  }

  @Test
  void refusals() {
    assertRefused(() -> GaussianChannel.atEbN0(Double.NaN), "ebn0");
    assertRefused(() -> AdderChannel.withErasureProbability(0).withEbN0(3), "gaussian");
    assertRefused(() -> CHANNEL.loneUserOutage(2), "fading");
  }
}
