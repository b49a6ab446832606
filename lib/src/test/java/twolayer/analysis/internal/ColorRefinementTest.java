package twolayer.analysis.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.math.RandomStreams;

class ColorRefinementTest {
  @Test
  void agreesWithRefiningAllNodesRoundByRound() {
    RandomGenerator random = RandomStreams.of(1);
    for (int trial = 0; trial < 300; trial++) {
      int nodes = random.nextInt(2, 25);
      IntStream.Builder[] lists = new IntStream.Builder[nodes];
      Arrays.setAll(lists, node -> IntStream.builder());
      for (int edge = random.nextInt(2 * nodes); edge > 0; edge--) {
        int from = random.nextInt(nodes);
        int to = random.nextInt(nodes);
        lists[from].add(to);
        lists[to].add(from);
      }
      int[][] graph = Arrays.stream(lists).map(l -> l.build().toArray()).toArray(int[][]::new);
      int[] colors = new int[nodes];
      colors[0] = 1;
      for (int round = 0; round < nodes; round++) {
        int[] old = colors;
        colors =
            byFirstNode(
                nodes,
                node ->
                    old[node]
                        + " "
                        + Arrays.stream(graph[node]).map(v -> old[v]).sorted().boxed().toList());
      }
      int[] refined = ColorRefinement.of(graph, new int[] {0});
      assertArrayEquals(colors, byFirstNode(nodes, node -> refined[node]));
    }
  }

  /** Round by round, this would take 50,000 rounds. */
  @Test
  void aLongPathKeepsOnlyItsMirrorImage() {
    int nodes = 100_000;
    int[][] path = new int[nodes][];
    Arrays.setAll(path, v -> IntStream.of(v - 1, v + 1).filter(w -> w >= 0 && w < nodes).toArray());
    assertEquals(nodes / 2, Arrays.stream(ColorRefinement.of(path)).distinct().count());
  }

  private static int[] byFirstNode(int nodes, IntFunction<Object> color) {
    List<Object> colors = IntStream.range(0, nodes).mapToObj(color).toList();
    return colors.stream().mapToInt(colors::indexOf).toArray();
  }
}
