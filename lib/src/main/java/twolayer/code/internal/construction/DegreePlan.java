package twolayer.code.internal.construction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import twolayer.code.LdpcEnsemble;
import twolayer.internal.Checks;
import twolayer.internal.Rounding;

/**
 * The degree of every bit and check of a code of one length, bits in ascending order. Both sides
 * follow their distributions by largest remainder; then checks gain or lose edges until they match.
 */
public final class DegreePlan {
  // The graph, the matrix, the encoder and their working copies, at the moment when most are alive.
  private static final double BYTES_PER_NODE = 110;
  private static final double BYTES_PER_EDGE = 32;

  final int[] bitDegrees;
  final int[] checkDegrees;
  final int edges;

  /** No two bits up to this degree may share two checks. As a rule that is all bits. */
  final int highestLightDegree;

  /** Edge growth spreads the bits up to this degree evenly over the checks. */
  final int highestEvenDegree;

  private final int surplus;

  DegreePlan(LdpcEnsemble ensemble, int length) {
    int checks = (int) Math.max(1, length - Rounding.nearest(length * ensemble.rate()));
    if (checks == length) {
      throw Checks.refusal(
          "length %d leaves no message bit at the outer rate %s; choose a longer code",
          length, (float) ensemble.rate());
    }
    bitDegrees = ensemble.lambda().toNodePerspective().degreesOf(length);
    checkDegrees = ensemble.rho().toNodePerspective().degreesOf(checks);
    edges = Arrays.stream(bitDegrees).sum();
    requireMemory(length, checks, edges);
    surplus = edges - Arrays.stream(checkDegrees).sum();
    matchEdges();
    highestLightDegree = new Crowding(bitDegrees, checkDegrees).highestLightDegree();
    highestEvenDegree = DegreeMix.highestEvenDegree(ensemble);
    if (!hasHeavyBits()) {
      requireEnoughPairs(bitDegrees, checks, "checks");
      requireEnoughPairs(checkDegrees, length, "bits");
    }
  }

  /** Refuses a sparse code that cannot fit in the heap. */
  public static void requireMemory(long length, long checks, long edges) {
    Checks.fitsInMemory(
        "a code of length " + length, BYTES_PER_NODE * (length + checks) + BYTES_PER_EDGE * edges);
  }

  List<String> adjustments() {
    List<String> adjustments = new ArrayList<>();
    if (surplus != 0) {
      adjustments.add(
          String.format(
              Locale.ROOT,
              "the checks have %d %s %s than rho gives them, to match the %d edges of the bits",
              Math.abs(surplus),
              Math.abs(surplus) == 1 ? "edge" : "edges",
              surplus > 0 ? "more" : "fewer",
              edges));
    }
    if (hasHeavyBits()) {
      adjustments.add(
          "these degrees are too high to avoid every 4-cycle; those that are left pass through a bit"
              + " of a degree above "
              + highestLightDegree);
    }
    return adjustments;
  }

  private boolean hasHeavyBits() {
    return highestLightDegree < bitDegrees[bitDegrees.length - 1];
  }

  /** The lightest checks gain an edge in turn, or the heaviest lose one, but never their last. */
  private void matchEdges() {
    int checks = checkDegrees.length;
    for (int turn = 0; turn < surplus; turn++) {
      checkDegrees[turn % checks]++;
    }
    int excess = -surplus;
    for (int check = checks - 1; excess > 0; check = Math.floorMod(check - 1, checks)) {
      if (checkDegrees[check] > 1) {
        checkDegrees[check]--;
        excess--;
      }
    }
  }

  /** Without 4-cycles, no two nodes on one side share a pair of neighbors on the other. */
  private void requireEnoughPairs(int[] degrees, int neighbors, String neighborName) {
    long needed = Arrays.stream(degrees).mapToLong(DegreePlan::pairs).sum();
    if (needed > pairs(neighbors)) {
      throw Checks.refusal(
          "no code of length %d has these degrees and no 4-cycles: it needs %d pairs of %s, and"
              + " there are %d; choose a longer code or lower degrees",
          bitDegrees.length, needed, neighborName, pairs(neighbors));
    }
  }

  private static long pairs(int count) {
    return count * (count - 1L) / 2;
  }
}
