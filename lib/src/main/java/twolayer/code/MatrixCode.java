package twolayer.code;

import twolayer.math.BinaryMatrix;

/** A code that is known only by its matrix, which is taken to be sparse. */
class MatrixCode extends LinearCode {
  MatrixCode(String name, BinaryMatrix parityCheck) {
    super(name, parityCheck);
  }

  @Override
  public final Decoding defaultDecoding() {
    return Decoding.PEELING;
  }
}
