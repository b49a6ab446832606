package twolayer.access.internal.unsourced;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import twolayer.internal.belief.Odds;
import twolayer.internal.belief.SoftParity;

/** Sum-product on the checks of one word. Every belief is a ratio Pr[1] / Pr[0]. */
final class WordBeliefs {
  private static final double STRONGEST = 1e6;

  /** What the slots say of each bit. */
  final double[] fromSlots;

  /** What the slots and the checks together say of each bit. */
  final double[] totals;

  private final int[][] checks;
  private final double[] fromChecks;

  WordBeliefs(Codebook codebook) {
    checks = codebook.checks;
    fromSlots = ones(codebook.code.length());
    totals = ones(fromSlots.length);
    fromChecks = ones(codebook.code.parityCheck().ones());
  }

  /** Replaces what the slots say of a bit. */
  void hear(int bit, double ratio) {
    double limited = Odds.limit(ratio, STRONGEST);
    totals[bit] *= limited / fromSlots[bit];
    fromSlots[bit] = limited;
  }

  /** Forgets what the checks have said. */
  void restart() {
    Arrays.fill(fromChecks, 1);
    System.arraycopy(fromSlots, 0, totals, 0, totals.length);
  }

  /** Updates the checks one after the other, so that each hears of those before it. */
  void runChecks() {
    double[] inputs = new double[totals.length];
    double[] answers = new double[totals.length];
    int edge = 0;
    for (int[] check : checks) {
      for (int i = 0; i < check.length; i++) {
        totals[check[i]] /= fromChecks[edge + i];
        inputs[i] = Odds.limit(totals[check[i]], STRONGEST);
      }
      SoftParity.answer(inputs, check.length, answers);
      for (int i = 0; i < check.length; i++) {
        fromChecks[edge] = Odds.limit(answers[i], STRONGEST);
        totals[check[i]] *= fromChecks[edge++];
      }
    }
  }

  /** Returns the log of the probability that the slots give to a word, bit by bit. */
  double logProbability(int[] word) {
    return logProduct(
        word.length, bit -> (word[bit] == 1 ? fromSlots[bit] : 1) / (1 + fromSlots[bit]));
  }

  /** Returns the log of a product of factors, with few logarithms and no overflow. */
  static double logProduct(int count, IntToDoubleFunction factor) {
    double log = 0;
    double product = 1;
    for (int i = 0; i < count; i++) {
      product *= factor.applyAsDouble(i);
      if (product > 1e100 || product < 1e-100) {
        log += StrictMath.log(product);
        product = 1;
      }
    }
    return log + StrictMath.log(product);
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
