package twolayer.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twolayer.internal.belief.LaneGraph;
import twolayer.internal.belief.Lanes;
import twolayer.math.RandomStreams;

/**
 * Many slots, or many checks, that share no bit, side by side in the decoder's lanes. Each time
 * they answer, their inputs are drawn afresh from the bits' edges of the same type, and each of
 * those edges draws a fresh answer. So no message ever meets its own past, as in an infinite frame.
 */
final class NodeSamples implements Samples {
  // An input within these limits, times any answer, stays within the lanes' limit on totals.
  // Positive numbers are ordered like their bits, which can be limited without a branch.
  private static final int WEAKEST = Float.floatToRawIntBits(0x1p-30f);
  private static final int STRONGEST = Float.floatToRawIntBits(0x1p30f);

  /** Some nodes that are alike, with the type of each of their edges. */
  record Batch(int nodes, List<Integer> types) {}

  private final LaneGraph graph;
  private final int width;
  private final int shift;

  /** The node of the graph that holds each batch's first nodes, one to a lane. */
  private final int[] firstNodes;

  /** For each type, the bits' edges, shuffled, and the nodes' sockets as bit · width + lane. */
  private final int[][] edges;

  private final int[][] sockets;
  private final float[][] inputs;

  /**
   * Lays the nodes out.
   *
   * @param edgeTypes the type of each of the bits' edges
   */
  NodeSamples(
      Lanes lanes,
      boolean slots,
      List<Batch> batches,
      int types,
      int[] edgeTypes,
      RandomGenerator random) {
    width = lanes.width();
    shift = Integer.numberOfTrailingZeros(width);
    firstNodes = new int[batches.size()];
    List<int[]> nodes = new ArrayList<>();
    IntStream.Builder[] places = builders(types);
    int bits = 0;
    for (int batch = 0; batch < batches.size(); batch++) {
      List<Integer> typesOfNode = batches.get(batch).types;
      firstNodes[batch] = nodes.size();
      for (int node = 0; node < batches.get(batch).nodes; node++) {
        if (node % width == 0) {
          nodes.add(IntStream.range(bits, bits + typesOfNode.size()).toArray());
          bits += typesOfNode.size();
        }
        int bit = bits - typesOfNode.size();
        for (int type : typesOfNode) {
          places[type].add(bit++ * width + node % width);
        }
      }
    }
    int[][] rows = nodes.toArray(int[][]::new);
    List<LaneGraph.Word> checks = slots ? List.of() : List.of(new LaneGraph.Word(0, rows));
    graph =
        new LaneGraph(
            lanes,
            bits,
            checks,
            slots ? rows : new int[0][],
            /* byPattern= */ false,
            /* flooding= */ false);
    IntStream.Builder[] edgesOfType = builders(types);
    for (int edge = 0; edge < edgeTypes.length; edge++) {
      edgesOfType[edgeTypes[edge]].add(edge);
    }
    edges = arrays(edgesOfType);
    Arrays.stream(edges).forEach(list -> RandomStreams.shuffle(list, random));
    sockets = arrays(places);
    inputs = new float[types][];
    Arrays.setAll(inputs, type -> new float[sockets[type].length]);
  }

  /** Gives a slot of a batch the logarithms of its likelihoods. */
  void setTable(int batch, int node, double[] logs, int rows) {
    graph.setTable(
        firstNodes[batch] + (node >> shift), node & (width - 1), LaneGraph.table(logs, rows), rows);
  }

  @Override
  public void answer(float[] fromBits, float[] toBits, RandomGenerator random) {
    IntStream.range(0, width).forEach(graph::start);
    for (int type = 0; type < edges.length; type++) {
      draw(edges[type], fromBits, inputs[type], random);
      graph.setTotals(sockets[type], inputs[type]);
    }
    graph.sweepSlots();
    graph.sweepChecks();
    for (int type = 0; type < edges.length; type++) {
      graph.divideTotals(sockets[type], inputs[type]);
      deal(inputs[type], edges[type], toBits, random);
    }
  }

  /** Reads the messages on some edges round and round, from a random one on. */
  private static void draw(int[] edges, float[] messages, float[] inputs, RandomGenerator random) {
    if (edges.length == 0) {
      Arrays.fill(inputs, 1);
      return;
    }
    int from = random.nextInt(edges.length);
    for (int done = 0; done < inputs.length; from = 0) {
      int count = Math.min(inputs.length - done, edges.length - from);
      for (int i = 0; i < count; i++) {
        int bits = Float.floatToRawIntBits(messages[edges[from + i]]);
        inputs[done + i] = Float.intBitsToFloat(Math.max(WEAKEST, Math.min(STRONGEST, bits)));
      }
      done += count;
    }
  }

  /** Deals answers out to some edges in the same way. */
  private static void deal(float[] answers, int[] edges, float[] messages, RandomGenerator random) {
    if (answers.length == 0) {
      return;
    }
    int from = random.nextInt(answers.length);
    for (int done = 0; done < edges.length; from = 0) {
      int count = Math.min(edges.length - done, answers.length - from);
      for (int i = 0; i < count; i++) {
        messages[edges[done + i]] = answers[from + i];
      }
      done += count;
    }
  }

  private static IntStream.Builder[] builders(int count) {
    return Stream.generate(IntStream::builder).limit(count).toArray(IntStream.Builder[]::new);
  }

  private static int[][] arrays(IntStream.Builder[] lists) {
    return Arrays.stream(lists).map(list -> list.build().toArray()).toArray(int[][]::new);
  }
}
