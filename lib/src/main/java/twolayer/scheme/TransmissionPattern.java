package twolayer.scheme;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import twolayer.internal.Rounding;
import twolayer.math.NodeDegreeDistribution;
import twolayer.math.RandomStreams;

/**
 * The slots in which one user sends each coded bit. No slot is used twice.
 *
 * <p>A long word gets its degrees in Γ's proportions, in random order. Rounding would distort Γ in
 * a word of up to 256 bits, so there the degrees are drawn independently. If they ask for more
 * slots than the frame has, the highest are lowered, one step at a time, until they fit.
 */
public final class TransmissionPattern {
  private static final int LONGEST_SHORT_WORD = 256;

  /** Bit i is sent in slots[start[i]] to slots[start[i + 1] - 1]. */
  final int[] start;

  final int[] slots;
  private final int droppedRepetitions;

  TransmissionPattern(NodeDegreeDistribution repetition, int length, int frameSlots, long seed) {
    RandomGenerator random = RandomStreams.of(seed);
    int[] degrees =
        length <= LONGEST_SHORT_WORD
            ? independentDegrees(repetition, length, random)
            : proportionalDegrees(repetition, length, random);
    droppedRepetitions = Math.max(0, Arrays.stream(degrees).sum() - frameSlots);
    lowerHighest(degrees, repetition.maxDegree(), droppedRepetitions);
    start = new int[length + 1];
    for (int bit = 0; bit < length; bit++) {
      start[bit + 1] = start[bit] + degrees[bit];
    }
    slots = distinctSlots(start[length], frameSlots, random);
  }

  /** Returns the slots that carry a coded bit, in ascending order. Both count from 0. */
  public int[] slotsOf(int bit) {
    return Arrays.stream(slots, start[bit], start[bit + 1]).sorted().toArray();
  }

  /** Returns the number of slots in which the user sends. */
  public int transmissions() {
    return slots.length;
  }

  /** Returns how many repetitions were dropped because the frame was full. */
  public int droppedRepetitions() {
    return droppedRepetitions;
  }

  private static int[] proportionalDegrees(
      NodeDegreeDistribution repetition, int length, RandomGenerator random) {
    double[] fractions =
        IntStream.rangeClosed(0, repetition.maxDegree())
            .mapToDouble(repetition::fraction)
            .toArray();
    int[] counts = Rounding.apportion(fractions, length);
    int[] degrees = new int[length];
    int filled = 0;
    for (int degree = 1; degree < counts.length; degree++) {
      Arrays.fill(degrees, filled, filled + counts[degree], degree);
      filled += counts[degree];
    }
    RandomStreams.shuffle(degrees, random);
    return degrees;
  }

  private static int[] independentDegrees(
      NodeDegreeDistribution repetition, int length, RandomGenerator random) {
    int[] degrees = new int[length];
    for (int bit = 0; bit < length; bit++) {
      double rest = random.nextDouble();
      while (rest >= 0 && degrees[bit] < repetition.maxDegree()) {
        degrees[bit]++;
        rest -= repetition.fraction(degrees[bit]);
      }
    }
    return degrees;
  }

  private static void lowerHighest(int[] degrees, int maxDegree, int excess) {
    int left = excess;
    for (int highest = maxDegree; left > 0; highest--) {
      for (int bit = 0; bit < degrees.length && left > 0; bit++) {
        if (degrees[bit] == highest) {
          degrees[bit]--;
          left--;
        }
      }
    }
  }

  /** Draws slots without replacement, by the first steps of a Fisher-Yates shuffle. */
  private static int[] distinctSlots(int count, int frameSlots, RandomGenerator random) {
    int[] unused = new int[frameSlots];
    Arrays.setAll(unused, slot -> slot);
    int[] drawn = new int[count];
    for (int i = 0; i < count; i++) {
      int pick = i + random.nextInt(frameSlots - i);
      drawn[i] = unused[pick];
      unused[pick] = unused[i];
    }
    return drawn;
  }
}
