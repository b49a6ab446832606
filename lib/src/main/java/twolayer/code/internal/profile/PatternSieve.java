package twolayer.code.internal.profile;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import twolayer.code.LinearCode;
import twolayer.code.internal.decoding.CheckColumns;
import twolayer.internal.gf2.PackedBits;

/**
 * Counts independent sets of columns without any elimination: a set is dependent exactly if it
 * covers the ones of a codeword other than 0.
 *
 * <p>A table has one bit for each of the 2<sup>n</sup> patterns. The lowest six positions of a
 * pattern choose the bit in a long, the next eight the long in a page, and the others the page.
 * Each codeword marks what covers it in its own page. Then whole pages pass their marks on to the
 * pages that cover them, and what is left unmarked is counted.
 */
public final class PatternSieve {
  private static final int LANE_POSITIONS = 6;
  private static final int PAGE_POSITIONS = 8;

  private final int rank;
  private final long[][] pages;

  /** For each pattern of the lowest positions, those that cover it. */
  private final long[] lanesCovering = new long[Long.SIZE];

  /** The patterns of the lowest positions, by their number of erasures. */
  private final long[] lanesOfSize = new long[LANE_POSITIONS + 1];

  private PatternSieve(int length, int rank) {
    this.rank = rank;
    int inLane = Math.min(length, LANE_POSITIONS);
    int inPage = Math.min(length - inLane, PAGE_POSITIONS);
    pages = new long[1 << (length - inLane - inPage)][1 << inPage];
    for (int lane = 0; lane < 1 << inLane; lane++) {
      lanesOfSize[Integer.bitCount(lane)] |= 1L << lane;
      for (int covered = 0; covered <= lane; covered++) {
        lanesCovering[covered] |= (lane & covered) == covered ? 1L << lane : 0;
      }
    }
  }

  public static List<BigInteger> count(LinearCode code) {
    int rank = CheckColumns.rankOf(code);
    PatternSieve sieve = new PatternSieve(code.length(), rank);
    long[][] generators = PackedBits.generator(code.dimension(), code::encode);
    int codeword = 0;
    for (int step = 1; step < 1 << generators.length; step++) { // in Gray order
      codeword ^= (int) generators[Integer.numberOfTrailingZeros(step)][0];
      if (Integer.bitCount(codeword) <= rank) { // larger patterns are not counted
        sieve.mark(codeword);
      }
    }
    sieve.spread();
    return Arrays.stream(sieve.countUnmarked(), 0, rank + 1).mapToObj(BigInteger::valueOf).toList();
  }

  private void mark(int ones) {
    long[] page = pages[ones >> (LANE_POSITIONS + PAGE_POSITIONS)];
    int first = (ones >> LANE_POSITIONS) % page.length;
    long lanes = lanesCovering[ones % Long.SIZE];
    for (int word = first; word < page.length; word = (word + 1) | first) {
      page[word] |= lanes;
    }
  }

  private void spread() {
    for (int position = 1; position < pages.length; position *= 2) {
      for (int page = position; page < pages.length; page = (page + 1) | position) {
        include(pages[page - position], pages[page]);
      }
    }
  }

  private static void include(long[] source, long[] target) {
    for (int word = 0; word < target.length; word++) {
      target[word] |= source[word];
    }
  }

  private long[] countUnmarked() {
    long[] counts = new long[rank + LANE_POSITIONS + 1];
    for (int page = 0; page < pages.length; page++) {
      countUnmarked(pages[page], Integer.bitCount(page), counts);
    }
    return counts;
  }

  private void countUnmarked(long[] page, int erasuresOfPage, long[] counts) {
    for (int word = 0; word < page.length; word++) {
      int erasures = erasuresOfPage + Integer.bitCount(word);
      long unmarked = ~page[word];
      if (erasures <= rank && unmarked != 0) {
        for (int more = 0; more <= LANE_POSITIONS; more++) {
          counts[erasures + more] += Long.bitCount(unmarked & lanesOfSize[more]);
        }
      }
    }
  }
}
