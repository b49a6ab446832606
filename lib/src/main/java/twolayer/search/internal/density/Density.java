package twolayer.search.internal.density;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The distribution of a kind of message, as the mass at each level of |L|, the size of its
 * log-likelihood ratio. The sign needs no place: it is wrong with probability 1 / (1 +
 * e<sup>|L|</sup>). A value between two levels is split so that its entropy stays the same.
 *
 * <p>Both node rules are linear in each argument, so they apply to differences of densities too.
 */
final class Density {
  static final double STEP = 0.3;

  /** The last level, from which on a message counts as certain. */
  static final int TOP = 44;

  private static final int LEVELS = TOP + 1;

  /** The probability of a wrong sign at each level, and its entropy. */
  private static final double[] ERROR =
      IntStream.range(0, LEVELS)
          .mapToDouble(level -> level == TOP ? 0 : 1 / (1 + Math.exp(level * STEP)))
          .toArray();

  private static final double[] ENTROPY = Arrays.stream(ERROR).map(Density::entropy).toArray();

  private static final double[] UNCERTAINTY =
      Arrays.stream(ERROR).map(error -> 4 * error * (1 - error)).toArray();

  private static final double[] SQUARED_UNCERTAINTY =
      Arrays.stream(UNCERTAINTY).map(u -> u * u).toArray();

  /** For two levels: how often their signs differ. */
  private static final double[][] DISAGREE = new double[LEVELS][LEVELS];

  /** The {@link #place} of what a check makes of them. */
  private static final double[][] PARITY = new double[LEVELS][LEVELS];

  /** The entropy of what a bit makes of them. */
  private static final double[][] JOINT_ENTROPY = new double[LEVELS][LEVELS];

  static {
    for (int i = 0; i < LEVELS; i++) {
      for (int j = 0; j < LEVELS; j++) {
        DISAGREE[i][j] = ERROR[i] + ERROR[j] - 2 * ERROR[i] * ERROR[j];
        PARITY[i][j] = place(DISAGREE[i][j]);
        double opposed = Math.max(i, j) == TOP ? 0 : DISAGREE[i][j];
        JOINT_ENTROPY[i][j] =
            opposed * ENTROPY[Math.abs(i - j)] + (1 - opposed) * ENTROPY[Math.min(TOP, i + j)];
      }
    }
  }

  static final Density UNKNOWN = at(0);
  static final Density CERTAIN = at(TOP);

  private final double[] mass;

  private Density(double[] mass) {
    this.mass = mass;
  }

  /** Adds up a density from parts. */
  static final class Sum {
    private final double[] mass = new double[LEVELS];

    Sum add(double weight, Density part) {
      addTo(mass, weight, part.mass);
      return this;
    }

    /** Adds messages whose sign is wrong with a probability of at most 1/2. */
    void add(double weight, double error) {
      spread(mass, weight, place(error));
    }

    Density total() {
      return new Density(mass);
    }
  }

  /** Returns the messages of a bit that has heard one message of each kind. */
  Density atBit(Density other) {
    double[] out = new double[LEVELS];
    // Half of all pairs add to this one sum, which is far quicker outside the array.
    double certain = 0;
    for (int i = 0; i < TOP; i++) {
      double[] disagree = DISAGREE[i];
      for (int j = 0; j <= i; j++) {
        double both = pair(other, i, j);
        double opposed = both * disagree[j];
        if (i + j < TOP) {
          out[i + j] += both - opposed;
        } else {
          certain += both - opposed;
        }
        out[i - j] += opposed;
      }
    }
    for (int j = 0; j <= TOP; j++) {
      certain += pair(other, TOP, j);
    }
    out[TOP] = certain;
    return new Density(out);
  }

  /** Returns the messages of a check that has heard one message of each kind. */
  Density atCheck(Density other) {
    double[] out = new double[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
      for (int j = 0; j <= i; j++) {
        spread(out, pair(other, i, j), PARITY[i][j]);
      }
    }
    return new Density(out);
  }

  /** Returns what a bit makes of any number of these messages. */
  IntFunction<Density> powersAtBit() {
    return powers(UNKNOWN, Density::atBit);
  }

