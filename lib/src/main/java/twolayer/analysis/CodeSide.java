package twolayer.analysis;

import twolayer.code.OuterTransfer;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;

/**
 * The variable nodes and the outer code: all of the recursion but the time nodes. Throughout this
 * package x = P_vc, c = P_cv, p = P_vt and y = P_tv.
 */
final class CodeSide {
  final NodeDegreeDistribution repetition;
  final OuterTransfer outer;
  private final EdgeDegreeDistribution gamma;
  private final boolean missesOneRepetition;

  CodeSide(NodeDegreeDistribution repetition, OuterTransfer outer, Recursion recursion) {
    this.repetition = repetition;
    this.outer = outer;
    gamma = repetition.toEdgePerspective();
    missesOneRepetition = outer.isBlock() && recursion == Recursion.PAPER;
  }

  double bitToCheck(double y, double c) {
    return (missesOneRepetition ? gamma.at(y) : repetition.at(y)) * outer.lambda().at(c);
  }

  double bitToTime(double y, double c) {
    return gamma.at(y) * outer.bitDegrees().at(c);
  }

  double loss(double y, double c) {
    return repetition.at(y) * outer.bitDegrees().at(c);
  }

  /** Returns what is left when c = 0: the bits that are in no check. */
  CodeSide afterEveryCheckResolved() {
    double unchecked = outer.bitDegrees().fraction(0);
    return new CodeSide(
        repetition, OuterTransfer.ofBlock(x -> unchecked, outer.description()), Recursion.GRAPH);
  }

  /** Tells whether the loss can tend to 0 on a channel with erasures. */
  static boolean canReachZero(OuterTransfer outer) {
    return outer.bitDegrees().fraction(0) + outer.bitDegrees().fraction(1) == 0;
  }
}
