package twolayer.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import twolayer.code.BchCode;
import twolayer.code.Decoding;
import twolayer.code.GolayCode;
import twolayer.code.OuterCode;
import twolayer.code.ReedMullerCode;
import twolayer.internal.Checks;

/** The outer codes among which an {@link Optimizer} chooses, together with Γ. */
public final class Family {
  private final String name;

  /** Empty if λ and ρ are to be found. */
  final List<OuterCode> codes;

  /** Empty if each code is decoded in its default way. */
  final Optional<Decoding> decoding;

  private Family(String name, List<? extends OuterCode> codes) {
    this(name, codes, Optional.empty());
  }

  private Family(String name, List<? extends OuterCode> codes, Optional<Decoding> decoding) {
    this.name = name;
    this.decoding = decoding;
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
   * Returns the BCH codes of lengths 2<sup>m</sup> − 1 and, extended, 2<sup>m</sup>, for m from 3
   * to maxM, but for the repetition codes.
   */
  public static Family bch(int maxM) {
    List<OuterCode> codes = new ArrayList<>();
    for (int m = 3; m <= Checks.between("the largest m of a BCH code", maxM, 3, 10); m++) {
      for (int length : List.of((1 << m) - 1, 1 << m)) {
        BchCode.dimensions(length).stream()
            .filter(dimension -> dimension > 1)
            .forEach(dimension -> codes.add(BchCode.of(length, dimension)));
      }
    }
    return new Family("BCH codes with m <= " + maxM, codes);
  }

  /** Returns the two Golay codes, of lengths 23 and 24. */
  public static Family golay() {
    return new Family("Golay codes", List.of(GolayCode.of(23), GolayCode.of(24)));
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

  /** Returns this family with every code decoded in one way, such as a rule of your own. */
  public Family withDecoding(Decoding decoding) {
    if (decoding != Decoding.PEELING && (codes.isEmpty() || codes.contains(OuterCode.none()))) {
      throw Checks.refusal(
          "the decoding \"%s\" needs whole codes, but the family is: %s; list some with Family.of",
          decoding, name);
    }
    return new Family(name, codes, Optional.of(decoding));
  }

  @Override
  public String toString() {
    return name + decoding.map(rule -> " under " + rule).orElse("");
  }
}
