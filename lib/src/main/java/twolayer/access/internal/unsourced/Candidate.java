package twolayer.access.internal.unsourced;

import java.util.Arrays;
import twolayer.internal.LogOdds;

/** A pattern that may be in use: the beliefs on whether it is, and on the word that it carries. */
final class Candidate {
  /** No slot is told that silence is impossible, or its answer could overflow. */
  private static final double SUREST = 1 - 1e-6;

  /** The checks of a pattern with lower log odds are not worth running. */
  private static final double WORTH_CHECKING = -3;

  private static final int ITERATIONS_AFRESH = 3;

  final int pattern;
  final int[] slotOfCopy;

  /** Two numbers for each copy, as {@link OnOffRule} takes and returns them. */
  final float[] messages;

  private final Codebook codebook;
  private final WordBeliefs beliefs;
  private double logOdds;
  private int[] word = new int[0];
  private double confidence = Double.NEGATIVE_INFINITY;

  Candidate(Codebook codebook, int pattern, double logOdds) {
    this.codebook = codebook;
    this.pattern = pattern;
    this.logOdds = logOdds;
    beliefs = new WordBeliefs(codebook);
    slotOfCopy = codebook.slotsOf(pattern);
    messages = new float[2 * slotOfCopy.length];
    Arrays.fill(messages, (float) (Math.min(SUREST, activity()) / 2));
  }

  /** Returns the log odds that the pattern is in use. */
  double logOdds() {
    return logOdds;
  }

  /** Returns the probability that the pattern is in use. */
  double activity() {
    return LogOdds.probability(logOdds);
  }

  /** Returns the best codeword so far, which is empty before the first {@link #guess}. */
  int[] word() {
    return word;
  }

  /** Returns the log odds of that word against all others and silence, as of the last guess. */
  double confidence() {
    return confidence;
  }

  /** Reads the slots' answers, runs the checks once, and writes what the slots are told next. */
  void update(double priorLogOdds) {
    int[] firstCopy = codebook.firstCopy;
    double[] ifZero = new double[codebook.code.length()];
    double[] ifOne = new double[ifZero.length];
    for (int bit = 0; bit < ifZero.length; bit++) {
      ifZero[bit] = 1;
      ifOne[bit] = 1;
      for (int copy = firstCopy[bit]; copy < firstCopy[bit + 1]; copy++) {
        ifZero[bit] *= messages[2 * copy];
        ifOne[bit] *= messages[2 * copy + 1];
      }
      beliefs.hear(bit, ifOne[bit] / ifZero[bit]);
    }
    logOdds =
        priorLogOdds + WordBeliefs.logProduct(ifZero.length, bit -> (ifZero[bit] + ifOne[bit]) / 2);
    if (logOdds > WORTH_CHECKING) {
      beliefs.runChecks();
    }
    double odds = StrictMath.exp(Math.min(logOdds, 100));
    for (int bit = 0; bit < ifZero.length; bit++) {
      for (int copy = firstCopy[bit]; copy < firstCopy[bit + 1]; copy++) {
        // What the slot said itself is divided out of the odds and of the bit's belief.
        double plus = messages[2 * copy];
        double minus = messages[2 * copy + 1];
        double inUse = odds * (ifZero[bit] * minus + ifOne[bit] * plus);
        double silent = (ifZero[bit] + ifOne[bit]) * plus * minus;
        double one = beliefs.totals[bit] * plus;
        double scale = Math.min(SUREST, inUse / (inUse + silent)) / (one + minus);
        messages[2 * copy] = (float) (scale * minus);
        messages[2 * copy + 1] = (float) (scale * one);
      }
    }
  }

  /** Decodes anew from what the slots say, since checks that agree on a wrong word never let go. */
  void reconsider() {
    beliefs.restart();
    for (int iteration = 0; iteration < ITERATIONS_AFRESH; iteration++) {
      beliefs.runChecks();
    }
  }

  /**
   * Looks for a better codeword, and judges the best one by what the slots say now.
   *
   * <p>The confidence is log (2<sup>n − k</sup> Pr[word] Pr[in use]), as if the other codewords
   * were random. It is high only if the slots hold more information on the word than its k bits. So
   * it does the work of a checksum, and costs no energy.
   */
  void guess(WordSearch decoder, int effort) {
    int[] found = decoder.decode(logs(beliefs.totals), logs(beliefs.fromSlots), effort);
    if (word.length == 0 || beliefs.logProbability(found) > beliefs.logProbability(word)) {
      word = found;
    }
    int redundancy = word.length - codebook.code.dimension();
    confidence =
        redundancy * StrictMath.log(2) + beliefs.logProbability(word) + StrictMath.log(activity());
  }

  private static double[] logs(double[] ratios) {
    return Arrays.stream(ratios).map(Math::log).toArray();
  }
}
