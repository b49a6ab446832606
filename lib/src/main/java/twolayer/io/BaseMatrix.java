package twolayer.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twolayer.code.LinearCode;
import twolayer.code.QuasiCyclicCode;
import twolayer.internal.text.NumberScanner;
import twolayer.math.BinaryMatrix;

/** The shifts, the lifting and the puncturing in a file of {@link MatrixFile.Format#QC}. */
final class BaseMatrix implements StoredMatrix {
  static final String GIVE_LIFTING = "give its lifting with --lifting or the key lifting";

  private static final String NAME_FORMAT = "matrix-format = \"qc\" or --format qc";
  private static final int MAX_SHIFT = 999_999_999;
  static final Pattern SEVERAL_SHIFTS = Pattern.compile("\\d{1,9}+(?:[&+]\\d{1,9}+)++");
  private static final int[] NO_SHIFTS = {};

  /**
   * Entries up to the first may count edges at any lifting, and up to the second at a large one.
   */
  private static final int USUAL_EDGES = 3;

  static final int MOST_EDGES = 9;

  private final BlockTable table;
  private final int lifting;

  /** Reads a table. One that could be something else is read only if the format is certain. */
  BaseMatrix(NumberScanner words, @Nullable Integer givenLifting, boolean certain) {
    table = new BlockTable(words, "shifts", BaseMatrix::block, Optional.of(NAME_FORMAT), certain);
    lifting =
        table
            .lifting(givenLifting)
            .orElseThrow(
                () ->
                    words.refusal(
                        1, "the base matrix does not say how far it is lifted; " + GIVE_LIFTING));
    int[][] sizes = table.map(block -> block.length);
    StoredMatrix.requireDegree(IntStream.concat(rowSums(sizes), columnSums(sizes)).max().orElse(0));
    if (!certain && !table.statesLifting() && mayCountEdges()) {
      throw words.refusal(
          1,
          "a table of small numbers without an empty block may count edges or give shifts; for"
              + " counts, use the key protograph in place of matrix, or --format protograph, and"
              + " for shifts, "
              + NAME_FORMAT);
    }
  }

  /** Returns the file of a code, without its puncturing. */
  static String text(QuasiCyclicCode code) {
    StoredMatrix.requireDegrees(code.parityCheck());
    int[][][] rows = code.shifts();
    return Alist.line(IntStream.of(rows[0].length, rows.length, code.lifting()))
        + Arrays.stream(rows)
            .map(row -> Arrays.stream(row).map(BaseMatrix::word))
            .map(row -> row.collect(Collectors.joining(" ", "", "\n")))
            .collect(Collectors.joining());
  }

  @Override
  public BinaryMatrix matrix() {
    return QuasiCyclicCode.lift(table.cells(), lifting);
  }

  @Override
  public int columns() {
    return table.columns();
  }

  @Override
  public LinearCode code(String name, int[] punctured, int[] shortened) {
    QuasiCyclicCode code = QuasiCyclicCode.of(name, table.cells(), lifting);
    int[] all = table.puncturedWith(punctured);
    return (all.length == 0 ? code : code.withPuncturedColumns(all))
        .withShortenedColumns(shortened);
  }

  @Override
  public List<String> notes() {
    String modulo = highest() >= lifting ? "; shifts are taken modulo the lifting" : "";
    return List.of(table.note("base matrix", lifting) + modulo);
  }

  private static int[] block(NumberScanner words, Supplier<String> what) {
    NumberScanner ahead = words.copy();
    if (ahead.hasNext()
        && ahead.next() == NumberScanner.NO_NUMBER
        && SEVERAL_SHIFTS.matcher(ahead.word()).matches()) {
      words.next();
      return Arrays.stream(words.word().split("[&+]", -1)).mapToInt(Integer::parseInt).toArray();
    }
    int shift = words.next(what, QuasiCyclicCode.EMPTY, MAX_SHIFT, "");
    return shift == QuasiCyclicCode.EMPTY ? NO_SHIFTS : new int[] {shift};
  }

  private static String word(int[] block) {
    return block.length == 0
        ? String.valueOf(QuasiCyclicCode.EMPTY)
        : Arrays.stream(block).mapToObj(Integer::toString).collect(Collectors.joining("&"));
  }

  /** A protograph has one small number in each cell, and an edge in each row and column. */
  private boolean mayCountEdges() {
    if (table.stream().anyMatch(block -> block.length != 1)) {
      return false;
    }
    int[][] counts = table.map(block -> block[0]);
    return highest() <= Math.max(USUAL_EDGES, Math.min(MOST_EDGES, (lifting - 1) / 2))
        && IntStream.concat(rowSums(counts), columnSums(counts)).allMatch(degree -> degree > 0);
  }

  private int highest() {
    return table.stream().flatMapToInt(Arrays::stream).max().orElse(0);
  }

  private static IntStream rowSums(int[][] numbers) {
    return Arrays.stream(numbers).mapToInt(row -> Arrays.stream(row).sum());
  }

  private static IntStream columnSums(int[][] numbers) {
    return IntStream.range(0, numbers[0].length)
        .map(column -> Arrays.stream(numbers).mapToInt(row -> row[column]).sum());
  }
}
