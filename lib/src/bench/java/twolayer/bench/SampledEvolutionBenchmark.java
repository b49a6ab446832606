package twolayer.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import twolayer.analysis.Convention;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.analysis.SoftIteration;
import twolayer.io.DesignFile;

/** Fifty iterations of sampled density evolution of the saved soft design, at rate 0.28. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SampledEvolutionBenchmark {
  private SoftDensityEvolution analysis;

  @Setup
  public void prepare() {
    analysis =
        SoftDensityEvolution.of(
            DesignFile.read("notebooks/designs/soft.toml"),
            Convention.converged().withIterations(50));
  }

  @Benchmark
  public List<SoftIteration> sumProduct() {
    return analysis.trace(0.28);
  }
}