  /** Returns what a check makes of any number of these messages. */
  IntFunction<Density> powersAtCheck() {
    return powers(CERTAIN, Density::atCheck);
  }

  /** Returns the messages that follow another density with some probability. */
  Density toward(Density other, double share) {
    return new Sum().add(1 - share, this).add(share, other).total();
  }

  Density minus(Density other) {
    return new Density(MathArrays.ebeSubtract(mass, other.mass));
  }

  /** Restores a total mass of 1, whose rounding error every iteration would multiply. */
  Density normalized() {
    return new Density(MathArrays.normalizeArray(mass, 1));
  }

  /** Returns the mean of 4 Pr[0] Pr[1]. */
  double uncertainty() {
    return mean(UNCERTAINTY);
  }

  /** Returns the mean of (4 Pr[0] Pr[1])². */
  double squaredUncertainty() {
    return mean(SQUARED_UNCERTAINTY);
  }

  /** Returns the Bhattacharyya parameter, the mean of 2 √(Pr[0] Pr[1]). */
  double bhattacharyya() {
    return mean(Arrays.stream(ERROR).map(error -> 2 * Math.sqrt(error * (1 - error))).toArray());
  }

  /** Returns the mean of a value that is given for each level. */
  double mean(double[] values) {
    double sum = 0;
    for (int level = 0; level < LEVELS; level++) {
      sum += mass[level] * values[level];
    }
    return sum;
  }

  /** Returns, for a message of each level, the entropy of a bit that has heard it and this. */
  double[] entropyBeside() {
    double[] entropy = new double[LEVELS];
    for (int own = 0; own < LEVELS; own++) {
      addTo(entropy, mass[own], JOINT_ENTROPY[own]);
    }
    return entropy;
  }

  /** Returns the masses on a few ascending levels from 0 to {@link #TOP}, at the same entropy. */
  double[] on(int[] levels) {
    double[] coarse = new double[levels.length];
    for (int level = 0, above = 1; level < LEVELS; level++) {
      above += level > levels[above] ? 1 : 0;
      double share = share(ENTROPY[level], levels[above - 1], levels[above]);
      spread(coarse, mass[level], above - 1 + share);
    }
    return coarse;
  }

  static double errorAt(int level) {
    return ERROR[level];
  }

  private double pair(Density other, int i, int j) {
    return mass[i] * other.mass[j] + (i == j ? 0 : mass[j] * other.mass[i]);
  }

  private IntFunction<Density> powers(Density neutral, BinaryOperator<Density> rule) {
    Map<Integer, Density> known = new HashMap<>(Map.of(0, neutral, 1, this));
    return count -> power(count, known, rule);
  }

  private static Density power(
      int count, Map<Integer, Density> known, BinaryOperator<Density> rule) {
    Density power = known.get(count);
    if (power == null) {
      int part = Integer.highestOneBit(count - 1);
      power = rule.apply(power(part, known, rule), power(count - part, known, rule));
      known.put(count, power);
    }
    return power;
  }

  private static Density at(int level) {
    double[] mass = new double[LEVELS];
    mass[level] = 1;
    return new Density(mass);
  }

  private static void addTo(double[] sum, double weight, double[] part) {
    for (int level = 0; level < LEVELS; level++) {
      sum[level] += weight * part[level];
    }
  }

  private static void spread(double[] mass, double weight, double place) {
    int below = Math.min(mass.length - 2, (int) place);
    mass[below] += weight * (below + 1 - place);
    mass[below + 1] += weight * (place - below);
  }

  /** Returns the level below an error probability, plus the share that goes to the next. */
  private static double place(double error) {
    int below = (int) Math.min(TOP - 1, Math.log((1 - error) / error) / STEP);
    return below + share(entropy(error), below, below + 1);
  }

  private static double share(double entropy, int below, int above) {
    double share = (ENTROPY[below] - entropy) / (ENTROPY[below] - ENTROPY[above]);
    return Math.max(0, Math.min(1, share));
  }

  private static double entropy(double error) {
    return error <= 0 ? 0 : -error * Math.log(error) - (1 - error) * Math.log(1 - error);
  }
}
