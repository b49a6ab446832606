package twolayer.math;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Textbook linear algebra over GF(2), slow and plain: the oracle of the matrix and code tests. */
public final class PlainAlgebra {
  private PlainAlgebra() {}

  /** Returns a matrix in which each entry is 1 with the given probability. */
  public static BinaryMatrix random(int rows, int columns, double density, RandomGenerator random) {
    int[][] ones = new int[rows][];
    Arrays.setAll(
        ones,
        row -> IntStream.range(0, columns).filter(c -> random.nextDouble() < density).toArray());
    return BinaryMatrix.ofRows(columns, ones);
  }

  /** Returns the rank of some of a matrix's columns. */
  public static int rank(BinaryMatrix matrix, IntStream columns) {
    List<BigInteger> basis = new ArrayList<>();
    for (int column : columns.toArray()) {
      BigInteger vector = BigInteger.ZERO;
      for (int row : matrix.column(column)) {
        vector = vector.setBit(row);
      }
      for (BigInteger member : basis) {
        vector = vector.testBit(member.bitLength() - 1) ? vector.xor(member) : vector;
      }
      if (vector.signum() != 0) {
        basis.add(vector);
      }
    }
    return basis.size();
  }

  /** Returns the rank of a whole matrix. */
  public static int rank(BinaryMatrix matrix) {
    return rank(matrix, IntStream.range(0, matrix.columns()));
  }

  /** Tells whether H c = 0. */
  public static boolean passesChecks(BinaryMatrix matrix, int[] word) {
    return IntStream.range(0, matrix.rows())
        .allMatch(row -> Arrays.stream(matrix.row(row)).map(bit -> word[bit]).sum() % 2 == 0);
  }
}
