package twolayer.code.internal.profile;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.internal.run.Progress;
import twolayer.internal.run.Workers;
import twolayer.math.Bits;
import twolayer.math.RandomStreams;

/**
 * Measures any decoder of erasures by running it. A sample is a random codeword and a random order
 * of its n sent bits, of which the first E are erased, for one E after another. With v(E) the share
 * of them that is not recovered,
 *
 * <p>F(x) = Σ C(n − 1, E − 1) x<sup>E−1</sup> (1 − x)<sup>n−E</sup> v(E)
 *
 * <p>is the probability that an erased bit stays erased when each other is erased with probability
 * x. A bit that is filled in wrongly counts as lost. As F must not decrease, v is raised to its
 * running maximum.
 */
public final class DecoderTrials {
  private static final long SEED = 1;
  private static final double MOST_WORDS = 100_000;
  private static final double AFFORDABLE_OPERATIONS = 1e9;
  private static final int FEWEST_SAMPLES = 10;

  /** E grows by one part in this many, or by 1. Between these values, v is interpolated. */
  private static final int RESOLUTION = 64;

  private final LinearCode code;
  private final OuterDecoder decoder;

  /** The values of E that are tried, from 1 to n. */
  private final int[] erasures;

  /** For each of them, the bits lost in all samples. */
  private final long[] lost;

  private long samples;
  private double operations;

  private DecoderTrials(LinearCode code, OuterDecoder decoder) {
    this.code = code;
    this.decoder = decoder;
    int sent = code.sentLength();
    erasures =
        IntStream.concat(
                IntStream.iterate(1, e -> e < sent, e -> e + Math.max(1, e / RESOLUTION)),
                IntStream.of(sent))
            .toArray();
    lost = new long[erasures.length];
  }

  /** Decodes 100,000 words from a fixed seed, or fewer if the decoder reports much work. */
  public static DecoderTrials run(LinearCode code, OuterDecoder decoder) {
    DecoderTrials trials = new DecoderTrials(code, decoder);
    try (Progress progress = Progress.start("Sampling the outer decoder")) {
      while (trials.done() < 1) {
        trials.sample(RandomStreams.of(SEED, trials.samples));
        progress.update(Math.min(1, trials.done()), "");
      }
    }
    return trials;
  }

  /** Returns the number of codewords, each with its order of erasures. */
  public long samples() {
    return samples;
  }

  /** Returns F. */
  public BinomialAverage failure() {
    double[] shares = new double[code.sentLength() + 1];
    for (int point = 0, before = 0; point < erasures.length; before = erasures[point++]) {
      int here = erasures[point];
      shares[here] = Math.max(shares[before], (double) lost[point] / samples / here);
      double slope = (shares[here] - shares[before]) / (here - before);
      for (int between = before + 1; between < here; between++) {
        shares[between] = shares[before] + slope * (between - before);
      }
    }
    return new BinomialAverage(code.sentLength() - 1, others -> shares[others + 1]);
  }

  private double done() {
    double spent =
        Math.max(
            (double) samples * erasures.length / MOST_WORDS, operations / AFFORDABLE_OPERATIONS);
    return Math.min(spent, (double) samples / FEWEST_SAMPLES);
  }

  private void sample(RandomGenerator random) {
    int[] message = new int[code.dimension()];
    Arrays.setAll(message, bit -> random.nextInt(2));
    int[] sent = code.encode(message);
    int[] order = IntStream.range(0, sent.length).filter(bit -> !code.isPunctured(bit)).toArray();
    RandomStreams.shuffle(order, random);
    int[] received = new int[sent.length];
    Arrays.setAll(received, bit -> code.isPunctured(bit) ? Bits.ERASED : sent[bit]);
    for (int point = 0, erased = 0; point < erasures.length; point++) {
      while (erased < erasures[point]) {
        received[order[erased++]] = Bits.ERASED;
      }
      int[] decoded = decode(received);
      for (int place = 0; place < erased; place++) {
        lost[point] += decoded[order[place]] == sent[order[place]] ? 0 : 1;
      }
    }
    samples++;
  }

  /** Repeats the decoder until it gains nothing, as the iterations of a receiver would. */
  private int[] decode(int[] received) {
    int[] bits = received.clone();
    int left = countErased(bits);
    int before;
    do {
      Workers.stopIfInterrupted();
      operations += (double) Math.max(decoder.fillIn(bits), bits.length);
      before = left;
      left = countErased(bits);
    } while (left > 0 && left < before);
    return bits;
  }

  private static int countErased(int[] bits) {
    int count = 0;
    for (int bit : bits) {
      count += bit == Bits.ERASED ? 1 : 0;
    }
    return count;
  }
}
