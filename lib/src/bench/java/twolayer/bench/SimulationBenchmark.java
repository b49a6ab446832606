package twolayer.bench;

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
import twolayer.paper.Paper;
import twolayer.scheme.Design;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

/**
 * The time for one whole frame of Table II's design at its printed rate: messages, encoding,
 * patterns, channel and decoding. Every method draws patterns once in 64 frames.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Comparison(baseline = "literalDecoder", contender = "oneThread", atLeast = 20)
@Comparison(baseline = "oneThread", contender = "twoThreads", atLeast = 1.7)
public class SimulationBenchmark {
  private static final int LITERAL_FRAMES = 64;
  private static final int FRAMES = 4096;

  @Param({"6", "7"})
  public int users;

  @Param({"1000", "10000"})
  public int length;

  private Simulation simulation;

  @Setup
  public void prepare() {
    Design design = Paper.tableII(0.1).design().withUsers(users);
    Design built = design.withOuter(design.outer().build(length, 1));
    simulation =
        Simulation.of(built, Paper.tableII(0.1).rate())
            .withThreads(1)
            .withFrames(FRAMES)
            .withFramesPerGraph(64);
  }

  @Benchmark
  @OperationsPerInvocation(LITERAL_FRAMES)
  public SimulationResult literalDecoder() {
    return simulation.withLiteralDecoding().withFrames(LITERAL_FRAMES).run();
  }

  @Benchmark
  @OperationsPerInvocation(FRAMES)
  public SimulationResult oneThread() {
    return simulation.run();
  }

  @Benchmark
  @OperationsPerInvocation(FRAMES)
  public SimulationResult twoThreads() {
    return simulation.withThreads(2).run();
  }
}
