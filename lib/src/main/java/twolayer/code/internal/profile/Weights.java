package twolayer.code.internal.profile;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import twolayer.code.LinearCode;
import twolayer.code.internal.decoding.CheckColumns;
import twolayer.internal.Checks;
import twolayer.internal.gf2.PackedBits;
import twolayer.internal.run.Progress;
import twolayer.internal.run.Workers;

/** The weight enumerator, from the words of a code or of its dual, and the union bound from it. */
public final class Weights {
  /** Several seconds of work. */
  private static final double MOST_STEPS = 0x1p32;

  /** The counts are n numbers of up to n bits. */
  private static final int MAX_LENGTH = 1 << 14;

  private static final long STEPS_PER_REPORT = 1 << 16;

  private Weights() {}

  public static List<BigInteger> enumerate(LinearCode code) {
    int n = code.length();
    int rank = n - code.dimension();
    double steps = Math.scalb((double) CheckColumns.wordsFor(n), Math.min(code.dimension(), rank));
    if (steps > MOST_STEPS || n > MAX_LENGTH) {
      throw Checks.refusal(
          "the weight enumerator and the union profile need n <= %,d and few words in the code or"
              + " its dual (2^32 up to n = 64, and half as many each time that n doubles), but %s"
              + " has n = %d, with 2^%d and 2^%d words; use the sampled profile",
          MAX_LENGTH, code.name(), n, code.dimension(), rank);
    }
    return code.dimension() <= rank
        ? Arrays.stream(ofSpan(PackedBits.generator(code.dimension(), code::encode), n))
            .mapToObj(BigInteger::valueOf)
            .toList()
        : macWilliams(ofSpan(new CheckColumns(code).rows(), n), rank);
  }

  /** Counts the sums of some independent words by weight, in Gray order. */
  static long[] ofSpan(long[][] basis, int length) {
    long[] counts = new long[length + 1];
    counts[0] = 1;
    long[] sum = new long[CheckColumns.wordsFor(length)];
    long size = 1L << basis.length;
    try (Progress progress = Progress.start("Counting codewords")) {
      for (long step = 1; step < size; step++) {
        long[] next = basis[Long.numberOfTrailingZeros(step)];
        int weight = 0;
        for (int word = 0; word < sum.length; word++) {
          sum[word] ^= next[word];
          weight += Long.bitCount(sum[word]);
        }
        counts[weight]++;
        if (step % STEPS_PER_REPORT == 0) {
          Workers.stopIfInterrupted();
          progress.update((double) step / size, "");
        }
      }
    }
    return counts;
  }

  /**
   * A_w = 2^−r Σ B_j K_w(j). The Krawtchouk polynomials follow (w + 1) K_(w+1) = (n − 2j) K_w − (n
   * − w + 1) K_(w−1).
   */
  private static List<BigInteger> macWilliams(long[] dual, int rank) {
    int n = dual.length - 1;
    BigInteger[] sums = new BigInteger[n + 1];
    Arrays.fill(sums, BigInteger.ZERO);
    for (int j = 0; j <= n; j++) {
      Workers.stopIfInterrupted();
      BigInteger previous = BigInteger.ZERO;
      BigInteger term = BigInteger.valueOf(dual[j]);
      for (int w = 0; w <= n && dual[j] > 0; w++) {
        sums[w] = sums[w].add(term);
        BigInteger next =
            term.multiply(BigInteger.valueOf(n - 2L * j))
                .subtract(previous.multiply(BigInteger.valueOf(n - w + 1L)))
                .divide(BigInteger.valueOf(w + 1L));
        previous = term;
        term = next;
      }
    }
    return Arrays.stream(sums).map(sum -> sum.shiftRight(rank)).toList();
  }

  /** Returns min(1, Σ A_w C(E, w) / C(n, w)) for E from 0 to a limit, by logarithms. */
  public static double[] unionBound(List<BigInteger> counts, int mostErasures) {
    int n = counts.size() - 1;
    double[] logFactorials = new double[n + 1];
    Arrays.setAll(logFactorials, i -> Gamma.logGamma(i + 1.0));
    double[] bounds = new double[mostErasures + 1];
    for (int w = 1; w <= mostErasures; w++) {
      if (counts.get(w).signum() > 0) {
        double scale = log(counts.get(w)) - logFactorials[n] + logFactorials[n - w];
        for (int e = w; e <= mostErasures; e++) {
          double term = Math.exp(scale + logFactorials[e] - logFactorials[e - w]);
          bounds[e] = Math.min(1, bounds[e] + term);
        }
      }
    }
    return bounds;
  }

  private static double log(BigInteger count) {
    int dropped = Math.max(0, count.bitLength() - Long.SIZE);
    return Math.log(count.shiftRight(dropped).doubleValue()) + dropped * Math.log(2);
  }
}
