package twolayer.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import twolayer.code.Decoding;
import twolayer.internal.Checks;
import twolayer.internal.graph.Adjacency;
import twolayer.math.BinaryMatrix;
import twolayer.math.Bits;

/**
 * What is left of the decoding graph when the decoder stalls: the unknown bits, and their links. A
 * link holds the unknown bits of one slot that arrived, of one check, or of one block decoder.
 */
final class ResidualGraph {
  private final DecodingGraph graph;
  private final int[] values;

  /** The slots come first, and there are {@link #collisions} of them. */
  private final List<int[]> links = new ArrayList<>();

  private final int collisions;
  private final int[][] linksOfNode;

  ResidualGraph(DecodedFrame decoded, int[] received) {
    graph = decoded.graph();
    values = decoded.nodes;
    linkSlots(graph.checkedCopy(received));
    collisions = links.size();
    for (int user = 0; user < graph.users(); user++) {
      linkOuterCode(user);
    }
    requireStalled(received);
    linksOfNode = Adjacency.transpose(links.toArray(int[][]::new), values.length);
  }

  /** Returns the connected components, in the order of their first nodes. */
  List<StoppingSet> components() {
    List<StoppingSet> components = new ArrayList<>();
    boolean[] reached = new boolean[values.length];
    boolean[] followed = new boolean[links.size()];
    for (int node : unknown(IntStream.range(0, values.length))) {
      if (!reached[node]) {
        int[] nodes = spreadFrom(node, reached, followed);
        components.add(new StoppingSet(kindOf(nodes), nodes, graph));
      }
    }
    return components;
  }

  private void linkSlots(int[] received) {
    for (int slot = 0; slot < received.length; slot++) {
      int[] nodes = graph.nodesIn(slot);
      int[] unknown = unknown(Arrays.stream(nodes));
      if (received[slot] != Bits.ERASED) {
        int unexplained = received[slot] - ones(Arrays.stream(nodes));
        if (unexplained < 0 || unexplained > unknown.length) {
          throw contradiction("the sum of slot " + slot);
        }
        links.add(unknown);
      }
    }
  }

  private void linkOuterCode(int user) {
    int first = graph.firstNode(user);
    BinaryMatrix checks = graph.user(user).code().parityCheck();
    boolean peeling = graph.user(user).decoding() == Decoding.PEELING;
    for (int check = 0; check < checks.rows(); check++) {
      int[] nodes = Arrays.stream(checks.row(check)).map(bit -> first + bit).toArray();
      int[] unknown = unknown(Arrays.stream(nodes));
      if (unknown.length == 0 && ones(Arrays.stream(nodes)) % 2 == 1) {
        throw contradiction("check " + check + " of user " + user);
      }
      if (peeling) {
        links.add(unknown);
      }
    }
    if (!peeling) {
      links.add(unknown(IntStream.range(first, first + checks.columns())));
    }
  }

  /** Refuses values other than those on which an erasure decoder ends, under either slot rule. */
  private void requireStalled(int[] received) {
    int[] last = ErasureDecoder.create().decode(graph, received).nodes;
    if (Arrays.equals(values, last)
        || Arrays.equals(values, ErasureDecoder.singleton().decode(graph, received).nodes)) {
      return;
    }
    if (IntStream.range(0, values.length)
        .anyMatch(node -> values[node] != Bits.ERASED && values[node] != last[node])) {
      throw Checks.refusal(
          "stopping sets are those of the erasure decoder, but this result has bits that it does"
              + " not find, and they may be guesses; decode the sums with ErasureDecoder, or count"
              + " the losses with Frame.lostBits");
    }
    throw Checks.refusal(
        "stopping sets need a decoder that has stalled, but the erasure decoder recovers more bits;"
            + " decode without an iteration limit");
  }

  private int[] spreadFrom(int start, boolean[] reached, boolean[] followed) {
    List<Integer> queue = new ArrayList<>(List.of(start));
    reached[start] = true;
    for (int next = 0; next < queue.size(); next++) {
      for (int link : linksOfNode[queue.get(next)]) {
        if (followed[link]) {
          continue;
        }
        followed[link] = true;
        for (int node : links.get(link)) {
          if (!reached[node]) {
            reached[node] = true;
            queue.add(node);
          }
        }
      }
    }
    return queue.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  private StoppingSet.Kind kindOf(int[] nodes) {
    int[] touched =
        Arrays.stream(nodes).flatMap(node -> Arrays.stream(linksOfNode[node])).toArray();
    if (Arrays.stream(touched).anyMatch(link -> link < collisions)) {
      return StoppingSet.Kind.COLLISION;
    }
    boolean cycle =
        Arrays.stream(nodes).allMatch(node -> linksOfNode[node].length == 2)
            && Arrays.stream(touched).allMatch(link -> links.get(link).length == 2);
    return cycle ? StoppingSet.Kind.CYCLE : StoppingSet.Kind.ERASURE;
  }

  private int[] unknown(IntStream nodes) {
    return nodes.filter(node -> values[node] == Bits.ERASED).toArray();
  }

  private int ones(IntStream nodes) {
    return (int) nodes.filter(node -> values[node] == 1).count();
  }

  private static IllegalArgumentException contradiction(String constraint) {
    return Checks.refusal(
        "the decoded bits contradict %s, so bits or sums are wrong, as under noise; stopping sets"
            + " hold only erased bits, so count the losses with Frame.lostBits",
        constraint);
  }
}
