package twolayer.code;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Counts independent sets of columns without any elimination: a set is dependent exactly if it
 * covers the ones of a codeword other than 0.
 *
 * <p>A table has one bit for each of the 2<sup>n</sup> patterns. The codewords are marked, then all
 * that covers a mark, 64 patterns at a time, and what is left is counted. The lowest six positions
 * of a pattern choose the bit in a long, and the others choose the long.
 */
final class PatternSieve {
  private static final int LOW_POSITIONS = 6;

  private final int rank;
  private final long[] dependent;
  private final long[] lowPatternsOfSize;
  private final long[] counts;

  private PatternSieve(LinearCode code) {
    int low = Math.min(code.length(), LOW_POSITIONS);
    rank = code.rank();
    dependent = new long[1 << (code.length() - low)];
    lowPatternsOfSize = new long[low + 1];
    Arrays.setAll(lowPatternsOfSize, size -> lowPatterns(low, p -> Integer.bitCount(p) == size));
    counts = new long[code.length() + 1];

    long[] covering = new long[Long.SIZE];
    Arrays.setAll(covering, ones -> lowPatterns(low, pattern -> (pattern & ones) == ones));
    Codewords.forEach(
        code,
        codeword -> {
          int ones = (int) codeword.toLongArray()[0];
          dependent[ones / Long.SIZE] |= covering[ones % Long.SIZE];
        });
  }

  static List<BigInteger> count(LinearCode code) {
    PatternSieve sieve = new PatternSieve(code);
    sieve.sift(0, sieve.dependent.length);
    return Arrays.stream(sieve.counts, 0, code.rank() + 1).mapToObj(BigInteger::valueOf).toList();
  }

  /** In a block of the table, each pattern of the upper half covers its twin in the lower half. */
  private void sift(int start, int longs) {
    int size = Integer.bitCount(start);
    if (size > rank || dependent[start] == -1) {
      return; // every pattern of the block is dependent
    }
    for (int half = longs / 2; half > 0; half /= 2) {
      for (int i = start; i < start + half; i++) {
        dependent[i + half] |= dependent[i];
      }
      sift(start + half, half);
    }
    for (int low = 0; low < lowPatternsOfSize.length; low++) {
      counts[size + low] += Long.bitCount(~dependent[start] & lowPatternsOfSize[low]);
    }
  }

  private static long lowPatterns(int positions, IntPredicate test) {
    return IntStream.range(0, 1 << positions)
        .filter(test)
        .mapToLong(pattern -> 1L << pattern)
        .sum();
  }
}
