package twolayer.analysis.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.QuasiCyclicCode;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/**
 * An outer code as kinds of bit and of check, which meet at random along edges of the same type.
 * Degree distributions have one type, and a base matrix has one for each entry.
 *
 * @param count the number of types
 * @param bits the kinds of bit, whose shares sum to 1
 * @param checks the kinds of check, with their number for each bit as the share
 */
record EdgeTypes(int count, List<Kind> bits, List<Kind> checks) {
  /** A kind of node, with the type of each of its edges. Only a bit may be punctured. */
  record Kind(double share, List<Integer> types, boolean punctured) {}

  /** Returns the checks of a code that is decoded by peeling. */
  static EdgeTypes of(OuterCode outer) {
    if (outer instanceof QuasiCyclicCode code) {
      return ofBaseMatrix(code);
    }
    List<Kind> bits = new ArrayList<>();
    if (outer instanceof LinearCode code) {
      for (boolean punctured : List.of(false, true)) {
        Map<Integer, Double> shares = new TreeMap<>();
        IntStream.range(0, code.length())
            .filter(bit -> code.isPunctured(bit) == punctured)
            .map(bit -> code.parityCheck().column(bit).length)
            .forEach(degree -> shares.merge(degree, 1.0 / code.length(), Double::sum));
        shares.forEach((degree, share) -> bits.add(ofDegree(share, degree, punctured)));
      }
    } else {
      outer
          .transfer(Decoding.PEELING)
          .bitDegrees()
          .fractions()
          .forEach((degree, share) -> bits.add(ofDegree(share, degree, false)));
    }
    double edges = bits.stream().mapToDouble(kind -> kind.share * kind.types.size()).sum();
    List<Kind> checks = new ArrayList<>();
    checksByEdge(outer)
        .forEach((degree, share) -> checks.add(ofDegree(edges * share / degree, degree, false)));
    return new EdgeTypes(1, bits, checks);
  }

  /** Returns the bits that a block decoder's word sends, each with one edge to it. */
  static EdgeTypes ofBlocks() {
    return new EdgeTypes(1, List.of(ofDegree(1, 1, false)), List.of());
  }

  /** Returns ρ, which is empty if there are no checks. */
  private static Map<Integer, Double> checksByEdge(OuterCode outer) {
    if (outer instanceof LdpcEnsemble ensemble) {
      return ensemble.rho().fractions();
    }
    Map<Integer, Double> fractions = new TreeMap<>();
    if (outer instanceof LinearCode code) {
      BinaryMatrix matrix = code.parityCheck();
      matrix
          .rowDegrees()
          .tailMap(1)
          .forEach((degree, rows) -> fractions.put(degree, (double) degree * rows / matrix.ones()));
    } else if (outer.rate() < 1) {
      throw Checks.refusal(
          "the soft decoder is analyzed by the degrees of the checks, which %s does not give; build"
              + " one code and analyze that",
          outer.name());
    }
    return fractions;
  }

  private static Kind ofDegree(double share, int degree, boolean punctured) {
    return new Kind(share, Collections.nCopies(degree, 0), punctured);
  }

  private static EdgeTypes ofBaseMatrix(QuasiCyclicCode code) {
    int[][] shifts = code.shifts();
    int columns = shifts[0].length;
    List<Kind> bits = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      bits.add(
          new Kind(1.0 / columns, new ArrayList<>(), code.isPunctured(column * code.lifting())));
    }
    List<Kind> checks = new ArrayList<>();
    int count = 0;
    for (int[] row : shifts) {
      Kind check = new Kind(1.0 / columns, new ArrayList<>(), false);
      for (int column = 0; column < columns; column++) {
        if (row[column] != QuasiCyclicCode.EMPTY) {
          check.types.add(count);
          bits.get(column).types.add(count++);
        }
      }
      checks.add(check);
    }
    return new EdgeTypes(count, bits, checks);
  }
}
