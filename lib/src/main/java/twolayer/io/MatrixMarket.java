package twolayer.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;
import twolayer.internal.text.NumberScanner;

/** Reads a Matrix Market file of 0 and 1. One without a header is taken to hold coordinates. */
final class MatrixMarket {
  private static final Pattern HEADER =
      Pattern.compile("(?i)(?U)[\\s\"]*+%++ ?MatrixMarket\\b([^\n%#]*+)");
  private static final String KNOWN_HEADERS =
      "matrix (coordinate pattern|(coordinate|array)( (unsigned-)?integer| real| double)?)"
          + "( general| symmetric)?";

  private final NumberScanner words;
  private final String header;
  private final boolean symmetric;

  /** Each one, as row · columns + column. */
  private final LongStream.Builder ones = LongStream.builder();

  private final int rows;
  private final int columns;

  private MatrixMarket(NumberScanner words, String header) {
    this.words = words;
    this.header = header;
    symmetric = header.endsWith("symmetric");
    rows = words.next(() -> "the number of rows", 0, Checks.MAX_LENGTH, "the limit of ");
    columns = nextInRow("the number of columns", 1, Checks.MAX_LENGTH, "the limit of ");
    if (symmetric && rows != columns) {
      throw words.refusal("a symmetric matrix must have as many rows as columns");
    }
  }

  static boolean hasHeader(String text) {
    return HEADER.matcher(text).lookingAt();
  }

  static StoredMatrix read(String text, NumberScanner words) {
    Matcher line = HEADER.matcher(text);
    String header =
        line.lookingAt()
            ? line.group(1).replaceAll("(?U)[\\s,;\"]+", " ").strip().toLowerCase(Locale.ROOT)
            : "matrix coordinate pattern";
    if (!header.matches(KNOWN_HEADERS)) {
      throw words.refusal(
          1,
          "expected a general or symmetric Matrix Market matrix of pattern, integer or real"
              + " entries, but found \"%s\"".formatted(Checks.excerpt(header)));
    }
    MatrixMarket file = new MatrixMarket(words, header);
    if (header.contains("array")) {
      file.readArray();
    } else {
      file.readCoordinates();
    }
    words.requireEnd();
    return file.matrix();
  }

  /** The entries run down the columns, in a symmetric matrix from the diagonal on. */
  private void readArray() {
    requireEndOfRow();
    for (int column = 0; column < columns; column++) {
      Workers.stopIfInterrupted();
      for (int row = symmetric ? column : 0; row < rows; row++) {
        add(row, column, words.next(() -> "a binary entry", 0, 1, ""));
        requireEndOfRow();
      }
    }
  }

  private void readCoordinates() {
    int entries = nextInRow("the number of entries", 0, Checks.MAX_FILE_BYTES, "");
    requireEndOfRow();
    for (int entry = 1; entry <= entries; entry++) {
      Workers.stopIfInterrupted();
      int number = entry;
      int row = words.next(() -> "the row of entry " + number + " of " + entries, 1, rows, "");
      int column = nextInRow("a column", 1, columns, "");
      boolean valued = words.hasNextInRow() || header.matches(".*(integer|real|double).*");
      add(row - 1, column - 1, valued ? nextInRow("a binary entry", 0, 1, "") : 1);
      requireEndOfRow();
    }
  }

  private void add(long row, long column, int bit) {
    if (bit == 1) {
      ones.add(row * columns + column);
      if (symmetric && row != column) {
        ones.add(column * columns + row);
      }
    }
  }

  private StoredMatrix matrix() {
    long[] places = ones.build().sorted().toArray();
    int[][] lists = new int[rows][];
    int[] empty = {};
    for (int row = 0, end = 0; row < rows; row++) {
      int start = end;
      for (; end < places.length && places[end] / columns == row; end++) {
        if (end > start && places[end] == places[end - 1]) {
          throw words.refusal(
              "expected each entry once up to here, but row %s, column %s is given twice"
                  .formatted(row + 1, places[end] % columns + 1));
        }
      }
      lists[row] =
          start == end
              ? empty
              : Arrays.stream(places, start, end).mapToInt(at -> (int) (at % columns)).toArray();
    }
    return StoredMatrix.Plain.of(columns, lists, /* alist= */ false);
  }

  private int nextInRow(String what, int least, int most, String limit) {
    if (!words.hasNextInRow()) {
      throw words.refusal("expected " + what + ", but the line ends");
    }
    return words.next(() -> what, least, most, limit);
  }

  private void requireEndOfRow() {
    if (words.hasNextInRow()) {
      words.next();
      throw words.refusal("expected the end of the line, but found " + words.found());
    }
  }
}
