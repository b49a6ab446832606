package twolayer.search.internal.density;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;
import twolayer.channel.GaussianChannel;
import twolayer.math.RandomStreams;

class CrowdTest {
  private static final Channel ADDER = AdderChannel.withErasureProbability(0);
  private static final double[] ENTROPY = Density.UNKNOWN.entropyBeside();

  /** The sum tells a fair bit X the information H(S + X) − H(S), where S counts the other ones. */
  @Test
  void tellsABitWhatTheExactLawOfTheSumWould() {
    int others = 29;
    int[] levels = {0, 2, 5, 10, Density.TOP};
    Crowd crowd = Crowd.of(ADDER, others + 1);
    RandomGenerator random = RandomStreams.of(1);
    for (double doubtful : new double[] {1, 0.5, 0.2, 0.05}) {
      Density.Sum heard = new Density.Sum().add(1 - doubtful, Density.CERTAIN);
      Arrays.stream(levels).forEach(level -> heard.add(doubtful / 5, Density.errorAt(level)));
      double exact = 0;
      int slots = 40_000;
      for (int slot = 0; slot < slots; slot++) {
        Hearing sum = Hearing.NOTHING;
        for (int bit = 0; bit < others; bit++) {
          double error =
              random.nextDouble() < doubtful ? Density.errorAt(levels[random.nextInt(5)]) : 0;
          sum = sum.with(random.nextBoolean() ? error : 1 - error);
        }
        exact += (entropy(sum.with(0.5)) - entropy(sum)) / slots;
      }
      double told = Math.log(2) - crowd.means(heard.total(), ENTROPY)[others];
      assertEquals(1, told / exact, 0.03, "doubtful " + doubtful);
    }
  }

  /**
   * By the chain rule, what a slot tells one bit as the others become known averages C_N / N. Blank
   * or certain messages are those that the crowd underrates most.
   */
  @Test
  void theAreaUnderItsAnswersIsTheCapacity() {
    for (Channel channel : List.of(ADDER.withErasure(0.2), GaussianChannel.atEbN0(3))) {
      for (int users : new int[] {17, 100}) {
        SlotTable table = new SlotTable(channel, users);
        double area = 0;
        for (double unknown = 0.0005; unknown < 1; unknown += 0.001) {
          Density answer =
              table.answer(Density.CERTAIN.toward(Density.UNKNOWN, unknown), table.shares(1));
          area += 0.001 * (1 - answer.mean(ENTROPY) / Math.log(2));
        }
        double share = area / channel.capacityPerUser(users);
        assertTrue(share > 0.965 && share < 1.005, share + " for " + users + " on " + channel);
      }
    }
  }

  @Test
  void theGainsOfAllSizesAddUpToTheAnswer() {
    SlotTable table = new Slots(GaussianChannel.atEbN0(0).withErasure(0.1), 300).at(2.2);
    Density.Sum heard = new Density.Sum().add(0.5, Density.CERTAIN);
    heard.add(0.3, 0.4);
    heard.add(0.2, 0.05);
    for (double occupancy : new double[] {0.01, 0.1, 0.4}) {
      double[] shares = table.shares(occupancy);
      double[] gains = table.gains(heard.total(), ENTROPY);
      Arrays.setAll(gains, others -> shares[others] * gains[others]);
      assertEquals(
          table.answer(heard.total(), shares).mean(ENTROPY),
          Math.log(2) + Arrays.stream(gains).sum(),
          1e-6);
    }
  }

  private static double entropy(Hearing sum) {
    return Arrays.stream(sum.ones()).filter(p -> p > 0).map(p -> -p * Math.log(p)).sum();
  }
}
