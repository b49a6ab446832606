package twolayer.io;

import twolayer.internal.text.BitRows;
import twolayer.internal.text.NumberScanner;

/** Reads rows of 0 and 1, below a line that may give their size or label their columns. */
final class DenseTable {
  private static final String ADVICE =
      "; if it is a base matrix of shifts, "
          + BaseMatrix.GIVE_LIFTING
          + "; if it counts edges, use the key protograph or --format protograph; and if it lists the positions of the ones, put a Matrix Market header above them";

  private DenseTable() {}

  /**
   * Reads a table. Digits in groups, as in "10 11", and blank lines between rows need the format to
   * be certain.
   */
  static StoredMatrix read(NumberScanner words, boolean certain) {
    NumberScanner head = words.copy();
    int labels = labels(words.copy());
    boolean sized = labels == 0 && startsWithSize(words.copy());
    if (labels > 0 || sized) {
      words.skipRow();
    }
    NumberScanner body = words.copy();
    boolean labeledRows = labels > 0 && words.copy().skipRow() == labels + 1;
    int firstLabel = labeledRows ? words.copy().next() : 0;
    BitRows table = new BitRows(1, ADVICE);
    for (int row = 0; words.hasNext(); row++) {
      if (labeledRows) {
        skipRowLabel(words, firstLabel + row);
      }
      table.add(words);
    }
    int[][] rows = table.rows();
    int columns = table.columns();
    if (!sized && !certain) {
      body.requireOneTable(
          "keep only H or, if they are one matrix, delete the blank line, put the line \"%s %s\" first, or give matrix-format = \"dense\" or --format dense"
              .formatted(rows.length, columns));
    }
    if (table.isGrouped() && !certain) {
      throw words.refusal(
          "its groups of digits may be bits or shifts; for bits, use --format dense or the key"
              + " matrix-format, and for a base matrix, "
              + BaseMatrix.GIVE_LIFTING);
    }
    if (rows.length == 0
        || (labels > 0 && labels != columns)
        || (sized && !isSize(head.next(), head.next(), rows.length, columns))) {
      throw words.refusal(
          "the table has %s rows of %s bits, which does not fit its first line"
              .formatted(rows.length, columns));
    }
    return StoredMatrix.Plain.of(columns, rows, /* alist= */ false);
  }

  /** Returns the width of a first row that is all names or counts up from 0 or 1, and else 0. */
  static int labels(NumberScanner words) {
    int first = words.copy().next();
    int count = 0;
    for (boolean more = first <= 1; more; more = words.hasNextInRow()) {
      if (!isLabel(words, first + count++)) {
        return 0;
      }
    }
    return count >= (first < 0 ? 2 : 3) ? count : 0;
  }

  /** Reads past a row's label, which must be this number or, if that is negative, a name. */
  static void skipRowLabel(NumberScanner words, int number) {
    if (!words.hasNext() || !isLabel(words, number) || !words.hasNextInRow()) {
      throw words.refusal("expected a row's label and its entries, but found " + words.found());
    }
  }

  /** Reads a word, which must be this number or, if that is negative, a name. */
  private static boolean isLabel(NumberScanner words, int number) {
    int value = words.next();
    return number >= 0
        ? value == number
        : value == NumberScanner.NO_NUMBER && Character.isLetter(words.word().charAt(0));
  }

  private static boolean startsWithSize(NumberScanner words) {
    if (words.copy().skipRow() != 2) {
      return false;
    }
    String line = words.next() + " " + words.next();
    return line.matches("\\d+ \\d+") && (!line.matches("[01 ]+") || words.skipRow() > 2);
  }

  private static boolean isSize(int first, int second, int rows, int columns) {
    return (first == rows && second == columns) || (first == columns && second == rows);
  }
}
