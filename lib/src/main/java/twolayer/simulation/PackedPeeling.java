package twolayer.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import twolayer.internal.run.Workers;
import twolayer.math.BinaryMatrix;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.FrameBatch;
import twolayer.scheme.SlotRule;

/**
 * The fast engine: peels 64 frames at once, with one word operation for all of them.
 *
 * <p>It is a shortcut for simulation and no receiver, since it looks at the bits that were sent and
 * tracks only which are still unknown. Peeling ends in the same state under any schedule, so it
 * loses exactly the bits that the paper's decoder loses. That leaves it free to use each recovered
 * bit at once, and to drop each node that has nothing more to give.
 */
final class PackedPeeling implements Engine {
  private final boolean singletonsOnly;

  /** The rows of each parity-check matrix that was met. */
  private final Map<BinaryMatrix, int[][]> rows =
      Collections.synchronizedMap(new IdentityHashMap<>());

  PackedPeeling(SlotRule rule) {
    singletonsOnly = rule == SlotRule.SINGLETON;
  }

  @Override
  public long decode(FrameBatch batch, long[] unknown, Trial trial) {
    Arrays.fill(unknown, -1L >>> -batch.frames());
    OpenSlots slots = new OpenSlots(batch);
    OpenChecks[] users = new OpenChecks[batch.graph().users()];
    Arrays.setAll(users, user -> new OpenChecks(batch.graph(), user));
    long progressing;
    do {
      Workers.stopIfInterrupted();
      progressing = slots.sweep(unknown);
      for (OpenChecks user : users) {
        progressing |= user.sweep(unknown);
      }
    } while (progressing != 0);
    return ~Arrays.stream(unknown).reduce(0, (a, b) -> a | b);
  }

  /** The slots that still hold a collision in some lane. */
  private final class OpenSlots {
    private final FrameBatch batch;

    /** Open slot i carries nodes[start[i]] to nodes[end[i] - 1], and was heard in some lanes. */
    private final int[] nodes;

    private final int[] start;
    private final int[] end;
    private final long[] heard;
    private int count;

    /** Slots of equal degree go together, so that the processor predicts where each loop ends. */
    OpenSlots(FrameBatch batch) {
      this.batch = batch;
      count = batch.graph().slots();
      start = new int[count];
      end = new int[count];
      heard = new long[count];
      int[] nextSlot = new int[batch.graph().users() + 2];
      int[] nextNode = new int[nextSlot.length];
      for (int slot = 0; slot < count; slot++) {
        nextSlot[batch.graph().degree(slot) + 1]++;
      }
      for (int degree = 1; degree < nextSlot.length; degree++) {
        nextNode[degree] = nextNode[degree - 1] + (degree - 1) * nextSlot[degree];
        nextSlot[degree] += nextSlot[degree - 1];
      }
      nodes = new int[nextNode[nextNode.length - 1]];
      for (int slot = 0; slot < count; slot++) {
        int[] inSlot = batch.graph().nodesIn(slot);
        int place = nextSlot[inSlot.length]++;
        start[place] = nextNode[inSlot.length];
        nextNode[inSlot.length] += inSlot.length;
        end[place] = nextNode[inSlot.length];
        heard[place] = ~batch.erased(slot);
        System.arraycopy(inSlot, 0, nodes, start[place], inSlot.length);
      }
    }

    /**
     * Resolves each slot whose unknown bits are all 0 or all 1, or under singleton decoding each
     * that has just one; returns the lanes that gained.
     */
    long sweep(long[] unknown) {
      long gained = 0;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int from = start[i];
        int to = end[i];
        long open = 0;
        long stuck = 0;
        if (singletonsOnly) {
          for (int edge = from; edge < to; edge++) {
            stuck |= open & unknown[nodes[edge]];
            open |= unknown[nodes[edge]];
          }
        } else {
          long zeros = 0;
          long ones = 0;
          for (int edge = from; edge < to; edge++) {
            int node = nodes[edge];
            zeros |= unknown[node] & ~batch.sent(node);
            ones |= unknown[node] & batch.sent(node);
          }
          open = zeros | ones;
          stuck = zeros & ones;
        }
        long resolved = heard[i] & open & ~stuck;
        if (resolved != 0) {
          gained |= resolved;
          for (int edge = from; edge < to; edge++) {
            unknown[nodes[edge]] &= ~resolved;
          }
        }
        if ((heard[i] & stuck) != 0) {
          start[kept] = from;
          end[kept] = to;
          heard[kept++] = heard[i];
        }
      }
      count = kept;
      return gained;
    }
  }

  /** The checks of one user that still have two unknown bits in some lane. */
  private final class OpenChecks {
    private final int firstNode;
    private final int[][] checks;
    private final int[] open;
    private int count;

    OpenChecks(DecodingGraph graph, int user) {
      firstNode = graph.firstNode(user);
      checks =
          rows.computeIfAbsent(
              graph.user(user).code().parityCheck(),
              matrix ->
                  IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(int[][]::new));
      open = IntStream.range(0, checks.length).toArray();
      count = checks.length;
    }

    /** Resolves each check that has one unknown bit; returns the lanes that gained. */
    long sweep(long[] unknown) {
      long gained = 0;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int[] bits = checks[open[i]];
        long once = 0;
        long twice = 0;
        for (int bit : bits) {
          twice |= once & unknown[firstNode + bit];
          once |= unknown[firstNode + bit];
        }
        long resolved = once & ~twice;
        if (resolved != 0) {
          gained |= resolved;
          for (int bit : bits) {
            unknown[firstNode + bit] &= ~resolved;
          }
        }
        if (twice != 0) {
          open[kept++] = open[i];
        }
      }
      count = kept;
      return gained;
    }
  }
}
