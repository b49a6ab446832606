package twolayer.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import twolayer.code.internal.construction.DegreePlan;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/**
 * A code lifted from a base matrix of shifts, as in Wi-Fi and 5G. Each entry becomes a Z × Z block
 * of H, for the lifting Z: a shift s puts the one of the block's row i in its column (i + s) mod Z,
 * and {@link #EMPTY} leaves it without ones. Base column j holds the bits from j Z on. A block may
 * also be the sum of several shifts.
 *
 * <pre>{@code
 * int[][] shifts = {{0, -1, 1, 0}, {2, 1, -1, 0}};
 * QuasiCyclicCode code = QuasiCyclicCode.of("toy", shifts, 3); // n = 12, k = 6
 * }</pre>
 */
public final class QuasiCyclicCode extends LinearCode {
  /** The entry of a block without ones. */
  public static final int EMPTY = -1;

  private static final int[] NO_SHIFTS = {};

  private final int[][][] shifts;
  private final int lifting;

  private QuasiCyclicCode(String name, int[][][] shifts, int lifting, BinaryMatrix lifted) {
    super(name, lifted);
    this.shifts = copy(shifts);
    this.lifting = lifting;
  }

  private QuasiCyclicCode(QuasiCyclicCode whole, BitSet punctured) {
    super(whole, punctured);
    shifts = whole.shifts;
    lifting = whole.lifting;
  }

  /** Returns the code of a base matrix, given by rows. It is decoded by peeling by default. */
  public static QuasiCyclicCode of(String name, int[][] shifts, int lifting) {
    int[][][] blocks = new int[shifts.length][][];
    Arrays.setAll(
        blocks,
        row ->
            Arrays.stream(shifts[row])
                .mapToObj(shift -> shift == EMPTY ? NO_SHIFTS : new int[] {shift})
                .toArray(int[][]::new));
    return of(name, blocks, lifting);
  }

  /** Returns the code of a base matrix that lists each block's shifts: none, one or several. */
  public static QuasiCyclicCode of(String name, int[][][] shifts, int lifting) {
    return new QuasiCyclicCode(name, shifts, lifting, lift(shifts, lifting));
  }

  /**
   * Returns H alone. One that is too large is refused before any of it is made.
   *
   * @hidden
   */
  public static BinaryMatrix lift(int[][][] shifts, int lifting) {
    check(shifts, lifting);
    int[][] rows = new int[shifts.length * lifting][];
    for (int baseRow = 0; baseRow < shifts.length; baseRow++) {
      int[][] blocks = shifts[baseRow];
      int[] first =
          IntStream.range(0, blocks.length)
              .flatMap(j -> Arrays.stream(blocks[j]).map(shift -> j * lifting + shift % lifting))
              .toArray();
      for (int i = 0; i < lifting; i++) {
        int[] row = new int[first.length];
        for (int at = 0; at < row.length; at++) {
          row[at] = first[at] - first[at] % lifting + (first[at] + i) % lifting;
        }
        rows[baseRow * lifting + i] = row;
      }
    }
    return BinaryMatrix.ofRows(shifts[0].length * lifting, rows);
  }

  /**
   * Returns this code with the bits of these base columns, counted from 0, and no others unsent.
   */
  public QuasiCyclicCode withPuncturedColumns(int... columns) {
    BitSet bits = new BitSet();
    for (int column : columns) {
      int first = Checks.between("a punctured column", column, 0, shifts[0].length - 1) * lifting;
      bits.set(first, first + lifting);
    }
    return new QuasiCyclicCode(this, bits);
  }

