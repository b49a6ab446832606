package twolayer.code.internal.soft;

import java.util.Arrays;
import java.util.Optional;
import twolayer.internal.belief.Likelihoods;
import twolayer.internal.belief.Odds;
import twolayer.internal.gf2.InformationSet;
import twolayer.internal.gf2.OrderedStatistics;
import twolayer.internal.gf2.OrderedStatistics.Reach;
import twolayer.internal.gf2.PackedBits;
import twolayer.math.Bits;

/**
 * Approximate marginals by {@link OrderedStatistics}: over the words that contradict at most
 * <i>order</i> of the k surest independent bits, and for a sum also over the {@link UntriedWords}.
 *
 * <p>Erasures are treated exactly. If a chosen bit is erased, so are all bits of its row, since
 * none is surer. Adding that row changes no word's likelihood. So its bits are open, with odds 1,
 * and the search need not flip it.
 */
final class NearbyCodewords implements WordRule {
  /** The masses of the untried words reach 2<sup>k</sup>, which must fit a double. */
  static final int MAX_LENGTH = 1_024;

  private final long[][] generator;
  private final int order;

  NearbyCodewords(long[][] generator, int order) {
    this.generator = generator;
    this.order = order;
  }

  /** Returns the order for a code of dimension k. It lists at most 33,000 words. */
  static int orderFor(int dimension) {
    return dimension <= 24 ? 4 : dimension <= 42 ? 3 : dimension <= 256 ? 2 : 1;
  }

  /** Returns the order of the last decisions. It passes over at most about two million words. */
  static int finalOrderFor(int dimension) {
    return dimension <= 28
        ? 6
        : dimension <= 48 ? 5 : dimension <= 84 ? 4 : dimension <= 232 ? 3 : 2;
  }

  @Override
  public double[] extrinsic(double[] odds, Marginal marginal) {
    return extrinsic(odds, marginal, order);
  }

  /** Adds the likeliest word of a higher order, if it beats the others. */
  @Override
  public double[] finalExtrinsic(double[] odds, Marginal marginal) {
    return extrinsic(odds, marginal, finalOrderFor(generator.length));
  }

  private double[] extrinsic(double[] odds, Marginal marginal, int deepest) {
    double[] logOdds = Arrays.stream(odds).map(StrictMath::log).toArray();
    InformationSet chosen = new InformationSet(generator, logOdds);
    int erased = 0;
    while (erased < chosen.size() && Odds.decide(odds[chosen.bit(erased)]) == Bits.ERASED) {
      erased++;
    }
    WordList tried = list(chosen, erased, odds.length);
    double[] logs = logLikelihoods(tried, logOdds);
    if (deepest > order) {
      double cost = -Arrays.stream(logs, 0, tried.size()).max().orElseThrow();
      Optional<long[]> better = new DeepSearch(chosen, logOdds, cost).run(erased, order, deepest);
      if (better.isPresent()) {
        tried.add(better.get());
        logs = logLikelihoods(tried, logOdds);
      }
    }
    BitMasses masses =
        marginal == Marginal.SUM && chosen.size() - erased > order
            ? sums(tried, logs, new UntriedWords(chosen, erased, order, odds))
            : marginals(tried, logs, marginal);
    double[] extrinsic = masses.extrinsic(odds);
    for (int row = 0; row < erased; row++) {
      for (int bit = 0; bit < odds.length; bit++) {
        extrinsic[bit] = PackedBits.get(chosen.row(row), bit) == 1 ? 1 : extrinsic[bit];
      }
    }
    return extrinsic;
  }

  private WordList list(InformationSet chosen, int firstRow, int length) {
    int count = 1;
    for (int flips = 1, sets = 1; flips <= order; flips++) {
      sets = sets * (chosen.size() - firstRow - flips + 1) / flips;
      count += sets;
    }
    WordList words = new WordList(length, count + 1); // with room for one of a higher order
    OrderedStatistics.search(
        chosen,
        Reach.ofOrder(order, firstRow, chosen.size()),
        (word, contradicted) -> {
          words.add(word);
          return Integer.MAX_VALUE;
        });
    return words;
  }

  private static double[] logLikelihoods(WordList words, double[] logOdds) {
    double[] logs = new double[words.size() + 1]; // with room for all untried words as one
    words.addLogLikelihoods(logOdds, logs);
    return logs;
  }

  private static BitMasses marginals(WordList tried, double[] logs, Marginal marginal) {
    Likelihoods.exponentiate(logs, 0, tried.size(), BitMasses.DEPTH);
    return tried.marginals(logs, marginal);
  }

  private static BitMasses sums(WordList tried, double[] logs, UntriedWords untried) {
    logs[tried.size()] = untried.logLikelihood();
    Likelihoods.exponentiate(logs, 0, logs.length, BitMasses.DEPTH);
    BitMasses masses = tried.marginals(logs, Marginal.SUM);
    untried.share(logs[tried.size()], masses);
    return masses;
  }
}
