package twolayer.scheme.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import twolayer.code.OuterDecoder;
import twolayer.internal.belief.LaneGraph;
import twolayer.internal.belief.Lanes;
import twolayer.internal.belief.Odds;
import twolayer.internal.run.Workers;
import twolayer.math.Bits;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.Observation;

/** One frame in its lane: its likelihoods, its wide nodes, and the question of when it ends. */
final class Attempt {
  /** Slots with the same degree and whole output, both below this power of two, share a table. */
  private static final int KEPT = 16;

  private final LaneLayout layout;
  private final DecodingGraph graph;
  private final LaneGraph beliefs;
  private final int lane;
  private final Observation observation;
  private final Patience patience;
  private final CrowdedSlots crowdedRule;

  // By the number of the slot, and of the user.
  private final Map<Integer, WideNode> crowded = new TreeMap<>();
  private final Map<Integer, WideNode> words = new TreeMap<>();

  /** The decisions of the last iteration if they satisfied every check, and else empty. */
  private int[] codewords = new int[0];

  private boolean complete;

  // The check that failed last, and its user: where the next search starts.
  private int witness;
  private int witnessUser;

  Attempt(
      LaneLayout layout, LaneGraph beliefs, int lane, Observation observation, int mostIterations) {
    this.layout = layout;
    this.beliefs = beliefs;
    this.lane = lane;
    this.observation = observation;
    graph = layout.graph;
    patience = new Patience(mostIterations);
    crowdedRule = new CrowdedSlots(graph, layout.enumerated);
    beliefs.start(lane);
    for (int bit = 0, bits = graph.nodes(); bit < bits; bit++) {
      beliefs.setTotal(bit, lane, 1);
    }
    setTables();
    for (int slot : layout.crowded) {
      if (!observation.isErased(slot)) {
        crowded.put(slot, new WideNode(beliefs, lane, graph.nodesIn(slot)));
      }
    }
    for (int user : layout.blocks.keySet()) {
      int first = graph.firstNode(user);
      int[] bits = IntStream.range(first, first + graph.user(user).code().length()).toArray();
      words.put(user, new WideNode(beliefs, lane, bits));
    }
  }

  void answerCrowdedSlots() {
    crowded.forEach(
        (slot, node) -> {
          Workers.stopIfInterrupted();
          node.tell(crowdedRule.answer(observation, slot, node.listenAsSlot()));
        });
  }

  void answerBlocks() {
    words.forEach(
        (user, node) -> {
          Workers.stopIfInterrupted();
          double[] odds = node.listen();
          node.tell(Odds.requireAnswers(decoder(user).extrinsic(odds), odds.length));
        });
  }

  /** Counts an iteration, and tells whether it was the last. */
  boolean endsAt(double uncertainty) {
    patience.count(uncertainty);
    int[] before = codewords;
    codewords = before.length > 0 ? decisions() : before;
    if (before.length > 0 && Arrays.equals(before, codewords)) {
      complete = explainsEverySlot(codewords);
    } else {
      codewords = checksHold(bit -> isOne(beliefs.total(bit, lane))) ? decisions() : new int[0];
    }
    return complete || patience.isOver() || blocksAreAtRest();
  }

  /** A block decoder has the last word on its bits. */
  DecodedFrame result() {
    int[] bits = complete ? codewords : decisions();
    long edges = beliefs.edges() + crowded.keySet().stream().mapToLong(graph::degree).sum();
    for (Map.Entry<Integer, WideNode> word : words.entrySet()) {
      double[] odds = word.getValue().listen();
      int[] decided = decoder(word.getKey()).decide(odds);
      System.arraycopy(decided, 0, bits, graph.firstNode(word.getKey()), odds.length);
      edges += odds.length;
    }
    boolean believed =
        words.isEmpty()
            ? complete
            : (complete || blocksAreAtRest())
                && explainsEverySlot(bits)
                && checksHold(bit -> bits[bit]);
    int iterations = patience.iterations();
    return DecodedFrame.of(graph, bits, believed, iterations, 2 * edges * iterations);
  }

  /** Returns Pr[1] for each bit. */
  double[] probabilities() {
    return IntStream.range(0, graph.nodes())
        .mapToDouble(bit -> beliefs.total(bit, lane))
        .map(odds -> odds / (1 + odds))
        .toArray();
  }

  /** The likelier values of a block's bits need not be a codeword, even when nothing moves. */
  private boolean blocksAreAtRest() {
    return !words.isEmpty() && patience.isAtRest();
  }

  private OuterDecoder.Soft decoder(int user) {
    return Objects.requireNonNull(layout.blocks.get(user));
  }

  private void setTables() {
    double[][] kept = new double[KEPT * KEPT][];
    double[] logs = new double[0];
    for (int slot = 0; slot < layout.slots.length; slot++) {
      int degree = layout.slots[slot].length;
      if (degree == 0) {
        continue;
      }
      int rows = SlotTables.rows(layout.gains, degree);
      double output = observation.value(slot);
      boolean recurs = !layout.gains && degree < KEPT && output == ((int) output & (KEPT - 1));
      int key = degree * KEPT + (int) output;
      double[] table = recurs ? kept[key] : null;
      if (table == null) {
        logs = logs.length < rows ? new double[rows] : logs;
        SlotTables.write(graph, observation, slot, logs);
        table = LaneGraph.table(logs, rows);
        if (recurs) {
          kept[key] = table.clone();
        }
      }
      beliefs.setTable(slot, lane, table, rows);
    }
  }

  private int[] decisions() {
    int[] bits = new int[graph.nodes()];
    for (int bit = 0; bit < bits.length; bit++) {
      float total = beliefs.total(bit, lane);
      bits[bit] = Math.abs(total - 1) < Lanes.TIE ? Bits.ERASED : isOne(total);
    }
    return bits;
  }

  /** Goes round all users' checks once, from the one that failed last. */
  private boolean checksHold(IntUnaryOperator values) {
    int start = witness;
    for (int passed = 0; passed <= graph.users(); passed++) {
      int[][] checks = layout.checks[witnessUser];
      int first = graph.firstNode(witnessUser);
      for (int end = passed < graph.users() ? checks.length : start; witness < end; witness++) {
        int parity = 0;
        for (int bit : checks[witness]) {
          parity ^= values.applyAsInt(first + bit);
        }
        if (parity != 0) {
          return false;
        }
      }
      witness = 0;
      witnessUser = (witnessUser + 1) % graph.users();
    }
    return true;
  }

  private boolean explainsEverySlot(int[] values) {
    for (int bit : values) {
      if (bit == Bits.ERASED) {
        return false;
      }
    }
    for (int slot = 0; slot < layout.slots.length; slot++) {
      int[] bits = layout.slots[slot];
      int row = 0;
      for (int i = 0; i < bits.length; i++) {
        row += values[bits[i]] << (layout.gains ? i : 0);
      }
      if (bits.length > 0 && !beliefs.isPossible(slot, lane, row)) {
        return false;
      }
    }
    return crowded.keySet().stream()
        .allMatch(slot -> crowdedRule.isPossible(observation, slot, values));
  }

  /** Returns 1 for a total above 1, without a branch that the processor could not predict. */
  private static int isOne(float total) {
    return Float.floatToRawIntBits(1 - total) >>> 31;
  }
}
