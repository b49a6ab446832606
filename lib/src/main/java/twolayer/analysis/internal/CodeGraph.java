package twolayer.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import twolayer.analysis.internal.EdgeTypes.Kind;
import twolayer.code.LinearCode;
import twolayer.code.Protograph;
import twolayer.internal.Checks;
import twolayer.internal.graph.Adjacency;

/**
 * The Tanner graph of a matrix or a protograph, and the {@link EdgeTypes} that colorings of its
 * nodes give: an edge's type is the pair of colors at its ends.
 */
final class CodeGraph {
  private static final int BYTES_PER_EDGE = 200;

  /** The bits of each check and the checks of each bit, once for each parallel edge. */
  private final int[][] checks;

  private final int[][] bits;
  private final IntPredicate punctured;

  private CodeGraph(int[][] checks, int length, IntPredicate punctured) {
    this.checks = checks;
    this.punctured = punctured;
    Checks.fitsInMemory("the analysis of this matrix", (double) BYTES_PER_EDGE * edges());
    bits = Adjacency.transpose(checks, length);
  }

  static CodeGraph of(LinearCode code) {
    int[][] checks = new int[code.parityCheck().rows()][];
    Arrays.setAll(checks, code.parityCheck()::row);
    return new CodeGraph(checks, code.length(), code::isPunctured);
  }

  static CodeGraph of(Protograph protograph) {
    int[][] counts = protograph.edges();
    int[] punctured = protograph.puncturedColumns();
    return new CodeGraph(
        Arrays.stream(counts).map(CodeGraph::repeatedColumns).toArray(int[][]::new),
        counts[0].length,
        column -> Arrays.binarySearch(punctured, column) >= 0);
  }

  int edges() {
    return Arrays.stream(checks).mapToInt(check -> check.length).sum();
  }

  /** Returns one type for all edges, which leaves only the degrees and the puncturing. */
  EdgeTypes byDegrees() {
    return types(bit -> 0, check -> 0);
  }

  /** Returns a type for each degree of a bit, so that each check keeps its mix of them. */
  EdgeTypes byMixOfDegrees() {
    return types(this::degreeColor, check -> 0);
  }

  /** Returns types that also keep each bit's mix of checks, which are told apart by their mixes. */
  EdgeTypes byMixOfChecks() {
    Map<List<Integer>, Integer> mixes = new HashMap<>();
    int[] colors = new int[checks.length];
    for (int check = 0; check < checks.length; check++) {
      List<Integer> mix =
          Arrays.stream(checks[check]).map(this::degreeColor).sorted().boxed().toList();
      colors[check] = mixes.computeIfAbsent(mix, fresh -> mixes.size());
    }
    return types(this::degreeColor, check -> colors[check]);
  }

  /** Returns the edges of the smallest graph that this one is a lifting of, which may be itself. */
  EdgeTypes byBaseGraph() {
    int length = bits.length;
    int[][] neighbors = new int[length + checks.length][];
    for (int check = 0; check < checks.length; check++) {
      neighbors[length + check] = checks[check];
    }
    for (int bit = 0; bit < length; bit++) {
      neighbors[bit] = Arrays.stream(bits[bit]).map(check -> length + check).toArray();
    }
    int[] colors =
        ColorRefinement.of(
            neighbors,
            IntStream.range(0, length).toArray(),
            IntStream.range(0, length).filter(punctured).toArray());
    return types(bit -> colors[bit], check -> colors[length + check]);
  }

  private int degreeColor(int bit) {
    return 2 * bits[bit].length + (punctured.test(bit) ? 1 : 0);
  }

  private EdgeTypes types(IntUnaryOperator bitColor, IntUnaryOperator checkColor) {
    record Ends(int bitColor, int checkColor) {}
    Map<Ends, Integer> types = new HashMap<>();
    List<List<Integer>> ofBits = new ArrayList<>();
    Arrays.stream(bits).forEach(bit -> ofBits.add(new ArrayList<>(bit.length)));
    List<List<Integer>> ofChecks = new ArrayList<>();
    for (int check = 0; check < checks.length; check++) {
      ofChecks.add(new ArrayList<>(checks[check].length));
      for (int bit : checks[check]) {
        Ends ends = new Ends(bitColor.applyAsInt(bit), checkColor.applyAsInt(check));
        Integer type = types.computeIfAbsent(ends, fresh -> types.size());
        ofChecks.get(check).add(type);
        ofBits.get(bit).add(type);
      }
    }
    ofChecks.removeIf(List::isEmpty);
    return new EdgeTypes(
        Math.max(1, types.size()), kinds(ofBits, punctured), kinds(ofChecks, check -> false));
  }

  /** Gathers the nodes whose edges have the same types. */
  private List<Kind> kinds(List<List<Integer>> typesOfNodes, IntPredicate unsent) {
    record Node(List<Integer> types, boolean punctured) {}
    Map<Node, Double> counts = new LinkedHashMap<>();
    for (int node = 0; node < typesOfNodes.size(); node++) {
      List<Integer> types = typesOfNodes.get(node).stream().sorted().toList();
      counts.merge(new Node(types, unsent.test(node)), 1.0, Double::sum);
    }
    List<Kind> kinds = new ArrayList<>();
    counts.forEach(
        (node, count) -> kinds.add(new Kind(count / bits.length, node.types(), node.punctured())));
    return kinds;
  }

  private static int[] repeatedColumns(int[] counts) {
    return IntStream.range(0, counts.length)
        .flatMap(column -> IntStream.generate(() -> column).limit(counts[column]))
        .toArray();
  }
}
