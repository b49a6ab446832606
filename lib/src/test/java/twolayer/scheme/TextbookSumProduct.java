package twolayer.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import twolayer.channel.Channel;
import twolayer.code.Decoding;
import twolayer.math.BinaryMatrix;
import twolayer.math.Bits;

/**
 * Sum-product as a textbook has it, in double precision and with log odds: the literal twin of
 * {@link SumProductDecoder}. Every slot, check and block decoder sums over all patterns of its
 * bits, so it serves small graphs only. It shares no code with the library's rules.
 */
final class TextbookSumProduct implements Receiver {
  private static final int ITERATIONS = 60;
  private static final double SUREST = 30;

  /** A node, with the log of the weight that it gives to each pattern of its bits. */
  private static final class Factor {
    final int[] bits;
    final double[] logWeights;
    final double[] messages;

    Factor(int[] bits, IntToDoubleFunction logWeight) {
      this.bits = bits;
      logWeights = IntStream.range(0, 1 << bits.length).mapToDouble(logWeight).toArray();
      messages = new double[bits.length];
    }

    void answer(double[] totals) {
      double[] heard =
          IntStream.range(0, bits.length).mapToDouble(i -> totals[bits[i]] - messages[i]).toArray();
      double[] logs = logWeights.clone();
      for (int pattern = 0; pattern < logs.length; pattern++) {
        for (int i = 0; i < bits.length; i++) {
          logs[pattern] += (pattern >> i & 1) * heard[i];
        }
      }
      double most = Arrays.stream(logs).max().orElseThrow();
      double[][] weights = new double[bits.length][2];
      for (int pattern = 0; pattern < logs.length; pattern++) {
        double weight = Math.exp(logs[pattern] - most);
        for (int i = 0; i < bits.length; i++) {
          weights[i][pattern >> i & 1] += weight;
        }
      }
      for (int i = 0; i < bits.length; i++) {
        double extrinsic = Math.log(weights[i][1] / weights[i][0]) - heard[i];
        messages[i] = Math.max(-SUREST, Math.min(SUREST, extrinsic));
        totals[bits[i]] = heard[i] + messages[i];
      }
    }
  }

  @Override
  public String name() {
    return "textbook sum-product";
  }

  @Override
  public DecodedFrame receive(DecodingGraph graph, Observation observation) {
    int[] bits =
        Arrays.stream(posteriors(graph, observation, ITERATIONS))
            .mapToInt(one -> Math.abs(one - 0.5) < 1e-6 ? Bits.ERASED : one > 0.5 ? 1 : 0)
            .toArray();
    return DecodedFrame.of(graph, bits, false, ITERATIONS, 0);
  }

  /** Returns Pr[1] for each bit, after the slots and then the codes have answered so many times. */
  static double[] posteriors(DecodingGraph graph, Observation observation, int iterations) {
    List<Factor> factors = new ArrayList<>();
    IntStream.range(0, graph.slots())
        .filter(slot -> !observation.isErased(slot))
        .forEach(slot -> factors.add(slot(graph, observation, slot)));
    IntStream.range(0, graph.users()).forEach(user -> factors.addAll(code(graph, user)));
    double[] totals = new double[graph.nodes()];
    for (int iteration = 0; iteration < iterations; iteration++) {
      factors.forEach(factor -> factor.answer(totals));
    }
    return Arrays.stream(totals).map(log -> 1 / (1 + Math.exp(-log))).toArray();
  }

  private static Factor slot(DecodingGraph graph, Observation observation, int slot) {
    int[] nodes = graph.nodesIn(slot);
    Channel channel = observation.channel();
    return new Factor(
        nodes,
        pattern ->
            channel.logLikelihood(
                observation.value(slot),
                IntStream.range(0, nodes.length)
                    .mapToDouble(
                        i ->
                            observation.gain(graph.userOf(nodes[i]))
                                * channel.symbol(pattern >> i & 1))
                    .sum()));
  }

  private static List<Factor> code(DecodingGraph graph, int user) {
    BinaryMatrix matrix = graph.user(user).code().parityCheck();
    int first = graph.firstNode(user);
    List<int[]> rows = IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList();
    if (graph.user(user).decoding() == Decoding.PEELING) {
      return rows.stream()
          .map(
              row ->
                  new Factor(
                      Arrays.stream(row).map(bit -> first + bit).toArray(),
                      pattern -> Math.log(1 - Integer.bitCount(pattern) % 2)))
          .toList();
    }
    IntPredicate isCodeword =
        word ->
            rows.stream()
                .allMatch(row -> Arrays.stream(row).map(bit -> word >> bit & 1).sum() % 2 == 0);
    return List.of(
        new Factor(
            IntStream.range(first, first + matrix.columns()).toArray(),
            word -> Math.log(isCodeword.test(word) ? 1 : 0)));
  }
}
