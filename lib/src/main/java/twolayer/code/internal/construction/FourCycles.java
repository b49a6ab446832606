package twolayer.code.internal.construction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import twolayer.internal.Checks;
import twolayer.internal.run.Progress;
import twolayer.internal.run.Workers;

/**
 * Removes double edges and 4-cycles by swapping each faulty edge with a random other one. A repair
 * leaves no new fault behind, so one pass over the bits is enough.
 *
 * <p>A 4-cycle counts as a fault only if both of its bits are light; see {@link Crowding}.
 *
 * <p>A swap may close a cycle of length 6, and so undo the work of edge growth. The first bits of a
 * graph can therefore be spared: their edges move only where moving those of other bits fails.
 */
final class FourCycles {
  /** After so many failed swaps, one that only moves the fault to another edge is accepted too. */
  private static final int STRICT_TRIES = 20;

  /** After so many, a swap may also move an edge of a spared bit. */
  private static final int SPARING_TRIES = 1_000;

  /** After so many, a swap may also change which degrees are joined. */
  static final int FAITHFUL_TRIES = 2_000;

  private static final int MOST_TRIES = 200_000;
  private static final int NONE = -1;

  private final TannerGraph graph;
  private final RandomGenerator random;
  private final int[] bitOfEdge;
  private final int sparedEdges;
  private final boolean[] light;
  private final boolean[] marked;

  private FourCycles(
      TannerGraph graph, int highestLightDegree, int sparedBits, RandomGenerator random) {
    this.graph = graph;
    this.random = random;
    bitOfEdge = TannerGraph.edgeEnds(graph.bitDegrees);
    sparedEdges = Arrays.stream(graph.bitDegrees, 0, sparedBits).sum();
    light = new boolean[graph.bitDegrees.length];
    for (int bit = 0; bit < light.length; bit++) {
      light[bit] = graph.bitDegrees[bit] <= highestLightDegree;
    }
    marked = new boolean[light.length];
  }

  static void remove(
      TannerGraph graph, int highestLightDegree, int sparedBits, RandomGenerator random) {
    FourCycles cycles = new FourCycles(graph, highestLightDegree, sparedBits, random);
    try (Progress progress = Progress.start("Removing 4-cycles")) {
      int[] suspects =
          Dealing.sortedBy(cycles.faultyBits().stream().toArray(), bit -> bit < sparedBits ? 1 : 0);
      for (int done = 0; done < suspects.length; done++) {
        int bit = suspects[done];
        Workers.stopIfInterrupted();
        for (int check = cycles.faultyCheck(bit); check != NONE; check = cycles.faultyCheck(bit)) {
          cycles.repair(bit, check);
        }
        progress.update((double) done / suspects.length, "");
      }
    }
  }

  /** Looks two steps out from each check, which is far less work than three from each bit. */
  private BitSet faultyBits() {
    BitSet faulty = new BitSet();
    int[] reachedFrom = new int[graph.bitsOfCheck.length];
    int[] reachedBy = new int[reachedFrom.length];
    Arrays.fill(reachedFrom, NONE);
    for (int check = 0; check < reachedFrom.length; check++) {
      Workers.stopIfInterrupted();
      for (int bit : graph.bitsOfCheck[check]) {
        if (marked[bit]) {
          faulty.set(bit);
        }
        marked[bit] = true;
        if (light[bit]) {
          for (int next : graph.checksOfBit[bit]) {
            if (next != check && reachedFrom[next] == check) {
              faulty.set(bit);
              faulty.set(reachedBy[next]);
            }
            reachedFrom[next] = check;
            reachedBy[next] = bit;
          }
        }
      }
      unmark(check);
    }
    return faulty;
  }

  private int faultyCheck(int bit) {
    for (int check : graph.checksOfBit[bit]) {
      if (isFaulty(bit, check)) {
        return check;
      }
    }
    return NONE;
  }

  private void repair(int faultyBit, int faultyCheck) {
    int bit = faultyBit;
    int check = faultyCheck;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Workers.stopIfInterrupted();
      int firstEdge = tries < SPARING_TRIES && bit >= bitOfEdge[sparedEdges] ? sparedEdges : 0;
      int otherBit = bitOfEdge[firstEdge + random.nextInt(bitOfEdge.length - firstEdge)];
      int otherCheck = graph.checksOfBit[otherBit][random.nextInt(graph.bitDegrees[otherBit])];
      if (tries < FAITHFUL_TRIES && !keepsDegreePairs(bit, check, otherBit, otherCheck)) {
        continue;
      }
      graph.swap(bit, check, otherBit, otherCheck);
      boolean stillFaulty = isFaulty(bit, otherCheck);
      boolean hopeless = stillFaulty && tries < STRICT_TRIES;
      boolean otherFaulty = hopeless || isFaulty(otherBit, check);
      if (!stillFaulty && !otherFaulty) {
        return;
      }
      if (tries < STRICT_TRIES || (stillFaulty && otherFaulty)) {
        graph.swap(bit, otherCheck, otherBit, check);
      } else if (stillFaulty) {
        check = otherCheck;
      } else {
        bit = otherBit;
      }
    }
    throw Checks.refusal(
        "found no code of length %d with these degrees and no 4-cycles in %,d swaps; choose a"
            + " longer code or lower degrees",
        graph.checksOfBit.length, MOST_TRIES);
  }

  /**
   * Most faults join a bit and a check of high degree. Free swaps would thin such edges out, and
   * the code would fall well short of its ensemble's threshold.
   */
  private boolean keepsDegreePairs(int bit, int check, int otherBit, int otherCheck) {
    return graph.bitDegrees[bit] == graph.bitDegrees[otherBit] || graph.areAlike(check, otherCheck);
  }

  /** Tells whether an edge is double, or another bit of its check shares a second check with it. */
  private boolean isFaulty(int bit, int check) {
    int copies = 0;
    for (int own : graph.checksOfBit[bit]) {
      copies += own == check ? 1 : 0;
    }
    if (copies > 1 || !light[bit]) {
      return copies > 1;
    }
    for (int other : graph.bitsOfCheck[check]) {
      marked[other] = light[other];
    }
    marked[bit] = false;
    boolean faulty = reachesMarked(bit, check);
    unmark(check);
    return faulty;
  }

  private boolean reachesMarked(int bit, int exceptCheck) {
    for (int check : graph.checksOfBit[bit]) {
      if (check != exceptCheck) {
        for (int next : graph.bitsOfCheck[check]) {
          if (marked[next]) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private void unmark(int check) {
    for (int bit : graph.bitsOfCheck[check]) {
      marked[bit] = false;
    }
  }
}
