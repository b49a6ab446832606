package twolayer.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.Iteration;
import twolayer.analysis.Recursion;
import twolayer.code.OuterTransfer;
import twolayer.internal.LogOdds;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;
import twolayer.scheme.Design;

/**
 * "The design decodes at occupancy q", as a list of numbers that must all be positive.
 *
 * <p>Each number belongs to one state on a grid, and says how far that state is from being a fixed
 * point that stops the decoder. Unlike the threshold, which has kinks and cliffs, they are smooth
 * in the design, and their logarithmic scales make them nearly linear. With x = P_vc, c = P_cv, p =
 * P_vt and y = P_tv, most is written in the exponent H(y) = −ln(1 − y), in which the time node
 * reads H(y) = H(ε) − (N − 1) ln(1 − qp/2), or with qp under singleton decoding.
 */
final class DecodingMargins {
  private static final double TINY = 1e-300;
  private static final double ALMOST_ONE = 1 - 1e-12;

  private final Convention convention;
  private final double target;
  private final double blocking;

  /** Values of x for a graph, and of p for a block decoder. */
  private final double[] grid;

  /** Prepares the margins of designs like the example, with a grid step in log-odds. */
  DecodingMargins(Design example, Convention convention, double step) {
    this.convention = convention;
    DensityEvolution analysis = DensityEvolution.of(example, convention);
    target = analysis.target();
    blocking = analysis.timeTransfer(example.maxRate()).blocking();
    double first =
        analysis.outerTransfer().isBlock() ? LogOdds.of(target > 0 ? target : 1e-12) : -20;
    grid =
        DoubleStream.iterate(
                first, t -> t < 8, t -> t + step * Math.max(1, Math.max(-3 - t, t - 1)))
            .map(LogOdds::probability)
            .toArray();
  }

  /** Returns the margins of the fixed points, and then that of the budget, if there is one. */
  double[] at(Design design, double occupancy) {
    double[] margins = ofFixedPoints(design, occupancy);
    if (convention.iterations().isPresent() && margins.length > 0) {
      margins = Arrays.copyOf(margins, grid.length + 1);
      margins[grid.length] = ofBudget(design, occupancy, convention.iterations().getAsInt());
    }
    return margins;
  }

  /** Returns a margin for each state. An infinite one belongs to a state that cannot block. */
  double[] ofFixedPoints(Design design, double occupancy) {
    if (design.users() == 1 && design.erasure() == 0) {
      return new double[0]; // every bit arrives
    }
    OuterTransfer outer = DensityEvolution.of(design, convention).outerTransfer();
    return outer.isBlock() ? ofBlock(design, outer, occupancy) : ofGraph(design, outer, occupancy);
  }

  /** For each p, one iteration must return less than p. The grid starts right at the target. */
  private double[] ofBlock(Design design, OuterTransfer outer, double occupancy) {
    EdgeDegreeDistribution gamma = design.repetition().toEdgePerspective();
    boolean asPrinted = convention.recursion() == Recursion.PAPER;
    double[] margins = new double[grid.length];
    for (int i = 0; i < grid.length; i++) {
      double y = -Math.expm1(-timeExponent(design, occupancy, grid[i]));
      double x = asPrinted ? gamma.at(y) : design.repetition().at(y);
      margins[i] =
          (LogOdds.of(grid[i]) - LogOdds.of(gamma.at(y) * outer.check(Math.min(1, x)))) / 4;
    }
    return margins;
  }

  /**
   * For each x, the code side rests at y = Γ⁻¹(x / λ(c)), and the time nodes must return less than
   * that. The first x stands for the limit 0, where this is the stability condition. States below
   * the target are harmless; the last of them is moved up to the target.
   */
  private double[] ofGraph(Design design, OuterTransfer outer, double occupancy) {
    NodeDegreeDistribution repetition = design.repetition();
    double meanRepetition = repetition.meanDegree();
    double[] margins = new double[grid.length];
    double[] p = new double[grid.length];
    double y = 1;
    for (int i = 0; i < grid.length; i++) {
      double c = outer.check(grid[i]);
      y = repetition.inverseAt(grid[i] / outer.lambda().at(c), y);
      p[i] = repetition.slopeAt(y) / meanRepetition * outer.bitDegrees().at(c);
      margins[i] = Math.log(exponent(y) / (timeExponent(design, occupancy, p[i]) + TINY));
    }
    for (int i = 0; i + 1 < grid.length && p[i] < target; i++) {
      double share = Math.log(target / p[i]) / Math.log(p[i + 1] / p[i]);
      margins[i] =
          p[i + 1] < target
              ? Double.POSITIVE_INFINITY
              : (1 - share) * margins[i] + share * margins[i + 1];
    }
    return margins;
  }

  /**
   * The iterations needed, as a real number, must fit the budget. They grow like 1 / √(q* − q), so
   * the inverse square is nearly linear. Beyond the budget its logarithm keeps a slope, and past
   * twice the budget the iterations are extrapolated. The divisor brings the slope in ln q near 1,
   * like that of the other margins.
   */
  private double ofBudget(Design design, double occupancy, int budget) {
    int limit = (int) Math.min(Integer.MAX_VALUE, 2L * budget);
    List<Iteration> trace =
        DensityEvolution.of(design, convention.withIterations(limit))
            .trace(occupancy * design.maxRate());
    int index = trace.size() - 1;
    double last = Math.log(trace.get(index).bitToTime());
    double before = index == 0 ? 0 : Math.log(trace.get(index - 1).bitToTime());
    double goal = Math.log(target);
    double needed = last < goal ? index + (goal - before) / (last - before) : limit * goal / last;
    double room = Math.pow(budget / needed, 2);
    return (room > 1 ? room - 1 : Math.log(room)) / Math.pow(budget, 0.75);
  }

  private double timeExponent(Design design, double occupancy, double p) {
    double blocked = Math.min(ALMOST_ONE, occupancy * p * blocking);
    return exponent(design.erasure()) - (design.users() - 1) * Math.log1p(-blocked);
  }

  private static double exponent(double probability) {
    return -Math.log1p(-probability);
  }
}
