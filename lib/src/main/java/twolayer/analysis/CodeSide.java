package twolayer.analysis;

import java.util.Optional;
import twolayer.analysis.internal.EdgeErasures;
import twolayer.analysis.internal.GraphModel;
import twolayer.analysis.internal.OuterMessages;
import twolayer.code.Decoding;
import twolayer.code.OuterTransfer;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;
import twolayer.scheme.Design;

/**
 * The variable nodes and the outer code: all of the recursion but the time nodes. Throughout this
 * package x = P_vc, c = P_cv, p = P_vt and y = P_tv.
 */
final class CodeSide {
  final NodeDegreeDistribution repetition;
  final OuterTransfer outer;

  /** Takes the place of the transfer where one P_cv is not enough. */
  final Optional<EdgeErasures> edges;

  /** Says how the outer code is modeled. */
  final String description;

  private final EdgeDegreeDistribution gamma;
  private final boolean missesOneRepetition;

  private CodeSide(
      NodeDegreeDistribution repetition,
      OuterTransfer outer,
      Recursion recursion,
      Optional<GraphModel> graph) {
    edges = graph.map(model -> model.erasures(repetition));
    description = graph.map(GraphModel::toString).orElse(outer.description());
    this.repetition = repetition;
    this.outer = outer;
    gamma = repetition.toEdgePerspective();
    missesOneRepetition = outer.isBlock() && recursion == Recursion.PAPER;
  }

  static CodeSide of(Design design, Convention convention) {
    OuterTransfer outer =
        convention
            .profile()
            .map(profile -> design.outer().transfer(design.decoding(), profile))
            .orElseGet(() -> design.outer().transfer(design.decoding()));
    Optional<GraphModel> graph =
        Optional.of(design.outer())
            .filter(
                code ->
                    !outer.isBlock()
                        && design.decoding() == Decoding.PEELING
                        && GraphModel.appliesTo(code))
            .map(GraphModel::of)
            .filter(model -> !model.needsOnlyDegrees());
    return new CodeSide(design.repetition(), outer, convention.recursion(), graph);
  }

  /** Begins a run of the recursion. */
  OuterMessages start() {
    return edges.map(EdgeErasures::start).orElseGet(ByDegrees::new);
  }

  double bitToCheck(double y, double c) {
    return (missesOneRepetition ? gamma.at(y) : repetition.at(y)) * outer.lambda().at(c);
  }

  double bitToTime(double y, double c) {
    return gamma.at(y) * outer.bitDegrees().at(c);
  }

  /** Returns what is left when c = 0: the bits that are in no check. */
  CodeSide afterEveryCheckResolved() {
    double unchecked = outer.bitDegrees().fraction(0);
    return new CodeSide(
        repetition,
        OuterTransfer.ofBlock(x -> unchecked, outer.description()),
        Recursion.GRAPH,
        Optional.empty());
  }

  /** Tells whether the loss can tend to 0 on a channel with erasures. */
  static boolean canReachZero(OuterTransfer outer) {
    return outer.bitDegrees().fraction(0) + outer.bitDegrees().fraction(1) == 0;
  }

  private final class ByDegrees implements OuterMessages {
    private double c = 1;

    @Override
    public double exchange(double y) {
      double x = bitToCheck(y, c);
      c = outer.check(Math.min(1, x));
      return x;
    }

    @Override
    public double checkToBit() {
      return c;
    }

    @Override
    public double bitToTime(double y) {
      return CodeSide.this.bitToTime(y, c);
    }

    @Override
    public double loss(double y) {
      return repetition.at(y) * outer.bitDegrees().at(c);
    }
  }
}
