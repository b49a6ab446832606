package twolayer.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twolayer.analysis.Convention;
import twolayer.scheme.Design;
import twolayer.search.internal.solver.DifferentialEvolution;
import twolayer.search.internal.solver.Evaluation;

/** The paper's method: differential evolution in each design space, scored by the threshold. */
final class ThresholdEvolution {
  private static final double GRID_STEP = 1;
  private static final double LIGHT_LOAD = 1e-6;

  private ThresholdEvolution() {}

  static Outcome run(
      List<DesignSpace> spaces, Convention convention, int generations, long seed, int threads) {
    Optional<Candidate> best = Optional.empty();
    List<List<Double>> histories = new ArrayList<>();
    for (DesignSpace space : spaces) {
      DifferentialEvolution.Result result =
          DifferentialEvolution.over(space.sizes())
              .withGenerations(generations)
              .withSeed(seed)
              .withThreads(threads)
              .maximize(point -> score(space, convention, point));
      best = Candidate.better(best, Candidate.at(space, convention, result.best()));
      histories.add(result.history());
    }
    return new Outcome(
        best,
        IntStream.range(0, generations)
            .mapToObj(i -> histories.stream().map(history -> history.get(i)).reduce(0.0, Math::max))
            .toList());
  }

  /** Returns the threshold, or else a score of at most 0 that rises toward the feasible designs. */
  private static double score(DesignSpace space, Convention convention, double[][] point) {
    return Candidate.at(space, convention, point)
        .map(Candidate::rate)
        .or(() -> space.printedDesign(point).map(design -> -violation(space, convention, design)))
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private static double violation(DesignSpace space, Convention convention, Design design) {
    double[] caps =
        DoubleStream.concat(
                DoubleStream.of(space.degreeTwoMargin(design)),
                Arrays.stream(space.smoothMargins(design)))
            .toArray();
    double[] decoding = new DecodingMargins(design, convention, GRID_STEP).at(design, LIGHT_LOAD);
    return Evaluation.violation(caps) + Evaluation.violation(decoding);
  }
}
