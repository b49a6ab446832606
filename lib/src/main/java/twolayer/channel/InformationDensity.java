package twolayer.channel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;
import twolayer.math.RandomStreams;

/**
 * The moments of log₂ p(y | x) / p(y) in a slot with N fair bits. An erased slot counts as 0.
 *
 * @param mean the capacity C<sub>N</sub>
 * @param variance V
 */
record InformationDensity(double mean, double variance) {
  private static final int SAMPLES = 20_000;
  private static final double NEGLIGIBLE = 1e-18;

  /**
   * Averages over draws from the channel, for the number of senders up to N that carries the most.
   * Above 8 senders it tries numbers about a quarter apart, and then climbs from the best.
   */
  static InformationDensity sampled(Channel channel, int users) {
    Map<Integer, InformationDensity> tried = new HashMap<>();
    ToDoubleFunction<Integer> mean =
        senders -> tried.computeIfAbsent(senders, key -> ofSenders(channel, key)).mean;
    int best = Checks.users(users);
    for (int senders = 1; senders < users; senders += Math.max(1, senders / 4)) {
      best = mean.applyAsDouble(senders) > mean.applyAsDouble(best) ? senders : best;
    }
    for (int step : new int[] {-1, 1}) {
      while (best + step >= 1
          && best + step <= users
          && mean.applyAsDouble(best + step) > mean.applyAsDouble(best)) {
        best += step;
      }
    }
    return tried.computeIfAbsent(best, key -> ofSenders(channel, key));
  }

  private static InformationDensity ofSenders(Channel channel, int senders) {
    RandomGenerator random = RandomStreams.of(1);
    return of(
        channel,
        senders,
        signal -> DoubleStream.generate(() -> channel.observe(signal, random)).limit(SAMPLES),
        DoubleStream.generate(() -> 1.0 / SAMPLES).limit(SAMPLES).toArray());
  }

  /** Sums exactly over the number of ones, and for each signal over some outputs with weights. */
  static InformationDensity of(
      Channel channel, int users, DoubleFunction<DoubleStream> outputs, double[] weights) {
    if (channel.fades()) {
      throw Checks.refusal(
          "a fading channel has no capacity, since a user's gain may be near 0 for a whole frame;"
              + " use the outage of a lone user, or simulate and count the lost packets");
    }
    double[] all = binomial(Checks.users(users), 0.5);
    int[] counts = IntStream.rangeClosed(0, users).filter(ones -> all[ones] > NEGLIGIBLE).toArray();
    double[] priors = Arrays.stream(counts).mapToDouble(ones -> all[ones]).toArray();
    double[] signals =
        Arrays.stream(counts).mapToDouble(ones -> channel.signal(ones, users)).toArray();
    double mean = 0;
    double square = 0;
    for (int sent = 0; sent < signals.length; sent++) {
      Workers.stopIfInterrupted();
      double[] observed = outputs.apply(signals[sent]).toArray();
      for (int i = 0; i < weights.length; i++) {
        double own = channel.logLikelihood(observed[i], signals[sent]);
        double ratio = 0;
        for (int other = 0; other < signals.length; other++) {
          ratio +=
              priors[other] * Math.exp(channel.logLikelihood(observed[i], signals[other]) - own);
        }
        double bits = -Math.log(ratio) / Math.log(2);
        double weight = (1 - channel.erasure()) * priors[sent] * weights[i];
        mean += weight * bits;
        square += weight * bits * bits;
      }
    }
    return new InformationDensity(mean, Math.max(0, square - mean * mean));
  }

  static double[] binomial(int trials, double probability) {
    BinomialDistribution distribution = new BinomialDistribution(null, trials, probability);
    return IntStream.rangeClosed(0, trials).mapToDouble(distribution::probability).toArray();
  }
}
