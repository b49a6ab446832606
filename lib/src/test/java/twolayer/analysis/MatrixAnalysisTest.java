package twolayer.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twolayer.channel.GaussianChannel;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.Protograph;
import twolayer.code.QuasiCyclicCode;
import twolayer.math.BinaryMatrix;
import twolayer.math.RandomStreams;
import twolayer.scheme.Design;
import twolayer.simulation.Simulation;

/** Density evolution of one matrix: by its base matrix, its puncturing or its degrees. */
class MatrixAnalysisTest {
  private static final String IRREGULAR = "1110100/1101110/0111011/1111001";
  private static final Protograph AR4JA =
      Protograph.of("AR4JA", new int[][] {{0, 0, 1, 0, 2}, {1, 1, 0, 1, 3}, {1, 2, 0, 2, 1}})
          .withPuncturedColumns(4);

  /** The values come from a separate implementation, to five decimals. */
  @Test
  void baseMatricesHaveTheirKnownThresholds() {
    assertEquals(0.71430, erasureThreshold(lifted("110000/111100/111111/001111/000011", 31)), 1e-5);
    assertEquals(0.51203, erasureThreshold(lifted(chain(9), 31)), 1e-5);
    assertEquals(0.51431, erasureThreshold(lifted(IRREGULAR, 31)), 1e-5);
    assertEquals(0.44512, erasureThreshold(lifted(IRREGULAR, 31).withPuncturedColumns(1)), 1e-5);
  }

  @Test
  void aBaseMatrixOfOnesFollowsItsRegularEnsemble() {
    LinearCode code = lifted("111111/111111/111111", 101);
    Design design = Design.of(5, 0.1, "0.4 x + 0.6 x^3", code);
    DensityEvolution byEdges = DensityEvolution.of(design);
    DensityEvolution byDegrees = DensityEvolution.of(design.withOuter(LdpcEnsemble.regular(3, 6)));
    assertEquals(byDegrees.threshold().occupancy(), byEdges.threshold().occupancy(), 1e-5);
    assertEquals(byDegrees.codeTransfer(0.8), byEdges.codeTransfer(0.8), 1e-12);
  }

  /** Punctured at random, a share s of the bits turns an erasure e into s + (1 − s) e. */
  @Test
  void puncturingAnyMatrixActsAsErasures() {
    LinearCode code = LdpcEnsemble.regular(3, 6).build(500, 1);
    LinearCode punctured = code.withPunctured(IntStream.range(0, 50).toArray());
    assertEquals((0.42944 - 0.1) / 0.9, erasureThreshold(punctured), 1e-5);
  }

  @Test
  void puncturedBitsThatPeelingCannotReachAreAFailure() {
    QuasiCyclicCode lifted = lifted("1101000/0110100/1110011", 31).withPuncturedColumns(0, 1, 2);
    DensityEvolution analysis = DensityEvolution.of(Design.of(1, 0, "x^2", lifted));
    assertFalse(analysis.decodes(0.1));
    assertEquals(3.0 / 7, analysis.loss(0.1), 1e-12);
  }

  @Test
  void aLongLiftingLosesWhatIsPredicted() {
    LinearCode code = lifted(IRREGULAR, 1_500).withPuncturedColumns(1);
    Design design = Design.of(7, 0.1, "0.5 x + 0.5 x^3", code);
    DensityEvolution analysis = DensityEvolution.of(design);
    double threshold = analysis.threshold().rate();
    for (double rate : new double[] {0.95 * threshold, 1.05 * threshold}) {
      double lost = Simulation.of(design, rate).withFrames(64).run().lostBitFraction().value();
      assertEquals(analysis.loss(rate), lost, 0.02);
    }
  }

