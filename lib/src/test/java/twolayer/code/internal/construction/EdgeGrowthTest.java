package twolayer.code.internal.construction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import twolayer.channel.GaussianChannel;
import twolayer.code.Construction;
import twolayer.code.LdpcEnsemble;
import twolayer.math.BinaryMatrix;
import twolayer.scheme.Design;
import twolayer.simulation.Simulation;

class EdgeGrowthTest {
  /** Light checks and a few heavy bits, as designs for Gaussian noise have them. */
  private static final LdpcEnsemble UNEVEN =
      LdpcEnsemble.of(
              "0.04 x + 0.7 x^2 + 0.13 x^16 + 0.13 x^31", "0.68 x^3 + 0.15 x^16 + 0.17 x^39")
          .withConstruction(Construction.PEG);

  private static final int LENGTH = 20_000;
  private static final BinaryMatrix GROWN = UNEVEN.build(LENGTH, 1).parityCheck();

  @Test
  void aLightCheckHoldsABinomialNumberOfHeavyBits() {
    List<int[]> checks =
        IntStream.range(0, GROWN.rows())
            .mapToObj(GROWN::row)
            .filter(row -> row.length == 4)
            .toList();
    assertBinomial(checks, bit -> GROWN.column(bit).length > 3, 0.26);
    assertBinomial(checks, bit -> GROWN.column(bit).length == 32, 0.13);
  }

  @Test
  void aLightBitHasABinomialNumberOfHeavyChecks() {
    List<int[]> bits =
        IntStream.range(0, LENGTH).mapToObj(GROWN::column).filter(bit -> bit.length == 3).toList();
    assertBinomial(bits, check -> GROWN.row(check).length > 5, 0.32);
  }

  @Test
  void decodingStartsWhereItNeedsChecksWithSeveralHeavyBits() {
    Design design = Design.of(7, 0, "x^2", UNEVEN).withChannel(GaussianChannel.atEbN0(3.5));
    Simulation run = Simulation.of(design, 0.14).withLength(5_000).withFramesPerGraph(8);
    assertEquals(0, run.withFrames(8).run().failedFrames());
  }

  /** Three bits of degree 2 on a 6-cycle are a codeword of weight 3. */
  @Test
  void theFourCyclesOfHeavyBitsAreNotRemovedAtTheCostOfLightOnes() {
    LdpcEnsemble ensemble =
        LdpcEnsemble.of("0.4 x + 0.6 x^7", "0.3 x^5 + 0.7 x^13").withConstruction(Construction.PEG);
    for (int seed = 1; seed <= 3; seed++) {
      BinaryMatrix matrix = ensemble.build(1_000, seed).parityCheck();
      int[][] light = new int[matrix.rows()][];
      Arrays.setAll(
          light,
          i -> Arrays.stream(matrix.row(i)).filter(j -> matrix.column(j).length == 2).toArray());
      assertTrue(matrix.girth().orElseThrow() >= 6);
      assertTrue(BinaryMatrix.ofRows(matrix.columns(), light).girth().orElseThrow() >= 8);
    }
  }

  private static void assertBinomial(List<int[]> nodes, IntPredicate heavy, double share) {
    int degree = nodes.get(0).length;
    double[] found = new double[degree + 1];
    for (int[] neighbors : nodes) {
      found[(int) Arrays.stream(neighbors).filter(heavy).count()] += 1.0 / nodes.size();
    }
    BinomialDistribution law = new BinomialDistribution(degree, share);
    for (int count = 0; count <= degree; count++) {
      assertEquals(law.probability(count), found[count], 0.005, count + " of " + degree);
    }
  }
}
