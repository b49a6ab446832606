package twolayer.internal.gf2;

import java.util.Arrays;

/**
 * The search of ordered-statistics decoding (Fossorier and Lin, 1995). An {@link InformationSet}
 * fixes a codeword. It and those that differ from it in a few of the chosen bits go before a judge.
 */
public final class OrderedStatistics {
  /**
   * Which bits may be flipped together.
   *
   * @param firstRow the rows before this one are never flipped
   * @param fee a flip costs this much, plus the number of chosen bits that are less sure
   * @param effort what the flips of one word may cost together
   */
  public record Reach(int firstRow, int fee, int effort) {
    /** Returns all sets of at most {@code order} rows from the first on, of so many in all. */
    public static Reach ofOrder(int order, int firstRow, int rows) {
      int fee = order * rows + 1;
      return new Reach(firstRow, fee, order * (fee + rows));
    }
  }

  /** Takes the words that are tried. */
  @FunctionalInterface
  public interface Judge {
    /**
     * Takes a codeword, which is valid only during the call.
     *
     * @param contradicted the number of witnesses that it contradicts
     * @return how many witnesses the next word may contradict, or else be passed over
     */
    int weigh(long[] word, int contradicted);
  }

  private final InformationSet chosen;
  private final int fee;
  private final Judge judge;

  /** Each row's entries at the witnesses. */
  private final long[] sketches;

  /** The word on trial, before each further flip. */
  private final long[][] words;

  private int tolerated;

  private OrderedStatistics(InformationSet chosen, Reach reach, int[] witnesses, Judge judge) {
    this.chosen = chosen;
    this.judge = judge;
    fee = reach.fee();
    sketches = new long[chosen.size()];
    Arrays.setAll(sketches, row -> sketch(chosen.row(row), witnesses));
    words = new long[reach.effort() / fee + 1][];
    Arrays.setAll(words, flips -> chosen.word().clone());
  }

  /** Hands every word in reach to the judge. */
  public static void search(InformationSet chosen, Reach reach, Judge judge) {
    search(chosen, reach, new int[0], chosen.word(), judge);
  }

  /**
   * Hands the promising words in reach to the judge. It takes one step to pass over a word.
   *
   * @param witnesses at most 64 positions, at which a promising word mostly follows the decisions
   */
  public static void search(
      InformationSet chosen, Reach reach, int[] witnesses, long[] decisions, Judge judge) {
    OrderedStatistics search = new OrderedStatistics(chosen, reach, witnesses, judge);
    long contradicted = sketch(chosen.word(), witnesses) ^ sketch(decisions, witnesses);
    search.tolerated = judge.weigh(search.words[0], Long.bitCount(contradicted));
    search.flip(0, reach.firstRow(), reach.effort(), contradicted);
  }

  /** Tries one more flip at each row from the first on, and then further flips after it. */
  private void flip(int flips, int first, int budget, long contradicted) {
    int end = Math.min(sketches.length, budget - fee + 1);
    for (int row = first; row < end; row++) {
      long sketch = contradicted ^ sketches[row];
      boolean promising = Long.bitCount(sketch) <= tolerated;
      boolean deeper = 2 * (fee + row) < budget;
      if (promising || deeper) {
        PackedBits.add(words[flips], chosen.row(row), words[flips + 1]);
      }
      if (promising) {
        tolerated = judge.weigh(words[flips + 1], Long.bitCount(sketch));
      }
      if (deeper) {
        flip(flips + 1, row + 1, budget - fee - row, sketch);
      }
    }
  }

  private static long sketch(long[] word, int[] witnesses) {
    long sketch = 0;
    for (int bit : witnesses) {
      sketch = 2 * sketch + PackedBits.get(word, bit);
    }
    return sketch;
  }
}