  @Test
  void stabilityCountsOnlyTheCyclesOfBitsWithTwoChecks() {
    Design rings = Design.of(1, 0.1, "x", lifted("11111/11111", 31));
    assertEquals(0.1 * 4, ErrorFloor.stability(rings), 1e-12);
    assertEquals(0, ErrorFloor.stability(rings.withOuter(lifted("1110/1111/1101", 31))));
    assertRefused(() -> ErrorFloor.frameErrorRate(rings), "simulate");
  }

  @Test
  void aLiftedMatrixIsItsBaseMatrixInAnyOrder() {
    assertEquals(0.43874, erasureThreshold(AR4JA), 1e-5);
    assertEquals(0.43874, erasureThreshold(shuffled(AR4JA.lift(40))), 1e-5);
    assertEquals(0.51203, erasureThreshold(shuffled(lifted(chain(9), 31))), 1e-5);
    assertEquals(0.51431, erasureThreshold(shuffled(lifted(IRREGULAR, 31))), 1e-5);
    assertTrue(method(shuffled(AR4JA.lift(40))).contains("edges of the base matrix"));
  }

  /** The published threshold of AR4JA on the Gaussian channel is 0.63 dB. */
  @Test
  void sampledMessagesFollowTheBaseMatrixToo() {
    for (OuterCode code : List.of(AR4JA, shuffled(AR4JA.lift(40)))) {
      Design design = Design.of(1, 0, "x", code).withChannel(GaussianChannel.atEbN0(0.8));
      assertTrue(SoftDensityEvolution.of(design).decodes(0.5));
      assertFalse(SoftDensityEvolution.of(design.withEbN0(0.45)).decodes(0.5));
    }
  }

  @Test
  void aRandomMatrixIsKnownByItsDegrees() {
    LdpcEnsemble ensemble = LdpcEnsemble.of("0.3 x + 0.3 x^2 + 0.4 x^7", "0.5 x^6 + 0.5 x^7");
    LinearCode code = ensemble.build(2_000, 1);
    assertTrue(method(code).contains("degree distributions"), method(code));
    assertEquals(erasureThreshold(ensemble), erasureThreshold(code), 0.002);
  }

  /** None of these is a lifted matrix, and the degrees of each misjudge it. */
  @Test
  void structureThatDegreesMissIsFollowed() {
    LinearCode filled = AR4JA.lift(1_000).withShortened(IntStream.range(0, 200).toArray());
    for (LinearCode code : List.of(staircase(), filled)) {
      double threshold = erasureThreshold(code);
      assertFalse(method(code).contains("degree distributions"), method(code));
      assertTrue(failures(code, 0.94 * threshold) < 0.5, code + " " + threshold);
      assertTrue(failures(code, 1.02 * threshold) > 0.5, code + " " + threshold);
    }
  }

  /** The whole chain corrects 0.4883, and its degrees 0.4636. */
  @Test
  void aDamagedChainIsFollowedEdgeByEdgeOrRefused() {
    Design design = Design.of(1, 0.48, "x", lifted(chain(20), 100).withShortened(0));
    assertTrue(method(design.outer()).contains("every edge"), method(design.outer()));
    assertTrue(DensityEvolution.of(design).decodes(0.4));
    assertFalse(DensityEvolution.of(design.withErasure(0.5)).decodes(0.4));
    assertRefused(() -> SoftDensityEvolution.of(design).decodes(0.4), "1,000 bits", "simulate");
    assertRefused(() -> method(lifted(chain(20), 200).withShortened(0)), "20,000 ones", "simulate");
  }

  @Test
  void theRedundantRowOfEvenDegreesIsHarmless() {
    LinearCode code = LdpcEnsemble.regular(4, 8).build(400, 1);
    assertEquals(201, code.dimension());
    assertEquals(0.3834, erasureThreshold(code), 1e-4);
  }

