package twolayer.analysis.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.Protograph;
import twolayer.code.QuasiCyclicCode;
import twolayer.internal.Bisection;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;
import twolayer.math.NodeDegreeDistribution;

/**
 * How density evolution describes a matrix or a protograph under peeling.
 *
 * <p>A lifted matrix is its base graph. Any other is described as coarsely as its own graph allows:
 * by its degrees, else by the mix of degrees in each check, else also by the mix of such checks at
 * each bit, else edge by edge. A description is good enough if its threshold on the erasure channel
 * is within a share 0.01 + 1 / √n of that of the graph itself, which is about the width of the
 * waterfall at length n, and within 0.05.
 */
public final class GraphModel {
  private static final double LEAST_TOLERANCE = 0.01;
  private static final double MOST_TOLERANCE = 0.05;
  private static final double RESOLUTION = 1e-4;
  private static final double RESIDUAL = 1e-4;
  private static final double STALL = 1e-7;
  private static final int ITERATIONS = 2_000;
  private static final NodeDegreeDistribution SENT_ONCE = NodeDegreeDistribution.of(Map.of(1, 1.0));

  private static final String DEGREES = "degree distributions";
  private static final String BASE_MATRIX = "edges of the base matrix";

  /** A matrix that is not lifted is followed up to so many distinct edges, or kinds of bit. */
  private static final int MOST_EDGES = 20_000;

  private static final int MOST_SAMPLED_BITS = 1_000;

  /** A threshold asks for the model of one code many times. */
  private static final Map<OuterCode, GraphModel> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The descriptions of a matrix that is not lifted, from the coarsest on. */
  private static final List<Level> LEVELS =
      List.of(
          new Level(DEGREES, CodeGraph::byDegrees),
          new Level("degrees of the bits in each check", CodeGraph::byMixOfDegrees),
          new Level("kinds of check at each bit", CodeGraph::byMixOfChecks));

  private record Level(String detail, Function<CodeGraph, EdgeTypes> types) {}

  private final String name;
  private final String detail;
  private final EdgeTypes types;

  private GraphModel(OuterCode outer, String detail, EdgeTypes types) {
    name = outer.name();
    this.detail = types.count() == 1 ? DEGREES : detail;
    this.types = types;
  }

  /** Tells whether a code has a graph of its own, where an ensemble has only degrees. */
  public static boolean appliesTo(OuterCode outer) {
    return outer instanceof LinearCode || outer instanceof Protograph;
  }

  /** Returns the model of a code that this {@link #appliesTo}. */
  public static GraphModel of(OuterCode outer) {
    if (outer instanceof Protograph protograph) {
      return new GraphModel(outer, BASE_MATRIX, CodeGraph.of(protograph).byBaseGraph());
    }
    if (outer instanceof QuasiCyclicCode code && code.lifting() == 1) {
      // Only its class shows that this matrix is meant as a base matrix.
      return new GraphModel(outer, BASE_MATRIX, CodeGraph.of(code).byBaseGraph());
    }
    return KNOWN.computeIfAbsent(outer, code -> choose((LinearCode) code));
  }

  /** Tells whether one erasure probability serves all edges, and all bits are sent. */
  public boolean needsOnlyDegrees() {
    return types.count() == 1 && types.bits().stream().noneMatch(EdgeTypes.Kind::punctured);
  }

  /** Returns the recursion on the edges, for bits that are repeated by Γ. */
  public EdgeErasures erasures(NodeDegreeDistribution repetition) {
    int edges = types.bits().stream().mapToInt(kind -> kind.types().size()).sum();
    requireWithin(edges, MOST_EDGES, "ones");
    return new EdgeErasures(types, repetition);
  }

  /** Returns the types that each get a population of samples. */
  EdgeTypes sampledTypes() {
    requireWithin(types.bits().size(), MOST_SAMPLED_BITS, "bits under sum-product");
    return types;
  }

  /** Says what of the code is followed. */
  @Override
  public String toString() {
    return detail + " of " + name;
  }

  private void requireWithin(int size, int limit, String unit) {
    if (!detail.equals(BASE_MATRIX) && size > limit) {
      throw Checks.refusal(
          "%s is no lifted matrix, its degrees do not describe it, and it is too large to follow"
              + " edge by edge (the limit is %,d %s); simulate it, or give its base matrix with"
              + " whole columns punctured or shortened",
          name, limit, unit);
    }
  }

  private static GraphModel choose(LinearCode code) {
    CodeGraph graph = CodeGraph.of(code);
    EdgeTypes exact = graph.byBaseGraph();
    if (2 * exact.count() <= graph.edges()) {
      return new GraphModel(code, BASE_MATRIX, exact);
    }
    double tolerance = Math.min(MOST_TOLERANCE, LEAST_TOLERANCE + 1 / Math.sqrt(code.length()));
    EdgeErasures truth = new EdgeErasures(exact, SENT_ONCE);
    for (Level level : LEVELS) {
      EdgeTypes types = level.types().apply(graph);
      if (agrees(types, truth, tolerance)) {
        return new GraphModel(code, level.detail(), types);
      }
    }
    return new GraphModel(code, "every edge", exact);
  }

  private static boolean agrees(EdgeTypes types, EdgeErasures truth, double tolerance) {
    EdgeErasures model = new EdgeErasures(types, SENT_ONCE);
    double threshold = Bisection.highest(erasure -> corrects(model, erasure), RESOLUTION);
    return (threshold == 0 || corrects(truth, threshold * (1 - tolerance)))
        && !corrects(truth, Math.min(1, threshold * (1 + tolerance) + RESOLUTION));
  }

  /** A run that never stalls counts as a success, since a wave may need long to cross a chain. */
  private static boolean corrects(EdgeErasures edges, double erasure) {
    OuterMessages run = edges.start();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Workers.stopIfInterrupted();
      double before = run.checkToBit();
      run.exchange(erasure);
      if (Math.max(run.bitToTime(erasure), run.puncturedLoss()) < RESIDUAL) {
        return true;
      }
      if (before - run.checkToBit() <= STALL * before) {
        return false;
      }
    }
    return true;
  }
}
