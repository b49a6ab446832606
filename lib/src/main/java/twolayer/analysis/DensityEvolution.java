package twolayer.analysis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import twolayer.channel.AdderChannel;
import twolayer.code.OuterTransfer;
import twolayer.internal.Bisection;
import twolayer.internal.Checks;
import twolayer.internal.Rounding;
import twolayer.internal.text.Keywords;
import twolayer.scheme.Design;
import twolayer.scheme.SlotRule;

/**
 * Predicts the paper's decoder, or singleton decoding, on infinitely large frames, by following the
 * probability that each kind of message is an erasure. {@link Iteration} gives the equations.
 *
 * <p>Under peeling, a protograph or a lifted matrix is followed along each entry of its base
 * matrix, for an infinite lifting; an {@link Iteration} then holds the means. Any other matrix is
 * known by its degrees or, where they misjudge it, in more detail. {@link Threshold#method} says
 * which.
 *
 * <pre>{@code
 * double rate = DensityEvolution.of(design).threshold().rate();
 * }</pre>
 */
public final class DensityEvolution {
  private static final double BISECTION_TOLERANCE = 1e-10;

  /** Runs on many edges are slow near the threshold, so they are bisected less finely. */
  private static final double EDGE_TOLERANCE = 1e-6;

  private static final int EDGE_UPDATES = 50_000_000;
  private static final int SHORTEST_EDGE_RUN = 20_000;

  /** Lets a threshold that has passed through a rate, and so was rounded, count as reached. */
  private static final double JUST_BELOW = 1 - 1e-12;

  /** Ends a run that has no budget. At μ = 1, for one, the loss falls only like 1 / ℓ. */
  private static final int LONGEST_RUN = 1_000_000;

  private final Design design;
  private final Convention convention;
  private final SlotRule rule;
  private final CodeSide code;
  private final double target;
  private final int budget;

  private DensityEvolution(Design design, Convention convention) {
    this.design = design;
    this.convention = convention;
    AdderChannel.required(
        design.channel(),
        "erasure decoding needs the adder channel; use the"
            + " sum-product decoder (SoftDensityEvolution or --decoder sum-product)");
    rule = convention.slotRuleOr(SlotRule.EQUAL_BITS);
    if (rule == SlotRule.SUM_PRODUCT) {
      throw Checks.refusal(
          "sum-product passes odds, not erasures; analyze it with SoftDensityEvolution, and search for"
              + " it with SoftOptimizer");
    }
    code = CodeSide.of(design, convention);
    RedundantRows.check(design);
    int longest =
        code.edges
            .map(edges -> Math.max(SHORTEST_EDGE_RUN, EDGE_UPDATES / edges.size()))
            .orElse(LONGEST_RUN);
    budget = convention.iterations().orElse(Math.min(LONGEST_RUN, longest));
    boolean budgeted = convention.iterations().isPresent();
    double visible = design.erasure() > 0 ? code.outer.resolution() : 0;
    target =
        convention
            .target()
            .orElse(
                CodeSide.canReachZero(code.outer) && !budgeted
                    ? 0
                    : Math.max(visible, Convention.DEFAULT_TARGET));
    if (target < visible) {
      throw Checks.refusal(
          "the %s cannot show failures below %.1e, and so cannot judge the target %s; ask for a higher one. The erasure decoders can also bound MAP decoding by the union profile",
          code.description, visible, target);
    }
    if (budgeted && target == 0) {
      throw Checks.refusal("target must be above 0 when there is an iteration budget");
    }
  }

  /** Returns the analysis of a design, run to convergence. */
  public static DensityEvolution of(Design design) {
    return of(design, Convention.converged());
  }

  /**
   * Returns the analysis of a design under a convention.
   *
   * @throws IllegalArgumentException on any channel but the adder, which needs {@link
   *     SoftDensityEvolution}, and for a matrix whose redundant rows would falsify the result
   */
  public static DensityEvolution of(Design design, Convention convention) {
    return new DensityEvolution(design, convention);
  }

  /** Returns the design. */
  public Design design() {
    return design;
  }

  /** Returns the outer code as this analysis models it, or the degrees of a base matrix. */
  public OuterTransfer outerTransfer() {
    return code.outer;
  }

  /** Returns the P_vt below which decoding counts as a success; 0 asks for the limit 0. */
  public double target() {
    return target;
  }

  /**
   * Runs the recursion at a rate and returns every iteration, up to the target, a fixed point, the
   * budget or a million iterations.
   */
  public List<Iteration> trace(double rate) {
    List<Iteration> trace = new ArrayList<>();
    new LiteralRecursion(code, timeTransfer(rate)::at, Math.min(budget, LONGEST_RUN))
        .run(target, trace::add);
    return List.copyOf(trace);
  }

