package twolayer.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.Protograph;
import twolayer.internal.Checks;
import twolayer.internal.text.NumberScanner;
import twolayer.math.BinaryMatrix;

/** The table in a file of {@link MatrixFile.Format#PROTOGRAPH}, which may have a lifting. */
final class EdgeCounts implements StoredMatrix {
  private final BlockTable table;
  private final OptionalInt lifting;

  EdgeCounts(NumberScanner words, @Nullable Integer givenLifting) {
    table =
        new BlockTable(
            words, "counts of edges", EdgeCounts::count, Optional.empty(), /* certain= */ false);
    if (table.columns() == 3
        && table.lifting(null).orElse(Integer.MAX_VALUE) <= BaseMatrix.MOST_EDGES) {
      throw words.refusal(
          1,
          "the first row may count edges, or give the columns, rows and lifting; start with the line \"3 ROWS\", and give a lifting by its key");
    }
    lifting = table.lifting(givenLifting);
  }

  /** Returns the file of a protograph, without its puncturing. */
  static String text(Protograph protograph) {
    int[][] rows = protograph.edges();
    // A first line of two numbers would pass for a row if the rows have two as well.
    String size = rows[0].length == 2 ? "" : Alist.line(IntStream.of(rows[0].length, rows.length));
    return size
        + Arrays.stream(rows).map(IntStream::of).map(Alist::line).collect(Collectors.joining());
  }

  Protograph protograph(String name, int... punctured) {
    return Protograph.of(name, table.map(cell -> cell[0]))
        .withPuncturedColumns(table.puncturedWith(punctured));
  }

  @Override
  public BinaryMatrix matrix() {
    return protograph("the protograph").lift(requireLifting()).parityCheck();
  }

  @Override
  public int columns() {
    return table.columns();
  }

  @Override
  public LinearCode code(String name, int[] punctured, int[] shortened) {
    return protograph(name, punctured).withShortenedColumns(shortened).lift(requireLifting());
  }

  @Override
  public OuterCode outer(String name, int[] punctured, int[] shortened) {
    return lifting.isPresent()
        ? code(name, punctured, shortened)
        : protograph(name, punctured).withShortenedColumns(shortened);
  }

  @Override
  public List<String> notes() {
    return List.of(table.note("protograph", requireLifting()));
  }

  private int requireLifting() {
    return lifting.orElseThrow(
        () -> Checks.refusal("a protograph is no single matrix; %s", BaseMatrix.GIVE_LIFTING));
  }

  private static int[] count(NumberScanner words, Supplier<String> what) {
    return new int[] {words.next(what, 0, Checks.MAX_DEGREE, "")};
  }
}
