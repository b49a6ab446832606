package twolayer.access.internal.unsourced;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import twolayer.code.Construction;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.math.NodeDegreeDistribution;

/**
 * How a message is split and coded.
 *
 * <p>A light load is limited by noise, and gets a long code without repetition. A heavy one is
 * limited by interference. It gets a shorter code, so that fewer bits share a slot, and repeats the
 * bits that have the most checks, which starts the decoding early. The numbers were chosen by
 * trials with 50 to 300 users, 100 bits and 30,000 slots.
 *
 * <p>For each other user there are at least min(200, B² / 16) patterns, so a user shares one with
 * at most the inverse of that probability. A short message gets fewer: its code has so low a rate
 * that two words on one pattern can be told apart, and so few copies that in a crowd its pattern is
 * hard to find among many. That bound was chosen by trials with 16 to 30 bits.
 *
 * @param patternBits how many of the first bits choose the pattern
 * @param code the code of the others, with its bits in ascending order of degree
 * @param repeated how many of the last coded bits are sent twice
 */
public record Layers(int patternBits, LinearCode code, int repeated) {
  /** The load, in message bits per slot, from which interference matters more than noise. */
  private static final double HEAVY = 0.55;

  /** Scoring takes time in proportion to the number of patterns. */
  private static final int MOST_PATTERN_BITS = 18;

  /** Shared patterns then cost at most a tenth of the 5% that the benchmark may miss. */
  private static final int PATTERNS_PER_USER = 200;

  /** A code with fewer checks could not avoid cycles of length 4. */
  private static final int LEAST_CHECKS = 32;

  /** Returns the layers for K users with B bits each in T slots. */
  public static Layers choose(int users, int bits, int slots) {
    double load = (double) users * bits / slots;
    boolean light = load < HEAVY;
    int rotationBits = bitsToNumber(slots);
    int cheap = Math.min(Math.min(bits / 3, MOST_PATTERN_BITS), rotationBits + (light ? 2 : 1));
    int perUser = Math.min(PATTERNS_PER_USER, bits * bits / 16);
    int patternBits = Math.max(cheap, bitsToNumber(1 + perUser * (users - 1)));
    int dimension = bits - patternBits;
    double expansion = light ? 3.6 : Math.max(1.8, 3.8 - 1.8 * load);
    int length = Math.max(dimension + LEAST_CHECKS, (int) Math.round(expansion * dimension));

    Map<Integer, Double> degrees =
        new HashMap<>(light ? Map.of(2, 0.7, 3, 0.2) : Map.of(2, 0.55, 3, 0.33));
    degrees.merge(Math.max(3, Math.min(8, dimension / 10)), light ? 0.1 : 0.12, Double::sum);
    LinearCode code = build(NodeDegreeDistribution.of(degrees), length, dimension);
    return new Layers(patternBits, code, light ? 0 : 3 * dimension / 4);
  }

  /** Returns c, the number of slots in which a user sends. */
  public int copies() {
    return code.length() + repeated;
  }

  /**
   * Returns the mean number of senders in a slot, K c / T, beyond which the receiver misses most
   * messages even without noise: 0.8 ∛c, and at most 3.5. It was fitted to trials at 100 dB with 16
   * to 300 bits. A short pattern is lost in a crowd sooner than a long one.
   */
  public double highestDensity() {
    return Math.min(3.5, 0.8 * StrictMath.cbrt(copies()));
  }

  /** Returns ⌈log₂ count⌉. */
  private static int bitsToNumber(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
  }

  /** Returns the first code of full rank with these bit degrees and checks of nearly one degree. */
  private static LinearCode build(NodeDegreeDistribution bits, int length, int dimension) {
    double mean = bits.meanDegree() * length / (length - dimension);
    int lower = (int) mean;
    NodeDegreeDistribution checks =
        NodeDegreeDistribution.of(Map.of(lower, lower + 1 - mean, lower + 1, mean - lower));
    LdpcEnsemble ensemble =
        LdpcEnsemble.of(bits.toEdgePerspective(), checks.toEdgePerspective())
            .withConstruction(Construction.PEG);
    return LongStream.rangeClosed(1, 100)
        .mapToObj(seed -> ensemble.build(length, seed))
        .filter(code -> code.dimension() == dimension)
        .findFirst()
        .orElseThrow();
  }
}
