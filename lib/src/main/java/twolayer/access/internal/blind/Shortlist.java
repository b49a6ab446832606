package twolayer.access.internal.blind;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import twolayer.internal.belief.Odds;
import twolayer.internal.graph.Adjacency;
import twolayer.internal.run.Workers;
import twolayer.math.Bits;

/**
 * The devices that no empty slot rules out, and the odds that each is active. Being active is a
 * bit, which a device repeats in the slots of its signature. So the preamble is a frame like any
 * other, and the soft time node decodes it.
 */
public final class Shortlist {
  private static final int ITERATIONS = 12;
  private static final double STRONGEST = 1e12;

  /** Evidence is sought for this many devices first, and then for twice as many each time. */
  private static final int FIRST_BATCH = 32;

  /** Evidence is sought for no more devices than this. */
  public static final int MOST_EXAMINED = 1_024;

  private final int[] devices;
  private final int[] sums;

  /** For each slot, the places in the list of the devices that would send in it. */
  private final int[][] members;

  /** Each device's odds from all but the preamble, and from all. */
  private final double[] priors;

  private final double[] odds;

  /**
   * Decodes a preamble.
   *
   * @param prior the odds that a device is active, before any slot is heard
   */
  public Shortlist(int[] devices, IntFunction<int[]> signatures, int[] sums, double prior) {
    this.devices = devices;
    this.sums = sums;
    members =
        Adjacency.transpose(
            Arrays.stream(devices).mapToObj(signatures).toArray(int[][]::new), sums.length);
    priors = new double[devices.length];
    odds = new double[devices.length];
    Arrays.fill(priors, prior);
    decode();
  }

  /**
   * Seeks further evidence on the likeliest devices and decodes again, until the list explains the
   * preamble or the work reaches its limit.
   *
   * @param evidence a device's likelihood ratio, from outside the preamble
   */
  public void examine(IntToDoubleFunction evidence) {
    boolean[] examined = new boolean[devices.length];
    int done = 0;
    do {
      int[] batch =
          likeliestFirst()
              .filter(place -> !examined[place])
              .limit(Math.max(FIRST_BATCH, done))
              .toArray();
      for (int place : batch) {
        priors[place] *= evidence.applyAsDouble(devices[place]);
        examined[place] = true;
      }
      done += batch.length;
      decode();
    } while (done < Math.min(devices.length, MOST_EXAMINED) && !explainsPreamble());
  }

  /** Returns the devices with more than this probability of being active, the likeliest first. */
  public int[] above(double probability) {
    return likeliestFirst()
        .map(place -> devices[place])
        .takeWhile(device -> probability(device) > probability)
        .toArray();
  }

  /** Returns the probability that a device is active, which is 0 if it is not on the list. */
  public double probability(int device) {
    int place = Arrays.binarySearch(devices, device);
    return place < 0 ? 0 : 1 / (1 + 1 / odds[place]);
  }

  private boolean explainsPreamble() {
    return IntStream.range(0, sums.length)
        .filter(slot -> sums[slot] != Bits.ERASED)
        .allMatch(
            slot -> sums[slot] == Arrays.stream(members[slot]).filter(i -> odds[i] > 1).count());
  }

  private IntStream likeliestFirst() {
    return IntStream.range(0, devices.length)
        .boxed()
        .sorted(Comparator.comparingDouble(place -> -odds[place]))
        .mapToInt(Integer::intValue);
  }

  /** Runs sum-product from the priors. Each new message is averaged with the last, in the log. */
  private void decode() {
    SoftSum rule = new SoftSum();
    double[] inputs = new double[devices.length];
    double[] answers = new double[devices.length];
    double[][] messages = new double[sums.length][];
    Arrays.setAll(messages, slot -> Arrays.stream(members[slot]).mapToDouble(i -> 1).toArray());
    System.arraycopy(priors, 0, odds, 0, odds.length);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Workers.stopIfInterrupted();
      for (int slot = 0; slot < sums.length; slot++) {
        int[] places = members[slot];
        double[] said = messages[slot];
        for (int i = 0; i < places.length; i++) {
          odds[places[i]] /= said[i];
          inputs[i] = Odds.limit(odds[places[i]], STRONGEST);
        }
        rule.answer(inputs, places.length, sums[slot], answers); // an erasure tells nothing
        for (int i = 0; i < places.length; i++) {
          said[i] = Math.sqrt(said[i] * Odds.limit(answers[i], STRONGEST));
          odds[places[i]] *= said[i];
        }
      }
    }
  }
}
