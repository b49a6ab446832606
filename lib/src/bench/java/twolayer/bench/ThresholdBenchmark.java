package twolayer.bench;

import java.util.concurrent.TimeUnit;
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
import twolayer.analysis.DensityEvolution;
import twolayer.paper.Paper;

/** The converged threshold of Table II's designs, by bisection to 1e-5 and by fixed points. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Comparison(baseline = "bisection", contender = "fixedPoints", atLeast = 100)
public class ThresholdBenchmark {
  @Param({"0", "0.1"})
  public double erasure;

  private DensityEvolution analysis;

  @Setup
  public void prepare() {
    analysis = DensityEvolution.of(Paper.tableII(erasure).design());
  }

  @Benchmark
  public double bisection() {
    return analysis.bisectedThreshold(1e-5).rate();
  }

  @Benchmark
  public double fixedPoints() {
    return analysis.threshold().rate();
  }
}
