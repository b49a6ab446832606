package twolayer.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;
import twolayer.internal.text.NumberScanner;

/**
 * The layout that base matrices and protographs share: a table with a cell for each block of H. A
 * first line may give its columns, its rows and its lifting, and then a last line may mark the
 * columns that are sent. Without that first line, anything that may not belong to it is refused,
 * unless the format was named.
 */
final class BlockTable {
  /** Reads one cell as a list of numbers. A refusal calls the cell by the given words. */
  interface Cell {
    int[] read(NumberScanner words, Supplier<String> what);
  }

  /** A shorter run of numbers that count up says nothing. */
  private static final int FEWEST_LABELS = 3;

  private final NumberScanner words;
  private final String entries;
  private final Cell cell;
  private final Optional<String> key;
  private final List<int[][]> rows = new ArrayList<>();
  private int columns;
  private OptionalInt statedLifting = OptionalInt.empty();
  private int[] punctured = {};

  /**
   * Reads a table.
   *
   * @param entries what messages call its cells, such as "shifts"
   * @param key the setting that would settle a doubt, if there is one
   * @param certain whether that setting was given
   */
  BlockTable(
      NumberScanner words, String entries, Cell cell, Optional<String> key, boolean certain) {
    this.words = words;
    this.key = key;
    this.entries = entries;
    this.cell = cell;
    int labels = DenseTable.labels(words.copy());
    NumberScanner second = words.copy();
    second.skipRow();
    boolean labeledRows = labels > 0 && second.copy().skipRow() == labels + 1;
    if (labels > 0 && (words.copy().next() < 0 || (labeledRows && hasCountingRows(second)))) {
      words.skipRow();
      NumberScanner body = words.copy();
      readBare(labels, labeledRows);
      if (!certain) {
        refuseOtherShapes(body);
      }
    } else if (hasHeader(words.copy())) {
      readWithHeader();
    } else {
      NumberScanner body = words.copy();
      readBare(words.copy().skipRow(), /* labeledRows= */ false);
      if (!certain) {
        refuseOtherShapes(body);
        refuseLikelyLabels(labels > 0);
      }
    }
  }

  int[][][] cells() {
    return rows.toArray(int[][][]::new);
  }

  /** Returns every cell, row by row. */
  Stream<int[]> stream() {
    return rows.stream().flatMap(Arrays::stream);
  }

  /** Returns a number for each cell. */
  int[][] map(ToIntFunction<int[]> number) {
    return rows.stream()
        .map(row -> Arrays.stream(row).mapToInt(number).toArray())
        .toArray(int[][]::new);
  }

  int columns() {
    return columns;
  }

  /** Returns the columns that the file punctures, and then these. */
  int[] puncturedWith(int... more) {
    return IntStream.concat(IntStream.of(punctured), IntStream.of(more)).toArray();
  }

  boolean statesLifting() {
    return statedLifting.isPresent();
  }

  /** Returns the lifting of the file or the one that was given, which must not differ. */
  OptionalInt lifting(@Nullable Integer given) {
    if (given == null) {
      return statedLifting;
    }
    if (statedLifting.orElse(given) != given) {
      throw words.refusal(
          1,
          "the file gives the lifting %s, but %s was asked for; leave that out, or change this line"
              .formatted(statedLifting.getAsInt(), given));
    }
    return OptionalInt.of(given);
  }

  /** Says how the file was read. */
  String note(String kind, int lifting) {
    String note =
        "read as a %s of %s x %s %s, lifted by %s"
            .formatted(kind, rows.size(), columns, entries, lifting);
    return punctured.length == 0
        ? note
        : "%s; the punctured columns %s count in the length"
            .formatted(note, IntStream.of(punctured).mapToObj(column -> column + 1).toList());
  }

  /** A first row is a header if its width differs from the next, or if it fits the rest. */
  private static boolean hasHeader(NumberScanner words) {
    NumberScanner first = words.copy();
    int width = words.skipRow();
    int next = words.skipRow();
    if (width != next || width != 3) {
      return width != next && next > 0 && (width == 2 || width == 3);
    }
    int rows = 1;
    while (words.skipRow() > 0) {
      rows++;
    }
    int statedColumns = first.next();
    long extraRows = (long) rows - first.next();
    return statedColumns == 3 && (extraRows == 0 || extraRows == 1) && first.next() > 0;
  }

