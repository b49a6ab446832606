package twolayer.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twolayer.internal.Checks;
import twolayer.internal.files.AtomicFile;
import twolayer.math.BinaryMatrix;

/**
 * Writes a parity-check matrix in MacKay's alist form: its size, its highest degrees, the degrees
 * of all columns and rows, and then where each column and each row has its ones, counted from 1.
 *
 * <p>{@link MatrixFile} reads it, and the other formats.
 */
public final class Alist {
  /** What a file gives first. Nothing in the file tells the two apart. */
  public enum Layout {
    /** The usual layout, which starts with the block length. */
    COLUMNS_FIRST,

    /** The transpose, which starts with the number of checks. */
    ROWS_FIRST
  }

  private Alist() {}

  /** Writes a matrix columns first and padded with 0, replacing the file all at once. */
  public static void write(Path file, BinaryMatrix matrix) {
    writeReadable(file, text(matrix));
  }

  /** Writes a matrix like {@link #write(Path, BinaryMatrix)}. */
  public static void write(String file, BinaryMatrix matrix) {
    write(Path.of(file), matrix);
  }

  static String text(BinaryMatrix matrix) {
    int[][] columns =
        IntStream.range(0, matrix.columns()).mapToObj(matrix::column).toArray(int[][]::new);
    int[][] rows = IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(int[][]::new);
    return text(columns, rows, isWorthPadding(columns, rows, matrix.ones()));
  }

  static void writeReadable(Path file, String text) {
    if (text.length() > Checks.MAX_FILE_BYTES) {
      throw Checks.refusal(
          "%s would be larger than the limit of %d MB, and could not be read back",
          file, Checks.MAX_FILE_BYTES >> 20);
    }
    AtomicFile.write(file, text);
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Some programs need the padding, but it must not push a file past the limit on its size. */
  private static boolean isWorthPadding(int[][] columns, int[][] rows, int ones) {
    long entries =
        (long) columns.length * maxDegree(columns) + (long) rows.length * maxDegree(rows);
    int mostBytesPerIndex = (Checks.MAX_LENGTH + " ").length();
    return 2 * entries + 2L * ones * mostBytesPerIndex < Checks.MAX_FILE_BYTES / 2;
  }

  private static String text(int[][] columns, int[][] rows, boolean padded) {
    StringBuilder text = new StringBuilder();
    text.append(line(IntStream.of(columns.length, rows.length)));
    text.append(line(IntStream.of(maxDegree(columns), maxDegree(rows))));
    text.append(line(degrees(columns))).append(line(degrees(rows)));
    for (int[][] lists : new int[][][] {columns, rows}) {
      int width = padded ? maxDegree(lists) : 0;
      for (int[] list : lists) {
        IntStream places = IntStream.range(0, Math.max(width, list.length));
        text.append(line(places.map(place -> place < list.length ? list[place] + 1 : 0)));
      }
    }
    return text.toString();
  }

  private static IntStream degrees(int[][] lists) {
    return Arrays.stream(lists).mapToInt(list -> list.length);
  }

  private static int maxDegree(int[][] lists) {
    int most = degrees(lists).max().orElse(0);
    return Checks.between("a degree in an alist file", most, 0, Checks.MAX_DEGREE);
  }

  static String line(IntStream numbers) {
    return numbers.mapToObj(Integer::toString).collect(Collectors.joining(" ", "", "\n"));
  }
}
