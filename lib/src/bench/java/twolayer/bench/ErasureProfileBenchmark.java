package twolayer.bench;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import twolayer.code.CyclicCode;
import twolayer.code.LinearCode;
import twolayer.code.ProfileKind;
import twolayer.math.BinaryMatrix;

/** The exact erasure profile of the paper's (24,14) cyclic code. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Comparison(baseline = "eliminateEachSubset", contender = "sievePatterns", atLeast = 50)
public class ErasureProfileBenchmark {
  private final BinaryMatrix matrix = CyclicCode.of(24, "1 + x^4 + x^6 + x^10").parityCheck();

  /** Makes sure that both methods do the same job. */
  @Setup
  public void compareCounts() {
    if (!eliminateEachSubset().equals(sievePatterns())) {
      throw new IllegalStateException("the two methods disagree");
    }
    Notes.add("The baseline packs a column into an int and skips sets of more than n - k columns.");
  }

  /** Starts from the matrix each time, since a code keeps its profile. */
  @Benchmark
  public List<BigInteger> sievePatterns() {
    return LinearCode.of("cyclic", matrix).profile(ProfileKind.EXACT).exactCounts().orElseThrow();
  }

  /** One Gaussian elimination for each of the 4,540,386 sets of up to ten columns. */
  @Benchmark
  public List<BigInteger> eliminateEachSubset() {
    int[] columns =
        IntStream.range(0, matrix.columns())
            .map(column -> Arrays.stream(matrix.column(column)).map(row -> 1 << row).sum())
            .toArray();
    long[] counts = new long[matrix.rows() + 1];
    int[] basis = new int[matrix.rows()];
    for (int subset = 0; subset < 1 << columns.length; subset++) {
      if (Integer.bitCount(subset) < counts.length && isIndependent(columns, subset, basis)) {
        counts[Integer.bitCount(subset)]++;
      }
    }
    return Arrays.stream(counts).mapToObj(BigInteger::valueOf).toList();
  }

  private static boolean isIndependent(int[] columns, int subset, int[] basis) {
    int size = 0;
    for (int rest = subset; rest != 0; rest &= rest - 1) {
      int column = columns[Integer.numberOfTrailingZeros(rest)];
      for (int i = 0; i < size; i++) {
        column = Math.min(column, column ^ basis[i]);
      }
      if (column == 0) {
        return false;
      }
      basis[size++] = column;
    }
    return true;
  }
}