  /**
   * Returns this code {@linkplain #withShortened shortened} by the bits of these base columns,
   * counted from 0. The base matrix loses them, and its other columns are numbered anew.
   */
  public QuasiCyclicCode withShortenedColumns(int... columns) {
    if (columns.length == 0) {
      return this;
    }
    Shortening shortening = new Shortening("column", shifts[0].length, columns, puncturedColumns());
    int[][][] kept = new int[shifts.length][][];
    Arrays.setAll(
        kept, row -> shortening.kept().mapToObj(j -> shifts[row][j]).toArray(int[][]::new));
    BinaryMatrix matrix = lift(kept, lifting);
    Shortening.requireMessage(name(), matrix);
    return new QuasiCyclicCode(shortening.name(name()), kept, lifting, matrix)
        .withPuncturedColumns(shortening.renumbered(puncturedColumns()));
  }

  /** Returns the shifts of each block as they were given, by row and column. */
  public int[][][] shifts() {
    return copy(shifts);
  }

  /** Returns Z. */
  public int lifting() {
    return lifting;
  }

  /** Returns the base columns that are never sent, in ascending order. */
  public int[] puncturedColumns() {
    return IntStream.range(0, shifts[0].length).filter(j -> isPunctured(j * lifting)).toArray();
  }

  @Override
  public Decoding defaultDecoding() {
    return Decoding.PEELING;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    int[][] blocks = Arrays.stream(shifts).flatMap(Arrays::stream).toArray(int[][]::new);
    int highest = Arrays.stream(blocks).flatMapToInt(Arrays::stream).max().orElse(0);
    if (highest >= lifting) {
      notes.add("shifts of " + lifting + " and more are taken modulo that lifting");
    }
    if (lifting > 2 && highest <= 1 && Arrays.stream(blocks).allMatch(block -> block.length == 1)) {
      notes.add("the base matrix has only the shifts 0 and 1; a Protograph counts edges instead");
    }
    return List.copyOf(notes);
  }

  private static void check(int[][][] shifts, int lifting) {
    Checks.between("lifting", lifting, 1, Checks.MAX_LENGTH);
    if (shifts.length == 0 || shifts[0].length == 0) {
      throw Checks.refusal("a base matrix must have at least one row and one column");
    }
    long circulants = 0;
    for (int row = 0; row < shifts.length; row++) {
      if (shifts[row].length != shifts[0].length) {
        throw Checks.refusal(
            "row %d of the base matrix must have %d entries like row 0, but has %d",
            row, shifts[0].length, shifts[row].length);
      }
      for (int[] block : shifts[row]) {
        checkBlock(row, block, lifting);
        circulants += block.length;
      }
    }
    requireRoom(shifts.length, shifts[0].length, circulants, lifting);
  }

  private static void checkBlock(int row, int[] block, int lifting) {
    for (int shift : block) {
      if (shift < 0) {
        throw Checks.refusal(
            "row %d of the base matrix must hold shifts from 0 on, or -1 for an empty block, but"
                + " holds %d",
            row, shift);
      }
    }
    if (block.length > 1
        && Arrays.stream(block).map(shift -> shift % lifting).distinct().count() < block.length) {
      throw Checks.refusal(
          "the shifts of one block must differ modulo the lifting %d, or they would cancel, but"
              + " are %s",
          lifting, Arrays.toString(block));
    }
  }

  /** Refuses a lifted matrix that passes the limit on length, or would not fit in memory. */
  static void requireRoom(int rows, int columns, long circulants, int lifting) {
    long length = (long) columns * lifting;
    long checks = (long) rows * lifting;
    if (Math.max(length, checks) > Checks.MAX_LENGTH) {
      throw Checks.refusal(
          "a lifting of %,d makes %,d bits and %,d checks of this base matrix, but the limit is %,d",
          lifting, length, checks, Checks.MAX_LENGTH);
    }
    DegreePlan.requireMemory(length, checks, circulants * lifting);
  }

  private static int[][][] copy(int[][][] shifts) {
    return Arrays.stream(shifts)
        .map(row -> Arrays.stream(row).map(block -> block.length == 0 ? block : block.clone()))
        .map(row -> row.toArray(int[][]::new))
        .toArray(int[][][]::new);
  }
}
