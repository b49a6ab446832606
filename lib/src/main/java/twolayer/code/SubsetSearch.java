package twolayer.code;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * Counts independent sets of columns by a depth-first search.
 *
 * <p>Each level holds the later columns modulo those chosen so far, so a choice costs one row
 * operation and a dependent column drops out as a zero. The last three levels, which hold most of
 * the sets, are counted by formula.
 */
final class SubsetSearch {
  private static final int CLOSED_LEVELS = 3;

  private final int rank;
  private final int[][] candidates;
  private final long[] counts;

  private SubsetSearch(int length, int rank) {
    this.rank = rank;
    candidates = new int[rank + 1][length];
    counts = new long[rank + CLOSED_LEVELS + 1];
  }

  /** Takes at most 255 columns, each of {@code rank} bits. */
  static List<BigInteger> count(int[] columns, int rank) {
    SubsetSearch search = new SubsetSearch(columns.length, rank);
    search.candidates[0] = Arrays.stream(columns).filter(column -> column != 0).toArray();
    search.counts[0] = 1;
    search.extend(0, search.candidates[0].length);
    return Arrays.stream(search.counts, 0, rank + 1).mapToObj(BigInteger::valueOf).toList();
  }

  /** Counts the ways to extend a set of {@code chosen} columns from its first candidates. */
  private void extend(int chosen, int size) {
    int[] columns = candidates[chosen];
    counts[chosen + 1] += size;
    if (rank - chosen <= CLOSED_LEVELS) {
      close(chosen, columns, size);
      return;
    }
    int[] reduced = candidates[chosen + 1];
    for (int next = 0; next < size - 1; next++) {
      int column = columns[next];
      int pivot = Integer.numberOfTrailingZeros(column);
      int below = (1 << pivot) - 1;
      int kept = 0;
      for (int later = next + 1; later < size; later++) {
        int rest = columns[later] ^ (column & -((columns[later] >>> pivot) & 1));
        reduced[kept] = (rest & below) | ((rest >>> 1) & ~below); // without the pivot's row
        kept += -rest >>> 31;
      }
      if (kept > 2) {
        extend(chosen + 1, kept);
      } else {
        counts[chosen + 2] += kept;
        counts[chosen + 3] += kept == 2 && reduced[0] != reduced[1] ? 1 : 0;
      }
    }
  }

  /**
   * Columns of three bits are points of the Fano plane. Two are independent if they differ, and
   * three if they differ and do not lie on one of its seven lines.
   */
  private void close(int chosen, int[] columns, int size) {
    long tally = 0; // one byte to a point
    for (int i = 0; i < size; i++) {
      tally += 1L << (Byte.SIZE * columns[i]);
    }
    long singles = 0;
    long pairs = 0;
    long triples = 0;
    for (int point = 1; point <= 7; point++) {
      triples += pairs * at(tally, point);
      pairs += singles * at(tally, point);
      singles += at(tally, point);
    }
    long onLines =
        at(tally, 1) * at(tally, 2) * at(tally, 3)
            + at(tally, 1) * (at(tally, 4) * at(tally, 5) + at(tally, 6) * at(tally, 7))
            + at(tally, 2) * (at(tally, 4) * at(tally, 6) + at(tally, 5) * at(tally, 7))
            + at(tally, 3) * (at(tally, 4) * at(tally, 7) + at(tally, 5) * at(tally, 6));
    counts[chosen + 2] += pairs;
    counts[chosen + 3] += triples - onLines;
  }

  private static long at(long tally, int point) {
    return (tally >>> (Byte.SIZE * point)) & 0xFF;
  }
}
