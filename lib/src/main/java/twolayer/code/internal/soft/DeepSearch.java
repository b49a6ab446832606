package twolayer.code.internal.soft;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twolayer.internal.gf2.InformationSet;
import twolayer.internal.gf2.OrderedStatistics;
import twolayer.internal.gf2.OrderedStatistics.Reach;
import twolayer.internal.gf2.PackedBits;

/**
 * Looks for one word that is likelier than all of a low order, among those of a higher one. A word
 * costs the sum of |L<sub>j</sub>| over the bits that it contradicts. So one that contradicts c of
 * the bits that were not chosen costs at least their c least, and nearly all words are passed over
 * in a step. Nothing that could win is passed over.
 */
final class DeepSearch {
  private final InformationSet chosen;
  private final double[] logOdds;
  private final long[] decisions;
  private final int[] witnesses;

  /** Entry c is the least that contradicting c witnesses can cost. */
  private final double[] leastCosts;

  private double bestCost;
  private long @Nullable [] best;

  /** Prepares to beat a word of some cost. */
  DeepSearch(InformationSet chosen, double[] logOdds, double cost) {
    this.chosen = chosen;
    this.logOdds = logOdds;
    bestCost = cost;
    decisions = PackedBits.of(logOdds.length, bit -> logOdds[bit] > 0);
    BitSet isChosen = new BitSet();
    IntStream.range(0, chosen.size()).forEach(row -> isChosen.set(chosen.bit(row)));
    witnesses =
        Arrays.stream(InformationSet.surestFirst(logOdds))
            .filter(bit -> !isChosen.get(bit))
            .limit(Long.SIZE)
            .toArray();
    leastCosts = new double[witnesses.length + 1];
    for (int count = 1; count < leastCosts.length; count++) {
      leastCosts[count] =
          leastCosts[count - 1] + Math.abs(logOdds[witnesses[witnesses.length - count]]);
    }
  }

  /**
   * Returns the best word with more than {@code tried} and up to {@code order} flips, if it wins.
   */
  Optional<long[]> run(int firstRow, int tried, int order) {
    int end = firstRow + tried + 1;
    if (order <= tried || end > chosen.size()) {
      return Optional.empty();
    }
    double cheapest =
        IntStream.range(firstRow, end).mapToDouble(row -> Math.abs(logOdds[chosen.bit(row)])).sum();
    if (cheapest < bestCost) {
      OrderedStatistics.search(
          chosen,
          Reach.ofOrder(order, firstRow, chosen.size()),
          witnesses,
          decisions,
          (word, contradicted) -> weigh(word, cheapest));
    }
    return Optional.ofNullable(best);
  }

  /** Returns how many witnesses a word may contradict and still win, if its flips cost so much. */
  private int weigh(long[] word, double flips) {
    double cost = 0;
    for (int part = 0; part < word.length; part++) {
      for (long rest = word[part] ^ decisions[part]; rest != 0; rest &= rest - 1) {
        cost += Math.abs(logOdds[part * Long.SIZE + Long.numberOfTrailingZeros(rest)]);
      }
    }
    if (cost < bestCost * (1 - 1e-9)) { // a word that was tried may differ from itself by rounding
      bestCost = cost;
      best = word.clone();
    }
    int tolerated = witnesses.length;
    while (tolerated > 0 && flips + leastCosts[tolerated] >= bestCost) {
      tolerated--;
    }
    return tolerated;
  }
}