  @Test
  void rowsThatWouldFalsifyAThresholdAreRefused() {
    BinaryMatrix matrix = LdpcEnsemble.regular(3, 6).build(200, 1).parityCheck();
    for (int copies : List.of(20, 100)) {
      int[][] rows =
          IntStream.range(0, 100 + copies).mapToObj(i -> matrix.row(i % 100)).toArray(int[][]::new);
      LinearCode code = LinearCode.of("H", BinaryMatrix.ofRows(200, rows));
      assertRefused(() -> erasureThreshold(code), "redundant rows (" + copies, "simulate");
    }
    int[][] triangles =
        IntStream.range(0, 60)
            .mapToObj(
                i -> IntStream.range(i / 3 * 3, i / 3 * 3 + 3).filter(bit -> bit != i).toArray())
            .toArray(int[][]::new);
    Design triangle =
        Design.of(2, 0.8, "x", LinearCode.of("H", BinaryMatrix.ofRows(60, triangles)));
    assertRefused(() -> DensityEvolution.of(triangle), "redundant", "more erasures");
    assertEquals(
        0, DensityEvolution.of(triangle.withDecoding(Decoding.BLOCK_MAP)).threshold().rate());
  }

  private static double erasureThreshold(OuterCode code) {
    return DensityEvolution.of(Design.of(1, 0, "x", code)).erasureThreshold(code.rate());
  }

  private static String method(OuterCode code) {
    return DensityEvolution.of(Design.of(1, 0, "x", code)).toString();
  }

  private static double failures(LinearCode code, double erasure) {
    Simulation frames = Simulation.of(Design.of(1, erasure, "x", code), code.rate());
    return frames.withFrames(64).run().frameErrorRate().value();
  }

  /** Returns the same code as a plain matrix, with its rows and columns in a random order. */
  private static LinearCode shuffled(LinearCode code) {
    BinaryMatrix matrix = code.parityCheck();
    int[] rows = IntStream.range(0, matrix.rows()).toArray();
    int[] columns = IntStream.range(0, matrix.columns()).toArray();
    RandomStreams.shuffle(rows, RandomStreams.of(1));
    RandomStreams.shuffle(columns, RandomStreams.of(2));
    int[][] moved =
        Arrays.stream(rows)
            .mapToObj(row -> Arrays.stream(matrix.row(row)).map(bit -> columns[bit]).toArray())
            .toArray(int[][]::new);
    return LinearCode.of("H", BinaryMatrix.ofRows(columns.length, moved))
        .withPunctured(Arrays.stream(code.puncturedBits()).map(bit -> columns[bit]).toArray());
  }

  /** A repeat-accumulate code: each check has two message bits and two steps of a staircase. */
  private static LinearCode staircase() {
    int[] sockets = IntStream.range(0, 12_000).map(socket -> socket / 4).toArray();
    RandomStreams.shuffle(sockets, RandomStreams.of(1));
    int[][] rows = new int[6_000][];
    Arrays.setAll(
        rows,
        row ->
            IntStream.concat(
                    Arrays.stream(sockets, 2 * row, 2 * row + 2).distinct(),
                    IntStream.rangeClosed(Math.max(0, row - 1), row).map(step -> 3_000 + step))
                .toArray());
    return LinearCode.of("RA", BinaryMatrix.ofRows(9_000, rows));
  }

  /** Two columns to a position, each on three consecutive rows. */
  private static String chain(int positions) {
    char[][] rows = new char[positions + 2][2 * positions];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < 2 * positions; column++) {
        rows[row][column] = row >= column / 2 && row < column / 2 + 3 ? '1' : '0';
      }
    }
    return String.join("/", Stream.of(rows).map(String::new).toList());
  }

  private static QuasiCyclicCode lifted(String base, int lifting) {
    RandomGenerator random = RandomStreams.of(1);
    int[][] shifts =
        Arrays.stream(base.split("/"))
            .map(row -> row.chars().map(c -> c == '1' ? random.nextInt(lifting) : -1).toArray())
            .toArray(int[][]::new);
    return QuasiCyclicCode.of("base", shifts, lifting);
  }
}