  /** Tells whether the rows start with 0, 1, 2, ... or with 1, 2, 3, ... */
  private static boolean hasCountingRows(NumberScanner words) {
    int label = words.copy().next();
    boolean counts = label == 0 || label == 1;
    for (; counts && words.hasNext(); words.skipRow()) {
      counts = words.copy().next() == label++;
    }
    return counts;
  }

  private void readWithHeader() {
    columns = size("the number of columns");
    int stated = size("the number of rows");
    if (words.hasNextInRow()) {
      statedLifting = OptionalInt.of(size("the lifting"));
    }
    while (rows.size() < stated) {
      readRow();
    }
    if (words.hasNext()) {
      int[][] sent =
          row(
              "the puncturing line after %s rows of %s".formatted(stated, entries),
              (line, what) -> new int[] {line.next(what, 0, 1, "")});
      punctured = IntStream.range(0, columns).filter(column -> sent[column][0] == 0).toArray();
    }
    words.requireEnd();
  }

  private void readBare(int width, boolean labeledRows) {
    columns = width;
    int firstLabel = labeledRows ? words.copy().next() : 0;
    do {
      if (labeledRows) {
        DenseTable.skipRowLabel(words, firstLabel + rows.size());
      }
      readRow();
    } while (words.hasNext());
  }

  private void refuseOtherShapes(NumberScanner body) {
    body.requireOneTable(
        "keep one, delete the blank line, or put the line \"%s ROWS\" above its rows, which a puncturing line may follow%s"
            .formatted(columns, orGiveKey()));
    if (rows.size() > columns) {
      throw words.refusal(
          1,
          "%s rows of %s %s would make more checks than bits, so this may be a transposed table or"
                  .formatted(rows.size(), columns, entries)
              + " a list of blocks; %s. If it is one already, %s"
                  .formatted(ForeignFile.BLOCK_FORM, giveSize()));
    }
  }

  private void refuseLikelyLabels(boolean firstRowCounts) {
    if (firstRowCounts) {
      throw words.refusal(
          1,
          "the first row may be %s or the labels of the columns; delete it, or %s"
              .formatted(entries, giveSize()));
    }
    int[] first = rows.stream().mapToInt(row -> row[0].length == 1 ? row[0][0] : -1).toArray();
    if (first.length >= FEWEST_LABELS
        && (first[0] == 0 || first[0] == 1)
        && IntStream.range(0, first.length).allMatch(row -> first[row] == first[0] + row)) {
      throw words.refusal(
          1,
          "the first column may be %s or the labels of the rows; delete it, or %s"
              .formatted(entries, giveSize()));
    }
  }

  private String giveSize() {
    return "put the line \"%s %s\" above the table%s".formatted(columns, rows.size(), orGiveKey());
  }

  private String orGiveKey() {
    return key.map(setting -> "; %s reads it all as %s".formatted(setting, entries)).orElse("");
  }

  private void readRow() {
    Workers.stopIfInterrupted();
    if (Math.max(columns, rows.size() + 1) > Checks.MAX_LENGTH) {
      throw words.refusal("the matrix has more than the limit of 1,000,000 rows or columns");
    }
    rows.add(row("row " + (rows.size() + 1) + " of the " + entries, cell));
  }

  private int[][] row(String name, Cell reader) {
    List<int[]> row = new ArrayList<>();
    do {
      row.add(reader.read(words, () -> "an entry of " + name));
    } while (row.size() < columns && words.hasNextInRow());
    if (row.size() < columns || words.hasNextInRow()) {
      int count = row.size() + (words.hasNextInRow() ? words.skipRow() : 0);
      throw words.refusal(
          "expected %s entries in %s, but found %s".formatted(columns, name, count));
    }
    return row.toArray(int[][]::new);
  }

  private int size(String what) {
    return words.next(() -> what, 1, Checks.MAX_LENGTH, "the limit of ");
  }
}
