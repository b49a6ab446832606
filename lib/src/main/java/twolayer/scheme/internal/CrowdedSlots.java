package twolayer.scheme.internal;

import twolayer.channel.Channel;
import twolayer.internal.belief.Likelihoods;
import twolayer.internal.belief.Odds;
import twolayer.internal.belief.SoftSlot;
import twolayer.math.Bits;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.Observation;

/**
 * The rule for a slot with unequal gains and too many bits for a table of all their patterns. Only
 * the patterns of the bits whose signals vary most are tried, and the rest count as Gaussian noise.
 * A bit among that rest takes all other bits for such noise. A sure bit needs no place among the
 * patterns, so the rule becomes quick and exact as decoding goes on. It keeps a work area and
 * serves one thread.
 */
final class CrowdedSlots {
  private final DecodingGraph graph;
  private final int enumerated;
  private final SoftSlot rule = new SoftSlot();
  private final double[] table;

  CrowdedSlots(DecodingGraph graph, int enumerated) {
    this.graph = graph;
    this.enumerated = enumerated;
    table = new double[1 << enumerated];
  }

  /** Returns the message to each bit of a slot that was not erased, given the odds of all. */
  double[] answer(Observation observation, int slot, double[] odds) {
    Channel channel = observation.channel();
    double observed = observation.value(slot);
    int[] nodes = graph.nodesIn(slot);
    double mean = 0;
    int open = 0;
    // What each bit adds to the signal by being 1 and not 0, and the moments of that.
    double[] steps = new double[nodes.length];
    double[] means = new double[nodes.length];
    double[] variances = new double[nodes.length];
    for (int bit = 0; bit < nodes.length; bit++) {
      double gain = observation.gain(graph.userOf(nodes[bit]));
      mean += gain * channel.symbol(0);
      steps[bit] = gain * (channel.symbol(1) - channel.symbol(0));
      means[bit] = steps[bit] * odds[bit] / (1 + odds[bit]);
      variances[bit] = means[bit] * steps[bit] / (1 + odds[bit]);
      open += Odds.certain(odds[bit]) == Bits.ERASED ? 1 : 0;
    }
    int[] order = highestFirst(variances);
    int exact = Math.max(1, Math.min(enumerated, open));
    double variance = 0;
    for (int rank = exact; rank < order.length; rank++) {
      mean += means[order[rank]];
      variance += variances[order[rank]];
    }

    table[0] = mean;
    double[] exactOdds = new double[exact];
    for (int rank = 0; rank < exact; rank++) {
      SlotTables.branch(table, rank, 0, steps[order[rank]]);
      exactOdds[rank] = odds[order[rank]];
    }
    for (int row = 0; row < 1 << exact; row++) {
      table[row] = channel.logLikelihood(observed, table[row], variance);
    }
    Likelihoods.exponentiate(table, 0, 1 << exact, SoftSlot.DEPTH);
    double[] exactAnswers = new double[exact];
    rule.answer(table, exactOdds, exact, exactAnswers);

    double[] answers = new double[nodes.length];
    for (int rank = 0; rank < exact; rank++) {
      answers[order[rank]] = exactAnswers[rank];
      mean += means[order[rank]];
      variance += variances[order[rank]];
    }
    for (int rank = exact; rank < order.length; rank++) {
      int bit = order[rank];
      double rest = Math.max(0, variance - variances[bit]);
      table[0] = channel.logLikelihood(observed, mean - means[bit], rest);
      table[1] = channel.logLikelihood(observed, mean - means[bit] + steps[bit], rest);
      Likelihoods.exponentiate(table, 0, 2, SoftSlot.DEPTH);
      answers[bit] = table[1] / table[0];
    }
    return answers;
  }

  /** Tells whether the values of all variable nodes could have given a slot's output. */
  boolean isPossible(Observation observation, int slot, int[] values) {
    Channel channel = observation.channel();
    double signal = 0;
    for (int node : graph.nodesIn(slot)) {
      signal += observation.gain(graph.userOf(node)) * channel.symbol(values[node]);
    }
    return channel.logLikelihood(observation.value(slot), signal) > Double.NEGATIVE_INFINITY;
  }

  /** Sorts by insertion, since a slot has few bits and the library's sorts would box them. */
  private static int[] highestFirst(double[] values) {
    int[] order = new int[values.length];
    for (int index = 0; index < values.length; index++) {
      int place = index;
      for (; place > 0 && values[order[place - 1]] < values[index]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = index;
    }
    return order;
  }
}
