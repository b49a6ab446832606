package twolayer.access.internal.unsourced;

import java.util.Arrays;
import twolayer.code.LinearCode;
import twolayer.internal.gf2.InformationSet;
import twolayer.internal.gf2.OrderedStatistics;
import twolayer.internal.gf2.OrderedStatistics.Reach;
import twolayer.internal.gf2.PackedBits;

/**
 * Looks for a user's likeliest codeword by {@link OrderedStatistics}. The witnesses are the 64 bits
 * of which the channel is surest. A search keeps a work area and serves one thread.
 */
final class WordSearch {
  /** A flip costs this much effort, plus the number of chosen bits that are less sure. */
  private static final int FEE = 20;

  /** A word is weighed only if it contradicts at most this many more witnesses than the best. */
  private static final int SLACK = 2;

  private final int length;
  private final long[][] generator;

  private final long[] best;
  private double[] evidence = new double[0];
  private long[] decisions = new long[0];
  private double leastCost;
  private int tolerated;

  WordSearch(LinearCode code) {
    length = code.length();
    generator = PackedBits.generator(code.dimension(), code::encode);
    best = new long[generator[0].length];
  }

  /**
   * Returns the likeliest codeword found. Both arrays hold log (Pr[1] / Pr[0]) for each bit.
   *
   * @param beliefs what orders the bits and gives the first word
   * @param evidence what the channel says, by which words are weighed
   * @param effort what the flips of one word may cost together
   */
  int[] decode(double[] beliefs, double[] evidence, int effort) {
    this.evidence = evidence;
    decisions = PackedBits.of(length, bit -> evidence[bit] > 0);
    leastCost = Double.POSITIVE_INFINITY;
    OrderedStatistics.search(
        new InformationSet(generator, beliefs),
        new Reach(/* firstRow= */ 0, FEE, effort),
        Arrays.copyOf(InformationSet.surestFirst(evidence), Math.min(Long.SIZE, length)),
        decisions,
        this::weigh);
    int[] bits = new int[length];
    Arrays.setAll(bits, bit -> PackedBits.get(best, bit));
    return bits;
  }

  private int weigh(long[] word, int contradicted) {
    double cost = 0;
    for (int i = 0; i < word.length && cost < leastCost; i++) {
      for (long errors = word[i] ^ decisions[i]; errors != 0; errors &= errors - 1) {
        cost += Math.abs(evidence[i * Long.SIZE + Long.numberOfTrailingZeros(errors)]);
      }
    }
    if (cost < leastCost) {
      leastCost = cost;
      tolerated = contradicted + SLACK;
      System.arraycopy(word, 0, best, 0, best.length);
    }
    return tolerated;
  }
}
