package twolayer.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import twolayer.code.LdpcEnsemble;
import twolayer.io.DesignFile;
import twolayer.paper.Paper;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Decoder;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frame;
import twolayer.scheme.Scheme;
import twolayer.scheme.SoftDecoder;

/**
 * The decoding time for one coded bit, in frames of 7 users at n = 20,000, on one thread. Both
 * decoders get the same frames of Table II's design at rate 0.22. The soft one also gets frames
 * above the other's ceiling: a design within the paper's degree limit at 0.27, and the saved
 * design.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Comparison(baseline = "softAt022", contender = "literalErasureAt022")
@Comparison(baseline = "softAt027", contender = "literalErasureAt022")
@Comparison(baseline = "softAt028", contender = "literalErasureAt022")
public class SoftDecoderBenchmark {
  private static final int LENGTH = 20_000;
  private static final int FRAMES = 4;
  private static final int CODED_BITS = FRAMES * 7 * LENGTH;

  private List<Frame> at022;
  private List<Frame> at027;
  private List<Frame> at028;

  @Setup
  public void prepare() {
    LdpcEnsemble outer =
        LdpcEnsemble.of("0.606 x + 0.394 x^13", "0.0986 x^2 + 0.3586 x^3 + 0.5429 x^13");
    at022 = frames(Paper.tableII(0.1).design(), 0.22);
    at027 = frames(Design.of(7, 0.1, "0.7778 x + 0.2222 x^5", outer), 0.27);
    at028 = frames(DesignFile.read("notebooks/designs/soft.toml"), 0.28);
    Notes.add("SoftDecoderBenchmark: times are per coded bit; the aim of 0.44 Mbit/s is 2.27 us.");
  }

  @Benchmark
  @OperationsPerInvocation(CODED_BITS)
  public List<DecodedFrame> literalErasureAt022() {
    return decode(ErasureDecoder.create(), at022);
  }

  @Benchmark
  @OperationsPerInvocation(CODED_BITS)
  public List<DecodedFrame> softAt022() {
    return decode(SoftDecoder.create(), at022);
  }

  @Benchmark
  @OperationsPerInvocation(CODED_BITS)
  public List<DecodedFrame> softAt027() {
    return decode(SoftDecoder.create(), at027);
  }

  @Benchmark
  @OperationsPerInvocation(CODED_BITS)
  public List<DecodedFrame> softAt028() {
    return decode(SoftDecoder.create(), at028);
  }

  private static List<Frame> frames(Design design, double rate) {
    Scheme scheme = Scheme.of(design, rate, design.outer().build(LENGTH, 1));
    return LongStream.range(0, FRAMES).mapToObj(scheme::send).toList();
  }

  private static List<DecodedFrame> decode(Decoder decoder, List<Frame> frames) {
    return frames.stream().map(frame -> decoder.decode(frame.graph(), frame.received())).toList();
  }
}
