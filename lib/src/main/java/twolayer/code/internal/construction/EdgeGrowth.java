package twolayer.code.internal.construction;

import java.util.random.RandomGenerator;
import twolayer.internal.run.Progress;
import twolayer.internal.run.Workers;

/**
 * Progressive edge growth (Hu, Eleftheriou and Arnold), with the check degrees held to the plan.
 *
 * <p>Bits are connected in ascending degree, so the cycles among the lightest, of which small
 * trapping sets and codewords are made, are the longest. {@link DegreeMix} gives the degree of each
 * edge's check. The edge goes to a farthest such check that has a place for the bit's group, and
 * among those to the least full. The last edges have little choice, so one that would lower the
 * girth first tries to trade checks with a recent edge.
 */
final class EdgeGrowth {
  private static final int HIGHEST_GOAL = 20;
  private static final int LOWEST_GOAL = 6;
  private static final int PLACES_COMPARED = 10_000;
  private static final int TRADES_TRIED = 200;
  private static final int RECENT_BITS = 200;

  private final TannerGraph graph;
  private final RandomGenerator random;
  private final CycleSearch search;
  private final CycleSearch tradeSearch;

  /** The places of the group of bits that is growing. Those from {@link #used} on are open. */
  private int[] places = {};

  private int used;
  private int girthGoal = HIGHEST_GOAL;

  private EdgeGrowth(DegreePlan plan, RandomGenerator random) {
    this.random = random;
    graph = new TannerGraph(plan);
    search = new CycleSearch(graph);
    tradeSearch = new CycleSearch(graph);
  }

  static TannerGraph grow(DegreePlan plan, RandomGenerator random) {
    EdgeGrowth growth = new EdgeGrowth(plan, random);
    try (Progress progress = Progress.start("Growing edges")) {
      int[] bits = TannerGraph.edgeEnds(plan.bitDegrees);
      int edge = 0;
      for (int[] places : DegreeMix.places(plan, random)) {
        growth.places = places;
        growth.used = 0;
        while (growth.used < places.length) {
          Workers.stopIfInterrupted();
          growth.addEdge(bits[edge++]);
          progress.update((double) edge / plan.edges, "");
        }
      }
    }
    return growth.graph;
  }

  private void addEdge(int bit) {
    search.startFrom(bit);
    int check = takeFarthestPlace();
    while (search.cycleThrough(check) < girthGoal) {
      if (trade(bit, check)) {
        return;
      }
      if (girthGoal == LOWEST_GOAL) {
        break; // the 4-cycle is removed afterward
      }
      girthGoal -= 2;
    }
    graph.connect(bit, check);
  }

  /**
   * Takes the farthest of the open places that are like the first. Checks of low degree tend to be
   * farther, so a free choice would join other degrees than the ensemble does.
   */
  private int takeFarthestPlace() {
    int first = places[used];
    int best = used;
    int length = search.cycleThrough(first);
    int end = Math.min(places.length, used + PLACES_COMPARED);
    for (int place = used + 1; place < end && length < search.longestCycle(); place++) {
      if (search.cycleThrough(places[place]) > length && graph.areAlike(places[place], first)) {
        best = place;
        length = search.cycleThrough(places[place]);
      }
    }
    int check = first;
    for (int place = ++used; place <= best; place++) {
      if (graph.areAlike(places[place], first)) { // those passed over move up one
        int next = places[place];
        places[place] = check;
        check = next;
      }
    }
    return check;
  }

  /** Takes over a recent bit's edge to a far check, if that bit is far from the open check. */
  private boolean trade(int bit, int openCheck) {
    int recent = recentBitsLike(bit);
    for (int tries = 0; tries < TRADES_TRIED && recent > 0; tries++) {
      int other = bit - 1 - random.nextInt(recent);
      int farCheck = graph.checksOfBit[other][random.nextInt(graph.bitDegrees[other])];
      if (search.cycleThrough(farCheck) >= girthGoal) {
        graph.disconnect(other, farCheck);
        graph.connect(bit, farCheck);
        tradeSearch.startFrom(other);
        if (tradeSearch.cycleThrough(openCheck) >= girthGoal) {
          graph.connect(other, openCheck);
          return true;
        }
        graph.disconnect(bit, farCheck);
        graph.connect(other, farCheck);
      }
    }
    return false;
  }

  /** Bits of a lower degree never trade: their cycles set the error floor, and must stay long. */
  private int recentBitsLike(int bit) {
    int recent = 0;
    while (recent < Math.min(bit, RECENT_BITS)
        && graph.checksOfBit[bit - 1 - recent].length == graph.checksOfBit[bit].length) {
      recent++;
    }
    return recent;
  }
}
