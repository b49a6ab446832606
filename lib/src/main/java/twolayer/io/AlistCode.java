package twolayer.io;

import java.util.List;
import java.util.stream.Stream;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/** A code from an alist file. It speaks up if the file may have been stored rows first. */
final class AlistCode extends LinearCode {
  private static final String REMEDY =
      "if its file is stored rows first, read it with rows-first = true or Alist.Layout.ROWS_FIRST";

  private AlistCode(String name, BinaryMatrix matrix) {
    super(name, matrix);
  }

  static LinearCode named(String name, BinaryMatrix matrix) {
    if (isTall(matrix) && matrix.rank() == matrix.columns()) {
      throw Checks.refusal(
          "%s has %d checks on %d bits, which leave no message bit; %s",
          name, matrix.rows(), matrix.columns(), REMEDY);
    }
    return new AlistCode(name, matrix);
  }

  @Override
  public Decoding defaultDecoding() {
    return Decoding.PEELING;
  }

  @Override
  public List<String> notes() {
    String doubt = name() + " has more checks than bits; " + REMEDY;
    return isTall(parityCheck())
        ? Stream.concat(super.notes().stream(), Stream.of(doubt)).toList()
        : super.notes();
  }

  private static boolean isTall(BinaryMatrix matrix) {
    return matrix.rows() > matrix.columns();
  }
}
