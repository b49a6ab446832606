package twolayer.bench;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import twolayer.code.BchCode;
import twolayer.code.Decoding;
import twolayer.code.GolayCode;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.code.ReedMullerCode;
import twolayer.math.RandomStreams;

/**
 * The time for the extrinsic odds and the likeliest word of one noisy word, at an Eb/N0 of 3 dB.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class WordDecodingBenchmark {
  private static final double EBN0 = Math.pow(10, 0.3);

  @Param({"RM-64-63", "RM-128-120", "Golay-24-12", "BCH-63-45", "BCH-127-64"})
  String code = "";

  private OuterDecoder.Soft decoder = odds -> odds;
  private List<double[]> words = List.of();
  private int next;

  @Setup
  public void prepare() {
    LinearCode chosen =
        switch (code) {
          case "RM-64-63" -> ReedMullerCode.of(6, 5);
          case "RM-128-120" -> ReedMullerCode.of(7, 5);
          case "Golay-24-12" -> GolayCode.of(24);
          case "BCH-63-45" -> BchCode.of(63, 45);
          case "BCH-127-64" -> BchCode.of(127, 64);
          default -> throw new IllegalArgumentException("there is no code " + code);
        };
    decoder = (OuterDecoder.Soft) chosen.decoder(Decoding.BLOCK_MAP);
    RandomGenerator random = RandomStreams.of(1);
    words = Stream.generate(() -> receive(chosen, random)).limit(256).toList();
    Notes.add("%s: %s", code, decoder.method());
  }

  @Benchmark
  public void answerAndDecide(Blackhole sink) {
    double[] odds = words.get(next++ % words.size());
    sink.consume(decoder.extrinsic(odds));
    sink.consume(decoder.decide(odds));
  }

  /** Returns the odds of a random codeword after BPSK in Gaussian noise. */
  private static double[] receive(LinearCode code, RandomGenerator random) {
    double mean = 4 * code.rate() * EBN0; // of the log odds; half their variance
    return Arrays.stream(code.encode(random.ints(code.dimension(), 0, 2).toArray()))
        .mapToDouble(
            bit -> (2 * bit - 1) * mean + Math.sqrt(2 * mean) * RandomStreams.gaussian(random))
        .map(Math::exp)
        .toArray();
  }
}
