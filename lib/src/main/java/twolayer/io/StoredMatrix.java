package twolayer.io;

import java.util.Arrays;
import java.util.List;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/** What a matrix file holds: H itself, a {@link BaseMatrix} or {@link EdgeCounts}. */
interface StoredMatrix {
  BinaryMatrix matrix();

  /** Returns the number of columns in the file. */
  int columns();

  /** Returns the code, with these columns of the file, counted from 0, punctured and shortened. */
  LinearCode code(String name, int[] punctured, int[] shortened);

  /** Returns that code or, if the file leaves the lifting open, all such codes. */
  default OuterCode outer(String name, int[] punctured, int[] shortened) {
    return code(name, punctured, shortened);
  }

  List<String> notes();

  /** H itself. */
  record Plain(BinaryMatrix matrix, boolean alist) implements StoredMatrix {
    private static final int BYTES_PER_NODE = 72;
    private static final int BYTES_PER_ONE = 16;

    /** Builds a matrix from its rows, if it keeps to the limits on degrees and memory. */
    static Plain of(int columns, int[][] rows, boolean alist) {
      long ones = Arrays.stream(rows).mapToLong(row -> row.length).sum();
      long bytes = (long) BYTES_PER_NODE * (rows.length + columns) + BYTES_PER_ONE * ones;
      Checks.fitsInMemory("this matrix", (double) bytes);
      return new Plain(requireDegrees(BinaryMatrix.ofRows(columns, rows)), alist);
    }

    @Override
    public int columns() {
      return matrix.columns();
    }

    @Override
    public LinearCode code(String name, int[] punctured, int[] shortened) {
      return LoadedCode.named(name, matrix, alist)
          .withPunctured(punctured)
          .withShortened(shortened);
    }

    @Override
    public List<String> notes() {
      return LoadedCode.doubts("the file", matrix, alist);
    }
  }

  static BinaryMatrix requireDegrees(BinaryMatrix matrix) {
    int most = matrix.columnDegrees().lastKey();
    requireDegree(matrix.rows() == 0 ? most : Math.max(most, matrix.rowDegrees().lastKey()));
    return matrix;
  }

  static void requireDegree(int most) {
    if (most > Checks.MAX_DEGREE) {
      throw Checks.refusal(
          "the matrix has a row or column with %,d ones, past the limit of %,d on a degree",
          most, Checks.MAX_DEGREE);
    }
  }
}
