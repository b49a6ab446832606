package twolayer.search.internal.density;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import twolayer.channel.Channel;
import twolayer.math.RandomStreams;

/** The outputs y of a slot of one size, put into cells, and what they tell one of its bits. */
final class Outputs {
  private static final int LEAST_CELLS = 48;
  private static final int CELLS_PER_BIT = 3;
  private static final int DRAWS = 20_000;
  private static final double NEGLIGIBLE = 1e-9;

  /** Pr[cell of y | count of ones]. */
  private final double[][] transitions;

  /**
   * Tabulates a slot of so many bits. Draws tell how much weight a cell has, and the draw nearest
   * its middle gives the exact ratios between the counts.
   */
  Outputs(Channel channel, int bits) {
    double[] signals = new double[bits + 1];
    Arrays.setAll(signals, ones -> ones * channel.symbol(1) + (bits - ones) * channel.symbol(0));
    double[] draws = new double[signals.length * DRAWS];
    for (int ones = 0; ones <= bits; ones++) {
      RandomGenerator random = RandomStreams.of(0);
      for (int draw = 0; draw < DRAWS; draw++) {
        draws[ones * DRAWS + draw] = channel.observe(signals[ones], random);
      }
    }
    int cells = Math.max(LEAST_CELLS, CELLS_PER_BIT * bits);
    double least = Arrays.stream(draws).min().orElseThrow();
    double width = (Arrays.stream(draws).max().orElseThrow() - least) / (cells - 1);
    int[] hits = new int[cells];
    double[] middles = new double[cells];
    for (double y : draws) {
      int cell = (int) ((y - least) / width + 0.5);
      double middle = least + cell * width;
      if (hits[cell]++ == 0 || Math.abs(y - middle) < Math.abs(middles[cell] - middle)) {
        middles[cell] = y;
      }
    }
    transitions =
        IntStream.range(0, cells)
            .filter(cell -> hits[cell] > 0)
            .mapToObj(cell -> sharedOut(channel, hits[cell], middles[cell], signals))
            .toArray(double[][]::new);
    for (int ones = 0; ones <= bits; ones++) {
      int column = ones;
      double total = Arrays.stream(transitions).mapToDouble(row -> row[column]).sum();
      Arrays.stream(transitions).forEach(row -> row[column] /= total);
    }
  }

  /** Returns the density of the answer to a fair bit, over all that the slot may have heard. */
  Density answer(List<Hearing> hearings) {
    Density.Sum answer = new Density.Sum();
    for (Hearing heard : hearings) {
      double[] ones = heard.ones();
      for (double[] given : transitions) {
        double zero = 0;
        double one = 0;
        for (int count = 0; count < ones.length; count++) {
          zero += ones[count] * given[count];
          one += ones[count] * given[count + 1];
        }
        if (zero + one > NEGLIGIBLE) {
          answer.add(heard.chance() * (zero + one) / 2, Math.min(zero, one) / (zero + one));
        }
      }
    }
    return answer.total();
  }

  /** Shares a cell's hits among the signals, in proportion to their likelihoods. */
  private static double[] sharedOut(Channel channel, int hits, double y, double[] signals) {
    double[] logs = Arrays.stream(signals).map(x -> channel.logLikelihood(y, x)).toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    double total = Arrays.stream(logs).map(log -> Math.exp(log - most)).sum();
    return Arrays.stream(logs).map(log -> hits * Math.exp(log - most) / total).toArray();
  }
}
