package twolayer.code.internal.construction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import twolayer.code.LdpcEnsemble;
import twolayer.internal.run.Workers;

/**
 * Settles which degrees meet, before any edge is grown. A check of degree d has d places, and each
 * place is kept for one group of bits.
 *
 * <p>The bits of up to three times the lowest degree form one group, and are spread evenly over
 * their places. That keeps the weakest of them apart, and moves the threshold little. Heavier bits
 * must not be spread evenly: decoding may start only at the checks that hold several of them. So
 * each higher degree is a group of its own, and is dealt as density evolution assumes: a check of
 * degree d holds k bits of a group with the share p of all edges with probability C(d, k)
 * p<sup>k</sup> (1 − p)<sup>d − k</sup>, and likewise for the degrees of a bit's checks.
 *
 * <p>If the degrees of the checks differ by at most one, all bits form one group. Seeded results
 * rest on both limits.
 */
final class DegreeMix {
  /** The first group reaches up to this multiple of the lowest degree. */
  private static final int FIRST_GROUP_SPAN = 3;

  private DegreeMix() {}

  /** Returns the degree up to which bits belong to the first group. */
  static int highestEvenDegree(LdpcEnsemble ensemble) {
    int spread = ensemble.rho().maxDegree() - ensemble.rho().fractions().firstKey();
    return spread <= 1
        ? ensemble.lambda().maxDegree()
        : FIRST_GROUP_SPAN * ensemble.lambda().fractions().firstKey();
  }

  /**
   * Returns the places of each group in ascending degree, as their checks. A group has one for each
   * of its edges, and in their order. Among checks of one degree, the least full comes first.
   */
  static List<int[]> places(DegreePlan plan, RandomGenerator random) {
    List<int[]> groups = groups(plan);
    if (groups.size() == 1) {
      return List.of(Dealing.evenDeck(plan.checkDegrees, random));
    }
    int[] edges = groups.stream().mapToInt(group -> Arrays.stream(group).sum()).toArray();
    int[][] groupsOfCheck = Dealing.hands(plan.checkDegrees, edges, random);
    List<int[]> places = new ArrayList<>();
    for (int group = 0; group < groups.size(); group++) {
      Workers.stopIfInterrupted();
      int[] evenly = Dealing.evenDeck(countIn(groupsOfCheck, group), random);
      places.add(dealToBits(evenly, groups.get(group), plan.checkDegrees, random));
    }
    return places;
  }

  /** Returns how many bits the first group has, or 0 if no other group can take its swaps. */
  static int sparedBits(DegreePlan plan) {
    List<int[]> groups = groups(plan);
    return groups.size() == 1 ? 0 : groups.get(0).length;
  }

  /** Returns the degrees of each group's bits. */
  private static List<int[]> groups(DegreePlan plan) {
    int[] degrees = plan.bitDegrees;
    List<int[]> groups = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= degrees.length; end++) {
      if (end == degrees.length
          || degrees[end] > Math.max(degrees[start], plan.highestEvenDegree)) {
        groups.add(Arrays.copyOfRange(degrees, start, end));
        start = end;
      }
    }
    return groups;
  }

  private static int[] countIn(int[][] groupsOfCheck, int group) {
    int[] counts = new int[groupsOfCheck.length];
    for (int check = 0; check < counts.length; check++) {
      for (int held : groupsOfCheck[check]) {
        counts[check] += held == group ? 1 : 0;
      }
    }
    return counts;
  }

  /** Deals check degrees to the bits, and gives each edge the next place of its degree. */
  private static int[] dealToBits(
      int[] places, int[] bitDegrees, int[] checkDegrees, RandomGenerator random) {
    int[] counts = new int[Arrays.stream(checkDegrees).max().orElseThrow() + 1];
    for (int check : places) {
      counts[checkDegrees[check]]++;
    }
    int[] byDegree = Dealing.sortedBy(places, check -> checkDegrees[check]);
    int[] next = new int[counts.length];
    for (int degree = 1; degree < next.length; degree++) {
      next[degree] = next[degree - 1] + counts[degree - 1];
    }
    int[] dealt = new int[places.length];
    int edge = 0;
    for (int[] degrees : Dealing.hands(bitDegrees, counts, random)) {
      for (int degree : degrees) {
        dealt[edge++] = byDegree[next[degree]++];
      }
    }
    return dealt;
  }
}
