package twolayer.access;

import java.util.Arrays;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import twolayer.access.internal.blind.Shortlist;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;
import twolayer.math.Bits;
import twolayer.math.RandomStreams;

/**
 * The public list of the P devices that may send, numbered from 0. A device's seed fixes its
 * pattern and its signature: the slots of the preamble in which it sends a one.
 *
 * <p>The preamble's S slots are cut into w = ⌈ln P⌉ parts, or S / 2 if that is less, and a
 * signature has one slot in each. A list that a {@link BlindSimulation} sizes has more parts where
 * erasures call for them. Signatures are computed when they are needed, so the list takes no
 * memory.
 */
public final class DeviceList {
  static final String NEEDS_ADDER =
      "blind identification needs the adder channel, whose empty slots rule devices out; under noise,"
          + " simulate known users, or run the unsourced benchmark";

  private static final int MOST_DEVICES = 1 << 24;
  static final int MOST_SLOTS = 100_000;

  /** A preamble that leaves more devices than this in question is given up as overloaded. */
  static final int MOST_SURVIVORS = 16_384;

  /** Sets these seeds apart from those that a simulation derives from its own. */
  private static final long SEEDS = 0xDE71CE5L;

  private final int size;

  /** Part i of the preamble has the slots bounds[i] to bounds[i + 1] − 1. */
  private final int[] bounds;

  DeviceList(int size, int slots, int weight) {
    this.size = size;
    Checks.between("the preamble's slots", slots, 1, MOST_SLOTS);
    int parts = Math.max(1, Math.min(slots / 2, weight));
    bounds =
        IntStream.rangeClosed(0, parts).map(part -> (int) ((long) part * slots / parts)).toArray();
  }

  /**
   * Returns the list of P devices with a preamble of S slots. To have S chosen, see {@link
   * BlindSimulation#of(Simulation, int)}.
   *
   * @param devices P, up to 2²⁴
   * @param preambleSlots S, up to 100,000
   */
  public static DeviceList of(int devices, int preambleSlots) {
    return new DeviceList(devices, preambleSlots, usualWeight(devices));
  }

  /** Returns ⌈ln P⌉, or at least 1, and refuses a P that no list may have. */
  static int usualWeight(int devices) {
    Checks.between("devices", devices, 1, MOST_DEVICES);
    return Math.max(1, (int) Math.ceil(StrictMath.log(devices)));
  }

  /** Returns P, the number of devices. */
  public int size() {
    return size;
  }

  /** Returns S, the number of slots in the preamble. */
  public int preambleSlots() {
    return bounds[bounds.length - 1];
  }

  /** Returns the seed from which a scheme draws a device's pattern. */
  public long seed(int device) {
    return RandomStreams.derive(SEEDS + Checks.between("device", device, 0, size - 1));
  }

  /** Returns the slots of a device's signature, in ascending order and counted from 0. */
  public int[] signature(int device) {
    RandomGenerator random = signatureStream(device);
    int[] slots = new int[weight()];
    Arrays.setAll(slots, part -> random.nextInt(bounds[part], bounds[part + 1]));
    return slots;
  }

  /** Returns the preamble's sums, before any erasure, when these devices are active. */
  public int[] preamble(int... active) {
    if (Arrays.stream(active).distinct().count() < active.length) {
      throw Checks.refusal(
          "a device sends once in a frame, but %s repeats one",
          Checks.excerpt(Arrays.toString(active)));
    }
    int[] sums = new int[preambleSlots()];
    Arrays.stream(active)
        .flatMap(device -> Arrays.stream(signature(device)))
        .forEach(slot -> sums[slot]++);
    return sums;
  }

  /** Returns the devices that have no slot whose sum is 0. A sum may be {@link Bits#ERASED}. */
  public int[] survivors(int[] preamble) {
    return survivorStream(preamble).toArray();
  }

  /**
   * Returns the probability that each device is active, as sum-product estimates it from a preamble
   * alone. All are 0 if the preamble is overloaded: if it leaves more than 16,384 survivors.
   */
  public double[] beliefs(int[] preamble) {
    return IntStream.range(0, size).mapToDouble(shortlist(preamble)::probability).toArray();
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,d devices, %,d preamble slots", size, preambleSlots());
  }

  /** Returns w, the ones in a signature. */
  int weight() {
    return bounds.length - 1;
  }

  Shortlist shortlist(int[] preamble) {
    int[] survivors = survivorStream(preamble).limit(MOST_SURVIVORS + 1).toArray();
    double meanSum = Arrays.stream(preamble).filter(sum -> sum != Bits.ERASED).average().orElse(0);
    double active = meanSum * preamble.length / weight();
    double share = Math.min(0.5, Math.max(0.5, active) / (size + 1));
    return new Shortlist(
        survivors.length > MOST_SURVIVORS ? new int[0] : survivors,
        this::signature,
        preamble,
        share / (1 - share));
  }

  private IntStream survivorStream(int[] preamble) {
    requireSums("the preamble", preamble, preambleSlots());
    return IntStream.range(0, size).filter(device -> survives(device, preamble));
  }

  /** Draws the signature only as far as its first empty slot, which is seldom far. */
  private boolean survives(int device, int[] preamble) {
    if (device % (1 << 16) == 0) {
      Workers.stopIfInterrupted();
    }
    RandomGenerator random = signatureStream(device);
    for (int part = 0; part < weight(); part++) {
      if (preamble[random.nextInt(bounds[part], bounds[part + 1])] == 0) {
        return false;
      }
    }
    return true;
  }

  /** A pattern takes the stream of the seed itself. */
  private RandomGenerator signatureStream(int device) {
    return RandomStreams.of(~seed(device));
  }

  static void requireSums(String name, int[] sums, int slots) {
    if (sums.length != slots) {
      throw Checks.refusal("%s has %d slots, but %d sums were received", name, slots, sums.length);
    }
    for (int slot = 0; slot < slots; slot++) {
      if (sums[slot] < Bits.ERASED) {
        throw Checks.refusal("slot %d holds %d, which is no sum of bits", slot, sums[slot]);
      }
    }
  }
}
