package twolayer.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import twolayer.internal.run.Workers;
import twolayer.math.BinaryMatrix;
import twolayer.math.RandomStreams;

/**
 * Gives each edge of a protograph a shift, one after another, such that the shortest cycle through
 * its copies is as long as the earlier shifts allow. This is progressive edge growth on circulants.
 */
final class ShiftSearch {
  private static final int MOST_FIRST_COPIES = 8;
  private static final int MOST_TRIALS = 16;

  /** The length of every path that is not found. Circulants seldom allow cycles above 12. */
  private static final int FAR = 11;

  /** Leads from copy i of a node to copy (i + step) mod Z of another. */
  private record Link(int node, int step) {}

  private final int rows;
  private final int lifting;

  /** The nodes are the protograph's checks and then its bits. Copy i of node v is v Z + i. */
  private final List<List<Link>> links = new ArrayList<>();

  private final int[] distances;
  private final int[] queue;
  private int reached;

  private ShiftSearch(int rows, int columns, int lifting) {
    this.rows = rows;
    this.lifting = lifting;
    IntStream.range(0, rows + columns).forEach(node -> links.add(new ArrayList<>()));
    distances = new int[(rows + columns) * lifting];
    Arrays.fill(distances, FAR);
    queue = new int[distances.length];
  }

  /** Returns the divisor of a lifting that so many parallel edges are first spread over, or 1. */
  static int firstLifting(int parallel, int lifting) {
    return IntStream.rangeClosed(parallel, MOST_FIRST_COPIES)
        .filter(copies -> parallel > 1 && lifting % copies == 0 && copies * copies <= lifting)
        .max()
        .orElse(1);
  }

  /** Returns a lifting of a protograph, as a larger protograph without parallel edges. */
  static int[][] spread(int[][] edges, int copies, RandomGenerator random) {
    BinaryMatrix lifted = QuasiCyclicCode.lift(draw(edges, copies, random), copies);
    int[][] spread = new int[lifted.rows()][lifted.columns()];
    for (int row = 0; row < spread.length; row++) {
      for (int column : lifted.row(row)) {
        spread[row][column] = 1;
      }
    }
    return spread;
  }

  /** Returns the shifts of each block. Bits of low degree, whose cycles harm most, choose first. */
  static int[][][] draw(int[][] edges, int lifting, RandomGenerator random) {
    int columns = edges[0].length;
    ShiftSearch search = new ShiftSearch(edges.length, columns, lifting);
    int[][][] shifts = new int[edges.length][columns][];
    Comparator<Integer> byDegree =
        Comparator.comparingInt(column -> Arrays.stream(edges).mapToInt(row -> row[column]).sum());
    for (int column : IntStream.range(0, columns).boxed().sorted(byDegree).toList()) {
      for (int row = 0; row < edges.length; row++) {
        shifts[row][column] = new int[edges[row][column]];
        for (int edge = 0; edge < edges[row][column]; edge++) {
          shifts[row][column][edge] = search.add(row, search.rows + column, random);
        }
      }
    }
    return shifts;
  }

  /**
   * The distance between an edge's ends bounds its cycles. A cycle through several of its copies
   * may be shorter, so the best shifts by that bound are tried in place.
   */
  private int add(int check, int bit, RandomGenerator random) {
    Workers.stopIfInterrupted();
    explore(check * lifting, -1);
    int[] bounds = Arrays.copyOfRange(distances, bit * lifting, (bit + 1) * lifting);
    int[] shifts = IntStream.range(0, lifting).toArray();
    RandomStreams.shuffle(shifts, random);
    int[] candidates =
        IntStream.iterate(FAR, bound -> bound > 1, bound -> bound - 2)
            .flatMap(bound -> Arrays.stream(shifts).filter(shift -> bounds[shift] == bound))
            .limit(MOST_TRIALS)
            .toArray();
    int best = candidates[0];
    int longest = 0;
    for (int at = 0; at < candidates.length && bounds[candidates[at]] > longest; at++) {
      int end = bit * lifting + candidates[at];
      link(check, bit, candidates[at]);
      explore(check * lifting, end);
      if (distances[end] > longest) {
        longest = distances[end];
        best = candidates[at];
      }
      unlinkLast(check);
      unlinkLast(bit);
    }
    link(check, bit, best);
    return best;
  }

  private void link(int check, int bit, int shift) {
    links.get(check).add(new Link(bit, shift));
    links.get(bit).add(new Link(check, lifting - shift));
  }

  private void unlinkLast(int node) {
    links.get(node).remove(links.get(node).size() - 1);
  }

  /** Finds the distances from a root, without its edge to one neighbor. */
  private void explore(int root, int avoided) {
    Arrays.stream(queue, 0, reached).forEach(copy -> distances[copy] = FAR);
    reached = 0;
    queue[reached++] = root;
    distances[root] = 0;
    for (int head = 0; head < reached && distances[queue[head]] + 2 < FAR; head++) {
      int copy = queue[head];
      for (Link link : links.get(copy / lifting)) {
        int next = link.node() * lifting + (copy + link.step()) % lifting;
        if (distances[next] == FAR && !(copy == root && next == avoided)) {
          distances[next] = distances[copy] + 1;
          queue[reached++] = next;
        }
      }
    }
  }
}
