package twolayer.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import twolayer.paper.Paper;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frame;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

/**
 * How cost grows from n = 10,000 to 100,000, in a heap of 1 GB, for Table II's design with 7 users.
 * Linear growth is a factor of 10; the limit of 20 allows for the larger frame leaving the cache.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Comparison(baseline = "tenIterationsLong", contender = "tenIterationsShort", atMost = 20)
@Comparison(baseline = "buildAndSimulateLong", contender = "buildAndSimulateShort", atMost = 20)
public class GrowthBenchmark {
  /** A simulation of 64 frames, and one frame for the literal decoder. */
  public abstract static class Size {
    Simulation simulation;
    Frame frame;

    void prepare(int length) {
      simulation =
          Simulation.of(Paper.tableII(0.1).design(), Paper.tableII(0.1).rate())
              .withLength(length)
              .withFrames(64);
      simulation.withLength(1_000).scheme().send(1); // loads the classes
      long before = heapInUse();
      frame = simulation.scheme().send(1);
      Notes.add(
          "n = %,d: the code, the graph and a frame hold %.1f MB",
          length, (double) (heapInUse() - before) / (1 << 20));
    }

    DecodedFrame tenIterations() {
      return ErasureDecoder.create().withIterations(10).decode(frame.graph(), frame.received());
    }

    private static long heapInUse() {
      MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
      memory.gc();
      return memory.getHeapMemoryUsage().getUsed();
    }
  }

  @State(Scope.Benchmark)
  public static class ShortBlock extends Size {
    @Setup
    public void prepare() {
      prepare(10_000);
    }
  }

  @State(Scope.Benchmark)
  public static class LongBlock extends Size {
    @Setup
    public void prepare() {
      prepare(100_000);
    }
  }

  @Benchmark
  public DecodedFrame tenIterationsShort(ShortBlock size) {
    return size.tenIterations();
  }

  @Benchmark
  public DecodedFrame tenIterationsLong(LongBlock size) {
    return size.tenIterations();
  }

  @Benchmark
  public SimulationResult buildAndSimulateShort(ShortBlock size) {
    return size.simulation.run();
  }

  @Benchmark
  public SimulationResult buildAndSimulateLong(LongBlock size) {
    return size.simulation.run();
  }
}
