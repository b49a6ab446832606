package twolayer.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/** The bits or base columns that remain when some are fixed to 0 and left out. */
final class Shortening {
  private final String unit;
  private final int removed;
  private final int[] kept;

  /**
   * Checks a choice of places.
   *
   * @param unit what messages call a place: "bit" or "column"
   */
  Shortening(String unit, int length, int[] shortened, int[] punctured) {
    BitSet zero = new BitSet();
    for (int place : shortened) {
      zero.set(Checks.between("a shortened " + unit, place, 0, length - 1));
    }
    if (Arrays.stream(punctured).anyMatch(zero::get)) {
      throw Checks.refusal(
          "a %s cannot be both shortened, which makes it 0, and punctured, which leaves it unknown",
          unit);
    }
    this.unit = unit;
    removed = zero.cardinality();
    kept = IntStream.range(0, length).filter(place -> !zero.get(place)).toArray();
    if (kept.length == 0) {
      throw Checks.refusal("shortening every %s leaves no code; shorten fewer", unit);
    }
  }

  /** Refuses a shortened matrix whose only codeword is 0. */
  static void requireMessage(String name, BinaryMatrix shortened) {
    if (shortened.rows() >= shortened.columns() && shortened.rank() == shortened.columns()) {
      throw Checks.refusal("shortening leaves no message bit of %s; shorten fewer", name);
    }
  }

  int length() {
    return kept.length;
  }

  IntStream kept() {
    return Arrays.stream(kept);
  }

  /** Returns the new numbers of those of these places that remain. */
  int[] renumbered(int[] places) {
    return Arrays.stream(places)
        .map(place -> Arrays.binarySearch(kept, place))
        .filter(place -> place >= 0)
        .toArray();
  }

  String name(String whole) {
    return "%s shortened by %s %s%s".formatted(whole, removed, unit, removed == 1 ? "" : "s");
  }
}
