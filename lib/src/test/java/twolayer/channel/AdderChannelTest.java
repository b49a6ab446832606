package twolayer.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.math.Bits;

class AdderChannelTest {
  private final AdderChannel clean = AdderChannel.withErasureProbability(0);
  private final AdderChannel lossy = AdderChannel.withErasureProbability(0.1);

  @Test
  void smallCapacitiesMatchTheEntropyByHand() {
    assertEquals(1, clean.sumCapacity(1), 1e-14);
    assertEquals(1.5, clean.sumCapacity(2), 1e-14);
    assertEquals(3 - 0.75 * Math.log(3) / Math.log(2), clean.sumCapacity(3), 1e-14);
    assertEquals(0.9 / 7, lossy.orthogonalCapacity(7), 1e-14);
    assertEquals(1.35 / 7, lossy.foldCapacity(7, 2), 1e-14);
    assertEquals(0.9, lossy.foldCapacity(1, 3), 1e-14);
  }

  @Test
  void sevenUsersMatchASeparateImplementation() {
    assertEquals(0.349520, clean.capacityPerUser(7), 5e-7);
    assertEquals(0.314568, lossy.capacityPerUser(7), 5e-7);
  }

  /** The next term of the expansion is 1 / (12 N²) nats. */
  @Test
  void aThousandUsersMatchTheGaussianLimit() {
    double limit = Math.log(Math.PI * Math.E * 1000 / 2) / 2;
    assertEquals((limit - 1 / 12e6) / Math.log(2), clean.sumCapacity(1000), 1e-9);
  }

  @Test
  void constrainedCapacityWeighsSlots() {
    assertEquals((0.5 * 1 + 0.25 * 1.5) / 2, clean.constrainedCapacity(2, 0.5), 1e-14);
    assertEquals(lossy.capacityPerUser(1000), lossy.constrainedCapacity(1000, 1), 1e-14);
    assertEquals(0, lossy.constrainedCapacity(5, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.1, 0.001})
  void outageCapacityMeetsItsDefinition(double outage) {
    PoissonActivity activity = PoissonActivity.withMean(6);
    double best = 0;
    for (int candidate = 1; candidate < 40; candidate++) {
      double rate = lossy.capacityPerUser(candidate);
      double failing = 0;
      for (int users = 1; users < 60; users++) {
        failing += lossy.capacityPerUser(users) < rate ? activity.probability(users) : 0;
      }
      best = failing <= outage ? Math.max(best, rate) : best;
    }
    assertEquals(best, lossy.outageCapacity(activity, outage));
  }

  @Test
  void aTenthOfTheSlotsAreErased() {
    long erased =
        Arrays.stream(lossy.erase(new int[90_000], 1)).filter(r -> r == Bits.ERASED).count();
    assertEquals(9000, (double) erased, 4 * 90); // four standard deviations
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 1.1, Double.NaN})
  void erasureMustBeAProbability(double erasure) {
    assertThrows(
        IllegalArgumentException.class, () -> AdderChannel.withErasureProbability(erasure));
  }
}
