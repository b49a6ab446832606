package twolayer.access;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import twolayer.access.internal.unsourced.Codebook;
import twolayer.access.internal.unsourced.Layers;
import twolayer.access.internal.unsourced.Pursuit;
import twolayer.channel.GaussianChannel;
import twolayer.code.LinearCode;
import twolayer.internal.Checks;
import twolayer.math.RandomStreams;
import twolayer.scheme.Observation;

/**
 * The two layers as a scheme for unsourced random access (Polyanskiy, 2017): K users send B bits
 * each in T slots of the Gaussian channel, all with one codebook, and the receiver lists the
 * messages without learning who sent them.
 *
 * <p>A message's first bits choose its pattern. The rest pass through an LDPC code and repetition
 * into that pattern's c slots, as ±1. Nothing else is sent: the receiver finds the patterns from
 * the energy in their slots. So every message has the energy c, and E<sub>b</sub>/N<sub>0</sub> = c
 * / 2Bσ².
 *
 * <pre>{@code
 * UnsourcedScheme scheme = UnsourcedScheme.forUsers(100);
 * List<int[]> list = scheme.receive(scheme.send(messages, 1.0, seed));
 * }</pre>
 */
public final class UnsourcedScheme {
  /** B in the common benchmark. */
  public static final int BENCHMARK_BITS = 100;

  /** T in the common benchmark. */
  public static final int BENCHMARK_SLOTS = 30_000;

  private static final int LEAST_BITS = 16;
  private static final int MOST_BITS = 1_000;

  /** A pattern shows in the slots' energies only if it leaves most of them empty. */
  private static final int LEAST_SLOTS_PER_BIT = 8;

  private final int users;
  private final int slots;
  private final Layers layers;
  private final Codebook codebook;

  private UnsourcedScheme(int users, int bits, int slots) {
    this.users = Checks.users(users);
    Checks.between("bits", bits, LEAST_BITS, MOST_BITS);
    this.slots =
        Checks.between(
            "slots, for " + bits + " bits,", slots, LEAST_SLOTS_PER_BIT * bits, Checks.MAX_LENGTH);
    layers = Layers.choose(users, bits, slots);
    if ((double) users * layers.copies() / slots > layers.highestDensity()) {
      throw Checks.refusal(
          "%,d slots are too few for %d users with %d bits, since most messages would be missed at"
              + " any energy; take more slots, or fewer users",
          slots, users, bits);
    }
    codebook = new Codebook(layers, slots);
  }

  /** Returns the scheme for K users on the common benchmark: 100 bits each, in 30,000 slots. */
  public static UnsourcedScheme forUsers(int users) {
    return of(users, BENCHMARK_BITS, BENCHMARK_SLOTS);
  }

  /**
   * Returns the scheme whose code, repetition and patterns suit the load K B / T. It has at least
   * min(200, B² / 16) patterns for each other user.
   *
   * @param users K, from 1 to 1,000
   * @param bits B, from 16 to 1,000
   * @param slots T, from 8 B to 1,000,000
   * @throws IllegalArgumentException if the slots are so crowded that no energy would help
   */
  public static UnsourcedScheme of(int users, int bits, int slots) {
    return new UnsourcedScheme(users, bits, slots);
  }

  /** Returns K, the number of users. */
  public int users() {
    return users;
  }

  /** Returns B, the bits of a message. */
  public int bits() {
    return patternBits() + code().dimension();
  }

  /** Returns T, the number of slots. */
  public int slots() {
    return slots;
  }

  /** Returns how many of a message's first bits choose its pattern. */
  public int patternBits() {
    return layers.patternBits();
  }

  /** Returns the outer code, which carries the other bits. */
  public LinearCode code() {
    return layers.code();
  }

  /** Returns c, the number of slots in which a user sends. */
  public int copies() {
    return codebook.copies();
  }

  /** Returns the channel on which this scheme has an E<sub>b</sub>/N<sub>0</sub> in dB. */
  public GaussianChannel channel(double ebn0) {
    return GaussianChannel.atEbN0(ebn0).forCopiesPerBit((double) copies() / bits());
  }

  /** Returns all that a user sends for a message of B bits: +1, −1 or 0 in each slot. */
  public int[] signal(int[] message) {
    if (message.length != bits() || Arrays.stream(message).anyMatch(bit -> bit != 0 && bit != 1)) {
      throw Checks.refusal(
          "a message must be %d bits, each 0 or 1, but is %s, of length %d",
          bits(), Checks.excerpt(Arrays.toString(message)), message.length);
    }
    return codebook.signal(message);
  }

  /** Returns the sum of the messages' signals, with the noise that the seed gives. */
  public Observation send(List<int[]> messages, double ebn0, long seed) {
    GaussianChannel channel = channel(ebn0);
    double[] values = new double[slots];
    for (int[] message : messages) {
      int[] signal = signal(message);
      for (int slot = 0; slot < slots; slot++) {
        values[slot] += signal[slot];
      }
    }
    RandomGenerator noise = RandomStreams.of(seed);
    for (int slot = 0; slot < slots; slot++) {
      values[slot] = channel.observe(values[slot], noise);
    }
    return Observation.of(channel, values);
  }

  /**
   * Lists at most K messages, the surest first, from the noisy slots and the noise's variance
   * alone. A message that two users sent may be listed twice. It may be called from several threads
   * at once.
   */
  public List<int[]> receive(Observation observation) {
    if (!(observation.channel() instanceof GaussianChannel channel)
        || channel.fades()
        || observation.slots() != slots) {
      throw Checks.refusal(
          "the receiver needs %d slots of the Gaussian channel, but got %s", slots, observation);
    }
    return Pursuit.messages(codebook, users, observation, channel);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "K = %d, B = %d, T = %d: %d pattern bits, a (%d, %d) code, %d copies",
        users,
        bits(),
        slots,
        patternBits(),
        code().length(),
        code().dimension(),
        copies());
  }
}
