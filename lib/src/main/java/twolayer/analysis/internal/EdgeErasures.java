package twolayer.analysis.internal;

import java.util.Arrays;
import java.util.List;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;

/**
 * Density evolution with an erasure probability for each of the {@link EdgeTypes}, such as the
 * entries of a base matrix. With x = P_vc and c = P_cv, and products over a node's other edges:
 *
 * <pre>x = Γ(y) Π c for a bit that is sent,   x = Π c for a punctured one,   c = 1 − Π (1 − x)
 * </pre>
 *
 * <p>The slots mix all bits that are sent, so there is only one P_tv and one P_vt.
 */
public final class EdgeErasures {
  private static final int POWER_ITERATIONS = 2_000;

  private final NodeDegreeDistribution repetition;
  private final EdgeDegreeDistribution gamma;
  private final List<Node> bits;
  private final List<Node> checks;

  /** The number of edges of each type, for each bit of the code. */
  private final double[] edges;

  private final double allEdges;
  private final double sentShare;

  /** A kind of node. */
  private static final class Node {
    final double share;
    final int[] types;
    final boolean punctured;

    Node(EdgeTypes.Kind kind) {
      share = kind.share();
      types = kind.types().stream().mapToInt(Integer::intValue).toArray();
      punctured = kind.punctured();
    }
  }

  EdgeErasures(EdgeTypes types, NodeDegreeDistribution repetition) {
    this.repetition = repetition;
    gamma = repetition.toEdgePerspective();
    bits = types.bits().stream().map(Node::new).toList();
    checks = types.checks().stream().map(Node::new).toList();
    edges = new double[types.count()];
    bits.forEach(bit -> Arrays.stream(bit.types).forEach(type -> edges[type] += bit.share));
    allEdges = Arrays.stream(edges).sum();
    sentShare = bits.stream().filter(bit -> !bit.punctured).mapToDouble(bit -> bit.share).sum();
  }

  /** Returns the number of products that one iteration takes. */
  public int size() {
    return bits.stream().mapToInt(bit -> 1 + bit.types.length).sum();
  }

  /** Begins a run. */
  public OuterMessages start() {
    return new Run();
  }

  /**
   * Returns the factor by which an iteration multiplies rare erasures, when a bit that is sent has
   * none of its copies with a certain probability. It is the spectral radius of the linear part A
   * of the recursion. The powers of 1 + A find it, since those of A may cycle.
   */
  public double stability(double erased) {
    double[] x = new double[edges.length];
    Arrays.fill(x, 1);
    double growth = 0;
    for (int step = 0; step < edges.length + POWER_ITERATIONS; step++) {
      double[] next = linearStep(x, erased);
      growth = Arrays.stream(next).sum() / Arrays.stream(x).sum();
      if (!(growth > 0)) {
        return 0;
      }
      boolean onCyclesOnly = step >= edges.length;
      for (int type = 0; type < x.length; type++) {
        x[type] = onCyclesOnly ? (next[type] + x[type]) / (growth + 1) : next[type] / growth;
      }
    }
    return growth;
  }

  private double[] linearStep(double[] x, double erased) {
    double[] c = new double[x.length];
    for (Node check : checks) {
      double sum = Arrays.stream(check.types).mapToDouble(type -> x[type]).sum();
      for (int type : check.types) {
        c[type] += (sum - x[type]) * check.share / edges[type];
      }
    }
    double[] next = new double[x.length];
    for (Node bit : bits) {
      for (int end = 0; end < 2 && bit.types.length == 2; end++) {
        int type = bit.types[end];
        next[type] +=
            (bit.punctured ? 1 : erased) * c[bit.types[1 - end]] * bit.share / edges[type];
      }
    }
    return next;
  }

  private final class Run implements OuterMessages {
    private final double[] x = new double[edges.length];
    private final double[] c = new double[edges.length];
    private final double[] before;
    private double checkToBit = 1;
    private double sentUnresolved = sentShare;
    private double puncturedUnresolved = 1 - sentShare;

    Run() {
      Arrays.fill(c, 1);
      before =
          new double
              [Math.max(
                  size(), checks.stream().mapToInt(node -> node.types.length).max().orElse(0))];
    }

    @Override
    public double exchange(double y) {
      double erased = repetition.at(y);
      Arrays.fill(x, 0);
      bits.forEach(bit -> speak(bit, bit.punctured ? 1 : erased));
      double bitToCheck = average(x);
      Arrays.fill(c, 0);
      checks.forEach(this::answer);
      checkToBit = average(c);
      sentUnresolved = 0;
      puncturedUnresolved = 0;
      for (Node bit : bits) {
        double unresolved = bit.share;
        for (int type : bit.types) {
          unresolved *= c[type];
        }
        sentUnresolved += bit.punctured ? 0 : unresolved;
        puncturedUnresolved += bit.punctured ? unresolved : 0;
      }
      return bitToCheck;
    }

    @Override
    public double checkToBit() {
      return checkToBit;
    }

    @Override
    public double bitToTime(double y) {
      return gamma.at(y) * sentUnresolved / sentShare;
    }

    @Override
    public double loss(double y) {
      return repetition.at(y) * sentUnresolved + puncturedUnresolved;
    }

    @Override
    public double puncturedLoss() {
      return puncturedUnresolved;
    }

    private void speak(Node bit, double erased) {
      double product = erased * bit.share;
      for (int edge = 0; edge < bit.types.length; edge++) {
        before[edge] = product;
        product *= c[bit.types[edge]];
      }
      double after = 1;
      for (int edge = bit.types.length - 1; edge >= 0; edge--) {
        x[bit.types[edge]] += before[edge] * after;
        after *= c[bit.types[edge]];
      }
    }

    private void answer(Node check) {
      double any = 0;
      for (int edge = 0; edge < check.types.length; edge++) {
        before[edge] = any;
        any = either(any, x[check.types[edge]]);
      }
      double after = 0;
      for (int edge = check.types.length - 1; edge >= 0; edge--) {
        c[check.types[edge]] += either(before[edge], after) * check.share;
        after = either(after, x[check.types[edge]]);
      }
    }

    /** Turns sums over each type's edges into means, and returns the mean over all edges. */
    private double average(double[] sums) {
      double total = 0;
      for (int type = 0; type < sums.length; type++) {
        total += sums[type];
        sums[type] = edges[type] > 0 ? Math.min(1, sums[type] / edges[type]) : 1;
      }
      return allEdges > 0 ? Math.min(1, total / allEdges) : 1;
    }
  }

  /** Returns 1 − (1 − a) (1 − b), in a form that keeps the digits of tiny probabilities. */
  private static double either(double a, double b) {
    return a + b * (1 - a);
  }
}
