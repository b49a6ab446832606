package twolayer.code.internal.soft;

import java.util.Arrays;
import twolayer.internal.gf2.InformationSet;
import twolayer.internal.gf2.PackedBits;

/**
 * An estimate of the likelihood of all codewords that ordered statistics did not try, in the manner
 * of soft-output guessing codeword decoding (Duffy, Yuan, Griffin and Médard, arXiv 2406.11782).
 *
 * <p>Let each set of more than <i>order</i> flips weigh the product of the odds against them. Let W
 * be the weight of all these sets, and π<sub>j</sub>(b) the share of those that give bit j the
 * value b. Both are found exactly. The estimate takes the n − k bits that were not chosen to be
 * independent under these weights:
 *
 * <p>W ∏<sub>j</sub> (π<sub>j</sub>(0) ℓ<sub>j</sub>(0) + π<sub>j</sub>(1) ℓ<sub>j</sub>(1)),
 *
 * <p>where ℓ<sub>j</sub> is the bit's likelihood, 1 for its likelier value. With π = ½ this is the
 * usual estimate for a random code, which leaves such a bit its own odds. The true π also keeps a
 * bit sure that depends on sure bits only. A chosen bit gets π as it is: to leave it its own odds,
 * though the untried words have more flips than most, would leak these into its extrinsic odds.
 */
final class UntriedWords {
  private final long[] firstWord;

  /**
   * Entry [f][j] is the weight of the sets of f flips that keep bit j of the first word. The last f
   * stands for all greater ones too, and so for the untried words.
   */
  private final double[][] keeping;

  /** The same for the sets that change the bit. */
  private final double[][] changing;

  private final int untried;
  private final double logLikelihood;

  /** There must be more than {@code order} rows from the first on. */
  UntriedWords(InformationSet chosen, int firstRow, int order, double[] odds) {
    firstWord = chosen.word();
    untried = order + 1;
    keeping = new double[untried + 1][odds.length];
    changing = new double[untried + 1][odds.length];
    Arrays.fill(keeping[0], 1);
    boolean[] isChosen = new boolean[odds.length];
    double[] entries = new double[odds.length];
    for (int row = firstRow; row < chosen.size(); row++) {
      int bit = chosen.bit(row);
      isChosen[bit] = true;
      long[] bits = chosen.row(row);
      for (int j = 0; j < entries.length; j++) {
        entries[j] = PackedBits.get(bits, j);
      }
      double weight = Math.min(odds[bit], 1 / odds[bit]);
      addFlip(untried, untried, entries, weight);
      for (int flips = order; flips >= 0; flips--) {
        addFlip(flips, flips + 1, entries, weight);
      }
    }
    double weight = keeping[untried][0] + changing[untried][0];
    double log = StrictMath.log(weight);
    for (int bit = 0; bit < odds.length; bit++) {
      keeping[untried][bit] /= weight;
      changing[untried][bit] /= weight;
      if (!isChosen[bit]) {
        log += StrictMath.log(observe(bit, odds[bit]));
      }
    }
    logLikelihood = log;
  }

  /** Returns the logarithm of the estimate, on the scale of {@link WordList#addLogLikelihoods}. */
  double logLikelihood() {
    return logLikelihood;
  }

  /** Shares a mass out between the two values of each bit, as the untried words do. */
  void share(double mass, BitMasses masses) {
    for (int bit = 0; bit < keeping[untried].length; bit++) {
      int value = PackedBits.get(firstWord, bit);
      masses.add(bit, value, mass * keeping[untried][bit]);
      masses.add(bit, 1 - value, mass * changing[untried][bit]);
    }
  }

  /** Extends the sets of one size by a row. Its entries are 0 or 1, which spares a branch. */
  private void addFlip(int from, int to, double[] entries, double weight) {
    double[] keptBefore = keeping[from];
    double[] changedBefore = changing[from];
    double[] kept = keeping[to];
    double[] changed = changing[to];
    for (int bit = 0; bit < entries.length; bit++) {
      double hit = weight * entries[bit];
      double miss = weight - hit;
      double keep = keptBefore[bit];
      double change = changedBefore[bit];
      kept[bit] += miss * keep + hit * change;
      changed[bit] += miss * change + hit * keep;
    }
  }

  /** Turns a bit's shares π into its posterior by Bayes' rule, and returns the sum of π ℓ. */
  private double observe(int bit, double odds) {
    double oddsOfChange = PackedBits.get(firstWord, bit) == 0 ? odds : 1 / odds;
    double keep = keeping[untried][bit] * Math.min(1, 1 / oddsOfChange);
    double change = changing[untried][bit] * Math.min(1, oddsOfChange);
    keeping[untried][bit] = keep / (keep + change);
    changing[untried][bit] = change / (keep + change);
    return keep + change;
  }
}
