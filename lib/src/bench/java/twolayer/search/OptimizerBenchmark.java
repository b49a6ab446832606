package twolayer.search;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import twolayer.analysis.DensityEvolution;
import twolayer.bench.Comparison;
import twolayer.bench.Notes;
import twolayer.code.LdpcEnsemble;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;
import twolayer.scheme.Design;
import twolayer.search.internal.solver.DifferentialEvolution;

/**
 * The time to 99.5% of the best known rate for 7 users at ε = 0.1, on one thread. Differential
 * evolution stops the moment it gets there; the fast method is timed over its whole default run.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Comparison(baseline = "differentialEvolution", contender = "linearProgramming", atLeast = 20)
public class OptimizerBenchmark {
  /** The best known rate is from an independent search, by sequential quadratic programming. */
  private static final double GOAL = 0.995 * 0.24580;

  private static final double BISECTION_TOLERANCE = 1e-5;
  private static final long SECONDS_ALLOWED = 40;

  @Param({"1", "2"})
  public long seed;

  private String ending = "";

  @Benchmark
  @Warmup(iterations = 10)
  @Measurement(iterations = 10)
  public double linearProgramming() {
    double rate = Optimizer.of(7, 0.1).withErrorFloor(1).withSeed(seed).withThreads(1).run().rate();
    if (rate < GOAL) {
      throw new IllegalStateException("the fast method ended at " + rate + ", below " + GOAL);
    }
    ending = "the fast method ended at " + rate;
    return rate;
  }

  /** The paper's method. It runs long enough to warm itself up. */
  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public double differentialEvolution() {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_ALLOWED);
    DifferentialEvolution.Result result =
        DifferentialEvolution.over(13, 13, 13)
            .withSeed(seed)
            .withThreads(1)
            .withGenerations(Integer.MAX_VALUE)
            .withStop(best -> best >= GOAL || System.nanoTime() > deadline)
            .maximize(OptimizerBenchmark::bisectedThreshold);
    ending =
        "differential evolution %s %s after %s generations%s"
            .formatted(
                result.score() >= GOAL ? "reached" : "was stopped at",
                (float) result.score(),
                result.history().size(),
                result.score() >= GOAL ? "" : ", short of the goal, so the ratio is a lower bound");
    return result.score();
  }

  @TearDown
  public void report() {
    Notes.add("Seed %d, goal %.5f: %s.", seed, GOAL, ending);
  }

  private static double bisectedThreshold(double[][] vectors) {
    EdgeDegreeDistribution lambda = EdgeDegreeDistribution.of(fractions(vectors[1], 2));
    EdgeDegreeDistribution rho = EdgeDegreeDistribution.of(fractions(vectors[2], 2));
    double outerRate =
        1 - lambda.toNodePerspective().meanDegree() / rho.toNodePerspective().meanDegree();
    if (outerRate < 1e-6) {
      return outerRate;
    }
    NodeDegreeDistribution repetition = NodeDegreeDistribution.of(fractions(vectors[0], 1));
    Design design = Design.of(7, 0.1, repetition, LdpcEnsemble.of(lambda, rho));
    return DensityEvolution.of(design).bisectedThreshold(BISECTION_TOLERANCE).rate();
  }

  private static Map<Integer, Double> fractions(double[] vector, int leastDegree) {
    return IntStream.range(0, vector.length)
        .boxed()
        .collect(Collectors.toMap(i -> i + leastDegree, i -> vector[i]));
  }
}
