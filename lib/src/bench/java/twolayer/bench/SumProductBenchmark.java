package twolayer.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import twolayer.io.DesignFile;
import twolayer.scheme.Design;
import twolayer.scheme.SumProductDecoder;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

/**
 * The time for 20,000 coded bits of each user, in whole frames of a saved design: messages,
 * encoding, patterns, channel, decoding and counting. The code is built beforehand. The degrees of
 * soft.toml do not fit in 1,000 bits without 4-cycles, so that length has its own design.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 4, time = 2)
@Comparison(baseline = "sumProduct", contender = "sumProductOnTwoThreads", atLeast = 1.7)
public class SumProductBenchmark {

  /** The design's file, the length and the rate. */
  @Param({"soft 20000 0.28", "soft-short 1000 0.25"})
  public String frame;

  private Simulation simulation;
  private long seed;
  private long framesPerOperation;

  @Setup
  public void prepare() {
    List<String> words = List.of(frame.split(" "));
    Design design = DesignFile.read("notebooks/designs/" + words.get(0) + ".toml");
    design = design.withOuter(design.outer().build(Integer.parseInt(words.get(1)), 1));
    simulation =
        Simulation.of(design, Double.parseDouble(words.get(2)))
            .withThreads(1)
            .withFramesPerGraph(64);
    framesPerOperation = 20_000 / simulation.length();
  }

  @Benchmark
  @OperationsPerInvocation(64)
  public SimulationResult sumProduct() {
    return graphs(1);
  }

  @Benchmark
  @OperationsPerInvocation(2 * 64)
  public SimulationResult sumProductOnTwoThreads() {
    return graphs(2);
  }

  private SimulationResult graphs(int threads) {
    return simulation
        .withReceiver(SumProductDecoder.create())
        .withSeed(++seed)
        .withFrames(64 * framesPerOperation * threads)
        .withThreads(threads)
        .run();
  }
}
