package twolayer.analysis.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import twolayer.internal.run.Workers;

/**
 * Splits the colors of a graph's nodes until any two nodes of one color have equally many neighbors
 * of each color. All copies of a node of a base graph then still share a color, in whatever order a
 * lifted matrix lists them, and density evolution cannot tell nodes of one color apart.
 *
 * <p>Only the smaller part of a split color is used to split others, which takes O(edges · log
 * nodes) steps even on a long chain.
 */
final class ColorRefinement {
  private final int[][] neighbors;
  private final int[] colors;

  /** Color c holds the nodes order[start[c]] to order[end[c] − 1]. Places is the inverse. */
  private final int[] order;

  private final int[] places;
  private final int[] start;
  private final int[] end;
  private final int[] marked;
  private final int[] hits;
  private final Deque<Integer> pending = new ArrayDeque<>(List.of(0));
  private int count = 1;

  private ColorRefinement(int[][] neighbors) {
    this.neighbors = neighbors;
    int nodes = neighbors.length;
    colors = new int[nodes];
    order = IntStream.range(0, nodes).toArray();
    places = order.clone();
    start = new int[nodes];
    end = new int[nodes];
    end[0] = nodes;
    marked = new int[nodes];
    hits = new int[nodes];
  }

  /**
   * Returns each node's color in the coarsest such coloring.
   *
   * @param neighbors of each node, once for each parallel edge
   * @param sets sets of nodes, none of which may share a color with a node outside it
   */
  static int[] of(int[][] neighbors, int[]... sets) {
    ColorRefinement refinement = new ColorRefinement(neighbors);
    Arrays.stream(sets).forEach(refinement::separate);
    while (!refinement.pending.isEmpty()) {
      Workers.stopIfInterrupted();
      refinement.splitBy(refinement.pending.remove());
    }
    return refinement.colors;
  }

  /** Separates the nodes with at least 1, 2, ... neighbors of a color from the others. */
  private void splitBy(int color) {
    List<IntStream.Builder> layers = new ArrayList<>();
    for (int place = start[color]; place < end[color]; place++) {
      for (int node : neighbors[order[place]]) {
        if (hits[node] == layers.size()) {
          layers.add(IntStream.builder());
        }
        layers.get(hits[node]++).add(node);
      }
    }
    for (IntStream.Builder layer : layers) {
      int[] nodes = layer.build().toArray();
      Arrays.stream(nodes).forEach(node -> hits[node] = 0);
      separate(nodes);
    }
  }

  private void separate(int[] nodes) {
    for (int node : nodes) {
      int front = start[colors[node]] + marked[colors[node]]++;
      int other = order[front];
      order[places[node]] = other;
      places[other] = places[node];
      order[front] = node;
      places[node] = front;
    }
    for (int node : nodes) {
      int color = colors[node];
      int cut = start[color] + marked[color];
      marked[color] = 0;
      if (cut > start[color] && cut < end[color]) {
        recolorSmallerPart(color, cut);
      }
    }
  }

  private void recolorSmallerPart(int color, int cut) {
    int fresh = count++;
    if (cut - start[color] <= end[color] - cut) {
      start[fresh] = start[color];
      end[fresh] = cut;
      start[color] = cut;
    } else {
      start[fresh] = cut;
      end[fresh] = end[color];
      end[color] = cut;
    }
    for (int place = start[fresh]; place < end[fresh]; place++) {
      colors[order[place]] = fresh;
    }
    pending.add(fresh);
  }
}
