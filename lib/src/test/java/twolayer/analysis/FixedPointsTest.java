package twolayer.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.code.LinearCode;
import twolayer.math.BinaryMatrix;
import twolayer.math.RandomStreams;
import twolayer.scheme.Design;
import twolayer.scheme.Designs;

/** The fixed-point form and the bisected recursion check each other, to 1e-5. */
class FixedPointsTest {
  private static void assertMethodsAgree(Design design, Convention convention) {
    DensityEvolution analysis = DensityEvolution.of(design, convention);
    assertEquals(
        analysis.bisectedThreshold(2e-6).rate(),
        analysis.threshold().rate(),
        1e-5,
        () -> design + ", " + analysis);
  }

  @ParameterizedTest
  @CsvSource({
    "4, 150, 0",
    "14, 300, 0",
    "14, 100, 1e-4",
    "14, 100, 0.05",
    "20, 50, 0",
    "400, 20, 0"
  })
  void onRandomLdpcDesigns(int maxDegree, int designs, double target) {
    RandomGenerator random = RandomStreams.of(1, maxDegree, designs);
    for (int i = 0; i < designs; i++) {
      assertMethodsAgree(
          Designs.randomLdpc(random, maxDegree), Convention.converged().withTarget(target));
    }
  }

  @Test
  void onRandomShortCodes() {
    RandomGenerator random = RandomStreams.of(2);
    for (int i = 0; i < 300; i++) {
      assertMethodsAgree(
          Designs.randomShort(random),
          Convention.converged()
              .withRecursion(random.nextBoolean() ? Recursion.PAPER : Recursion.GRAPH)
              .withTarget(Math.pow(10, -random.nextInt(1, 8))));
    }
  }

  @Test
  void onMatricesWithEmptyAndSingleEntryRowsAndColumns() {
    RandomGenerator random = RandomStreams.of(3);
    for (int i = 0; i < 200; i++) {
      int[][] rows = new int[10][];
      for (int row = 0; row < rows.length; row++) {
        rows[row] = random.ints(random.nextInt(10), 0, 20).distinct().sorted().toArray();
      }
      LinearCode code = LinearCode.of("random", BinaryMatrix.ofRows(20, rows));
      assertMethodsAgree(Designs.randomLdpc(random, 6).withOuter(code), Convention.converged());
    }
  }
}
