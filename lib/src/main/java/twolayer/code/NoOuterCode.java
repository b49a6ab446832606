package twolayer.code;

import java.util.OptionalInt;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/** Message bits go straight to the repetition layer. */
final class NoOuterCode implements OuterCode {
  static final NoOuterCode INSTANCE = new NoOuterCode();

  private NoOuterCode() {}

  @Override
  public String name() {
    return "no outer code";
  }

  @Override
  public double rate() {
    return 1;
  }

  @Override
  public OptionalInt fixedLength() {
    return OptionalInt.empty();
  }

  @Override
  public Decoding defaultDecoding() {
    return Decoding.PEELING;
  }

  @Override
  public LinearCode build(int length, long seed) {
    return LinearCode.of(name(), BinaryMatrix.ofRows(Checks.length(length), new int[0][]));
  }

  @Override
  public OuterTransfer transfer(Decoding decoding) {
    return OuterTransfer.ofBlock(x -> 1, name());
  }

  @Override
  public OuterTransfer transfer(Decoding decoding, ProfileKind kind) {
    throw Checks.refusal(
        "a design with no outer code has no erasure profile; leave the profile out");
  }

  @Override
  public String toString() {
    return name();
  }
}
