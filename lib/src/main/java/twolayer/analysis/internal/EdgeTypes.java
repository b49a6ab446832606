package twolayer.analysis.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.internal.Checks;

/**
 * An outer code as kinds of bit and of check, which meet at random along edges of the same type.
 * Degree distributions have one type, and a base matrix has one for each entry. {@link GraphModel}
 * chooses those of a matrix.
 *
 * @param count the number of types
 * @param bits the kinds of bit, whose shares sum to 1
 * @param checks the kinds of check, with their number for each bit as the share
 */
record EdgeTypes(int count, List<Kind> bits, List<Kind> checks) {
  /** A kind of node, with the type of each of its edges. Only a bit may be punctured. */
  record Kind(double share, List<Integer> types, boolean punctured) {}

  /** Returns the types that sampled messages follow in a code that is decoded by peeling. */
  static EdgeTypes of(OuterCode outer) {
    if (GraphModel.appliesTo(outer)) {
      return GraphModel.of(outer).sampledTypes();
    }
    List<Kind> bits = new ArrayList<>();
    outer
        .transfer(Decoding.PEELING)
        .bitDegrees()
        .fractions()
        .forEach((degree, share) -> bits.add(ofDegree(share, degree)));
    double edges = bits.stream().mapToDouble(kind -> kind.share * kind.types.size()).sum();
    List<Kind> checks = new ArrayList<>();
    checksByEdge(outer)
        .forEach((degree, share) -> checks.add(ofDegree(edges * share / degree, degree)));
    return new EdgeTypes(1, bits, checks);
  }

  /** Returns the bits that a block decoder's word sends, each with one edge to it. */
  static EdgeTypes ofBlocks() {
    return new EdgeTypes(1, List.of(ofDegree(1, 1)), List.of());
  }

  /** Returns ρ, which is empty if there are no checks. */
  private static Map<Integer, Double> checksByEdge(OuterCode outer) {
    if (outer instanceof LdpcEnsemble ensemble) {
      return ensemble.rho().fractions();
    }
    if (outer.rate() < 1) {
      throw Checks.refusal(
          "the soft decoder is analyzed by the degrees of the checks, which %s does not give; build"
              + " one code and analyze that",
          outer.name());
    }
    return Map.of();
  }

  private static Kind ofDegree(double share, int degree) {
    return new Kind(share, Collections.nCopies(degree, 0), false);
  }
}
