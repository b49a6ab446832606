package twolayer.code.internal.soft;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import twolayer.code.LinearCode;
import twolayer.math.RandomStreams;

/** A random codeword, and its odds after BPSK in Gaussian noise. */
@SuppressWarnings("ArrayRecordComponent")
record NoisyWord(int[] sent, double[] odds) {
  static NoisyWord draw(LinearCode code, double ebn0, RandomGenerator random) {
    int[] sent = code.encode(random.ints(code.dimension(), 0, 2).toArray());
    double mean = 4 * code.rate() * Math.pow(10, ebn0 / 10); // of the log odds; half their variance
    return new NoisyWord(
        sent,
        Arrays.stream(sent)
            .mapToDouble(
                bit -> (2 * bit - 1) * mean + Math.sqrt(2 * mean) * RandomStreams.gaussian(random))
            .map(Math::exp)
            .toArray());
  }
}
