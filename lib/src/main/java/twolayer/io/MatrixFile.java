package twolayer.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twolayer.code.LinearCode;
import twolayer.code.Protograph;
import twolayer.code.QuasiCyclicCode;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/**
 * A parity-check matrix in a file of any {@link Format}, which is told from its content.
 *
 * <pre>{@code
 * LinearCode code = MatrixFile.at("h.csv").read();
 * LinearCode lifted = MatrixFile.at("shifts.txt").withLifting(27).read();
 * }</pre>
 */
public final class MatrixFile {
  /** The ways in which a file may hold a matrix. */
  public enum Format {
    /** See {@link Alist}. */
    ALIST,

    /** Rows of 0 and 1, as plain text or CSV, or as MATLAB and NumPy print and save them. */
    DENSE,

    /** Matrix Market, as coordinates or as an array. */
    MATRIX_MARKET,

    /**
     * The shifts of a {@link QuasiCyclicCode}, with −1 or a dash for an empty block. As in AFF3CT,
     * a first line may give the columns, the rows and the lifting, and then a last line may mark
     * each column with 1 if it is sent, and 0 if it is punctured. Several shifts in one block are
     * written as 1&amp;3.
     */
    QC,

    /**
     * The numbers of edges of a {@link Protograph}, laid out like {@link #QC}. Nothing in a file
     * tells them from shifts, so this format must be asked for.
     */
    PROTOGRAPH
  }

  private final Path file;
  private final @Nullable Format format;
  private final @Nullable Integer lifting;
  private final Alist.Layout layout;

  private MatrixFile(
      Path file, @Nullable Format format, @Nullable Integer lifting, Alist.Layout layout) {
    this.file = file;
    this.format = format;
    this.lifting = lifting;
    this.layout = layout;
  }

  /** Names a file, which is not read yet. */
  public static MatrixFile at(Path file) {
    return new MatrixFile(file, null, null, Alist.Layout.COLUMNS_FIRST);
  }

  /** Names a file like {@link #at(Path)}. */
  public static MatrixFile at(String file) {
    return at(Path.of(file));
  }

  /** Settles the format, where the content leaves a doubt. */
  public MatrixFile withFormat(Format format) {
    return new MatrixFile(file, format, lifting, layout);
  }

  /** Gives the lifting of a base matrix or a protograph. */
  public MatrixFile withLifting(int lifting) {
    Checks.between("lifting", lifting, 1, Checks.MAX_LENGTH);
    return new MatrixFile(file, format, lifting, layout);
  }

  /** Says what an alist file gives first. */
  public MatrixFile withLayout(Alist.Layout layout) {
    return new MatrixFile(file, format, lifting, layout);
  }

  /**
   * Reads the code, which is named after the file and decoded by peeling by default. A base matrix,
   * or a protograph with a lifting, gives a {@link QuasiCyclicCode}.
   *
   * @throws IllegalArgumentException with the file, the line and what was expected there, or with
   *     the option that settles a doubt
   */
  public LinearCode read() {
    return contents().code(Alist.nameOf(file), new int[0], new int[0]);
  }

  /** Reads the file as {@link Format#PROTOGRAPH}, and leaves it unlifted. */
  public Protograph readProtograph() {
    return ((EdgeCounts) withFormat(Format.PROTOGRAPH).contents()).protograph(Alist.nameOf(file));
  }

  /**
   * Reads just the matrix, which may be one that leaves no message bit.
   *
   * @param notes is told what else the file says, such as its lifting and puncturing
   */
  public BinaryMatrix readMatrix(Consumer<String> notes) {
    StoredMatrix contents = contents();
    BinaryMatrix matrix = contents.matrix();
    contents.notes().forEach(notes);
    return matrix;
  }

  StoredMatrix contents() {
    return new MatrixReader(file, lifting, layout).read(format);
  }
}
