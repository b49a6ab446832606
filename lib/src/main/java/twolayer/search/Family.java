package twolayer.search;

import java.util.List;
import twolayer.code.OuterCode;
import twolayer.code.ReedMullerCode;
import twolayer.internal.Checks;

/** The outer codes among which an {@link Optimizer} chooses, together with Γ. */
public final class Family {
  private final String name;

  /** Empty if λ and ρ are to be found. */
  final List<OuterCode> codes;

  private Family(String name, List<? extends OuterCode> codes) {
    this.name = name;
    this.codes = List.copyOf(codes);
  }

  /** Returns all LDPC ensembles whose bits and checks have degree 2 or more. */
  public static Family ldpc() {
    return new Family("LDPC ensembles", List.of());
  }

  /** Returns the Reed-Muller codes of length up to 2<sup>maxM</sup> that have any checks. */
  public static Family reedMuller(int maxM) {
    return new Family("Reed-Muller codes with m <= " + maxM, ReedMullerCode.upTo(maxM));
  }

  /**
   * Returns a list of codes or ensembles, each decoded in its default way. Ties go to the first.
   */
  public static Family of(List<? extends OuterCode> codes) {
    Checks.count("the number of codes in a family", codes.size());
    return new Family(codes.size() == 1 ? codes.get(0).name() : codes.size() + " codes", codes);
  }

  /** Returns the family that leaves Γ alone to be found, with no outer code. */
  public static Family none() {
    return of(List.of(OuterCode.none()));
  }

  @Override
  public String toString() {
    return name;
  }
}
