package twolayer.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
  @Comparison(baseline = "slow", contender = "fast", atLeast = 20)
  @Comparison(baseline = "slow", contender = "fast", atMost = 12.5)
  private static final class ToyBenchmark {}

  @Test
  void pairsEqualParametersAndJudgesEachBound() {
    assertEquals(
        """
        Benchmark  Parameters       Time  Standard deviation
        Toy.fast   n=1             40 ms  500 us
        Toy.fast   n=2            200 ms
        Toy.slow   n=1               1 s
        Toy.slow   n=2               2 s

        Baseline / contender  Parameters      Ratio  Target
        Toy.slow / fast       n=1                25  at least 20: met
        Toy.slow / fast       n=1                25  at most 12.5: MISSED
        Toy.slow / fast       n=2                10  at least 20: MISSED
        Toy.slow / fast       n=2                10  at most 12.5: met
        """,
        Summary.of(
            List.of(
                timing("fast", "n=1", 0.04, 0.0005),
                timing("fast", "n=2", 0.2, Double.NaN),
                timing("slow", "n=1", 1, Double.NaN),
                timing("slow", "n=2", 2, Double.NaN))));
  }

  private static Summary.Timing timing(
      String method, String parameter, double seconds, double deviation) {
    return new Summary.Timing(ToyBenchmark.class, method, List.of(parameter), seconds, deviation);
  }
}