  /**
   * Runs the recursion at a rate and tells whether it reaches the target, within the budget or else
   * a million iterations.
   */
  public boolean decodes(double rate) {
    return decodesWith(timeTransfer(rate));
  }

  /**
   * Returns the fraction of coded bits left unknown at a fixed point or, under a budget, after that
   * many whole iterations of the decoder.
   */
  public double loss(double rate) {
    // The outer step of iteration ℓ = 0 has nothing to work on, so one more iteration is needed.
    Iteration last = last(timeTransfer(rate)::at, budget + 1L);
    return last.index() == budget ? last.lossAfterOuterStep() : last.lossAfterTimeStep();
  }

  /** Returns the time nodes' curve in a transfer chart: P_tv against P_vt, at a rate. */
  public TimeTransfer timeTransfer(double rate) {
    return time(design.users(), design.erasure(), design.occupancy(rate));
  }

  /**
   * Returns the other curve in a transfer chart: P_vt after the outer decoder has done all that it
   * can with P_tv = y. It does not depend on the rate.
   */
  public double codeTransfer(double y) {
    Checks.probability("y", Rounding.snapToOne(y));
    return Math.min(1, last(p -> Math.max(y, Double.MIN_NORMAL), LONGEST_RUN).bitToTime());
  }

  /**
   * Returns the threshold in rate. Under an iteration budget, and for a base matrix or a punctured
   * one, it bisects the recursion. Otherwise it takes the least occupancy q at which a fixed point
   * blocks decoding, which needs no iteration: R<sub>t</sub>* = min(1, q) R<sub>o</sub> / Γ′(1).
   */
  public Threshold threshold() {
    return needsRuns()
        ? bisectedThreshold(tolerance())
        : thresholdAt(
            FixedPoints.thresholdOccupancy(
                code, time(design.users(), design.erasure(), 1), target));
  }

  /**
   * Returns the threshold by the paper's method, bisection over runs of the recursion. The rate
   * returned decodes, and one that is higher by the tolerance does not.
   */
  public Threshold bisectedThreshold(double tolerance) {
    double occupancy =
        Bisection.highest(
            q -> decodesWith(time(design.users(), design.erasure(), q)),
            Checks.positive("tolerance", tolerance) / design.maxRate());
    return thresholdAt(occupancy);
  }

  /** Returns the most users, from 0 to the limit of 1,000, that the design decodes at a rate. */
  public int userThreshold(double rate) {
    int most = Checks.MAX_USERS;
    DoublePredicate fits = share -> supports((int) Math.ceil(share * most), design.erasure(), rate);
    return (int) Math.ceil(Bisection.highest(fits, 0.5 / most) * most);
  }

  /** Returns the highest ε at which the design decodes at a rate, or 0 if there is none. */
  public double erasureThreshold(double rate) {
    DoublePredicate fits = erasure -> supports(design.users(), erasure, rate);
    double highest = Bisection.highest(fits, tolerance());
    return highest < design.erasure() && fits.test(design.erasure()) ? design.erasure() : highest;
  }

  /** Says what counts as success, and how the outer code is modeled. */
  @Override
  public String toString() {
    String form = Keywords.of(convention.recursion()) + " recursion, ";
    return "%s, target %s, %s%s"
        .formatted(
            convention.budgetText() + convention.ruleText(),
            Rounding.plain(BigDecimal.valueOf(target)),
            code.outer.isBlock() && design.outerRate() < 1 ? form : "",
            outerModel());
  }

  /** Says how the outer code is modeled. */
  String outerModel() {
    return code.description;
  }

  private Threshold thresholdAt(double occupancy) {
    if (target <= Convention.DEFAULT_TARGET) {
      RedundantRows.checkThreshold(design, occupancy * design.maxRate());
    }
    return new Threshold(design, occupancy, this::toString);
  }

  /** Tells whether there is no curve of fixed points to read a threshold from. */
  private boolean needsRuns() {
    return convention.iterations().isPresent() || code.edges.isPresent();
  }

  private double tolerance() {
    return code.edges.isPresent() ? EDGE_TOLERANCE : BISECTION_TOLERANCE;
  }

  private boolean supports(int users, double erasure, double rate) {
    double occupancy = design.occupancy(rate) * JUST_BELOW;
    return needsRuns()
        ? decodesWith(time(users, erasure, occupancy))
        : occupancy <= FixedPoints.thresholdOccupancy(code, time(users, erasure, 1), target);
  }

  private TimeTransfer time(int users, double erasure, double occupancy) {
    return TimeTransfer.of(users, erasure, occupancy, rule);
  }

  private boolean decodesWith(TimeTransfer time) {
    return new LiteralRecursion(code, time::at, budget).reaches(target);
  }

  private Iteration last(DoubleUnaryOperator time, long iterations) {
    return new LiteralRecursion(code, time, iterations).run(0, iteration -> {});
  }
}
