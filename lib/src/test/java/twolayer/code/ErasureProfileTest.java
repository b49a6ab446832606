package twolayer.code;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.code.internal.profile.PatternSieve;
import twolayer.code.internal.profile.SubspaceInversion;
import twolayer.math.BinaryMatrix;
import twolayer.math.Interval;
import twolayer.math.PlainAlgebra;
import twolayer.math.RandomStreams;

/** The literal counts come from a separate implementation in Python and C. */
class ErasureProfileTest {
  private static final LinearCode CYCLIC = CyclicCode.of(24, "1 + x^4 + x^6 + x^10");

  @Test
  void countsTheReferenceCodes() {
    assertCounts(CYCLIC, 1, 24, 276, 2024, 10548, 40944, 120112, 264000, 419136, 437760, 230400);
    assertCounts(ReedMullerCode.of(4, 2), 1, 16, 120, 560, 1680, 2688);
    assertCounts(ReedMullerCode.of(5, 3), 1, 32, 496, 4960, 34720, 166656, 444416);
    assertCounts(ReedMullerCode.of(6, 4), 1, 64, 2016, 41664, 624960, 6999552, 55996416, 255983616);
    assertEquals(140.0 / 1820, ReedMullerCode.of(4, 2).profile().failureProbability(4));
  }

  /** Its columns are the points of an affine space, and E of them span 2^(E−1) points. */
  @Test
  void countsTheCodeOfTableThreeAsTheClosedFormDoes() {
    long[] expected = {1, 128, 0, 0, 0, 0, 0, 0, 0};
    for (int size = 2; size <= 8; size++) {
      expected[size] = expected[size - 1] * (128 - (1 << (size - 2))) / size;
    }
    assertCounts(ReedMullerCode.of(7, 5), expected);
  }

  @Test
  void bothExactMethodsAgreeWithRankTestsOfAllSubsets() {
    RandomGenerator random = RandomStreams.of(1);
    for (int trial = 0; trial < 120; trial++) {
      int length = random.nextInt(1, 13);
      BinaryMatrix matrix =
          PlainAlgebra.random(random.nextInt(length), length, random.nextDouble(0.1, 0.7), random);
      LinearCode code = LinearCode.of(matrix.toString(), matrix);
      long[] expected = new long[PlainAlgebra.rank(matrix) + 1];
      for (int subset = 0; subset < 1 << length; subset++) {
        int chosen = subset;
        IntStream columns = IntStream.range(0, length).filter(i -> ((chosen >> i) & 1) == 1);
        if (PlainAlgebra.rank(matrix, columns) == Integer.bitCount(subset)) {
          expected[Integer.bitCount(subset)]++;
        }
      }
      assertCounts(code, expected);
      assertArrayEquals(expected, longs(PatternSieve.count(code)), code.name());
    }
  }

  @Test
  void bothExactMethodsAgreeAtTheLimitsThatTheyShare() {
    for (int seed = 0; seed < 5; seed++) {
      LinearCode code =
          LinearCode.of("random", PlainAlgebra.random(8, 24, 0.4, RandomStreams.of(seed)));
      assertEquals(SubspaceInversion.count(code), PatternSieve.count(code));
    }
  }

  @Test
  void countsAtTheLowestRateOfTheLongestLength() {
    long[] allSets = new long[24]; // any 23 erasures leave a copy of the one message bit
    Arrays.setAll(allSets, size -> (long) binomialCoefficientDouble(24, size));
    int[][] rows = IntStream.range(1, 24).mapToObj(i -> new int[] {0, i}).toArray(int[][]::new);
    assertCounts(LinearCode.of("repetition", BinaryMatrix.ofRows(24, rows)), allSets);
  }

  @Test
  void samplesTheReferenceCountsWithinFourStandardErrors() {
    long[] counts = {
      10517680, 28033920, 64341120, 127769600, 219208192, 321090560, 388864000, 359088128, 197765120
    };
    ErasureProfile profile = ReedMullerCode.of(5, 2).profile();
    assertEquals("sampled profile of RM (5,2) (100000 samples)", profile.toString());
    assertEquals(Optional.empty(), profile.exactCounts());
    for (int erasures = 8; erasures <= 16; erasures++) {
      double exact = 1 - counts[erasures - 8] / binomialCoefficientDouble(32, erasures);
      double error = Math.sqrt(exact * (1 - exact) / 100_000);
      assertEquals(exact, profile.failureProbability(erasures), 4 * error);
    }
    assertTrue(profile.interval(7).upper() > 0);
    assertEquals(new Interval(1, 1), profile.interval(17));
  }

  @Test
  void sampledIntervalsCoverTheExactValue() {
    double exact = CYCLIC.profile().failureProbability(8);
    long covered =
        IntStream.range(0, 400)
            .filter(seed -> CYCLIC.sampledProfile(300, seed).interval(8).contains(exact))
            .count();
    assertTrue(covered >= 367 && covered < 400, covered + " of 400"); // 95% less 3 standard errors
  }

  @Test
  void samplingDependsOnTheSeedAlone() {
    assertEquals(values(CYCLIC.sampledProfile(500, 1)), values(CYCLIC.sampledProfile(500, 1)));
    assertNotEquals(values(CYCLIC.sampledProfile(500, 1)), values(CYCLIC.sampledProfile(500, 2)));
  }

  @Test
  void approximatesByThePapersFormulas() {
    for (int erasures = 0; erasures <= 24; erasures++) {
      assertEquals(
          erasures < 4 ? 0 : 1, CYCLIC.profile(ProfileKind.STEP).failureProbability(erasures));
      assertEquals(
          erasures < 4 ? 0 : erasures > 10 ? 1 : (erasures - 3) / 8.0,
          CYCLIC.profile(ProfileKind.LINEAR).failureProbability(erasures));
    }
  }

  /** A single parity check fails once a second bit is erased: F(x) = 1 − (1 − x)^(n−1). */
  @ParameterizedTest
  @ValueSource(ints = {2, 16, 5_000})
  void transferOfAParityCheckKeepsItsDigits(int length) {
    OuterTransfer transfer = CyclicCode.of(length, "1 + x").transfer(Decoding.BLOCK_MAP);
    for (double x : new double[] {0, 1e-300, 1e-12, 1e-4, 3e-4, 0.01, 0.5, 1 - 1e-12, 1}) {
      double expected = -Math.expm1((length - 1) * Math.log1p(-x));
      assertEquals(expected, transfer.check(x), 1e-10 * expected, "at " + x);
    }
  }

  @Test
  void averagesAgreeWithThePapersSumsTermByTerm() {
    LinearCode longCode = LdpcEnsemble.regular(3, 6).build(2_000, 1);
    for (ErasureProfile profile :
        List.of(
            CYCLIC.profile(), ReedMullerCode.of(7, 5).profile(), longCode.sampledProfile(5, 1))) {
      int n = profile.length();
      for (double p : new double[] {1e-9, 1e-3, 0.03, 0.07, 0.3, 0.45, 0.49, 0.5, 0.6, 0.99, 1}) {
        double block = 0;
        double givenOne = 0;
        for (int erasures = 0; erasures <= n; erasures++) {
          double term = profile.weight(erasures, p) * profile.failureProbability(erasures);
          block += term;
          givenOne += term * erasures / (n * p); // Bayes' rule
        }
        assertEquals(block, profile.blockFailureProbability(p), 1e-10 * block + 1e-300);
        assertEquals(givenOne, profile.failureGivenErasedBit(p), 1e-10 * givenOne + 1e-300);
      }
    }
  }

  @Test
  void weightsAreBinomial() {
    assertEquals(276 * 0.01 * Math.pow(0.9, 22), CYCLIC.profile().weight(2, 0.1), 1e-14);
    assertEquals(1, CYCLIC.profile().weight(0, 0));
    assertEquals(0, CYCLIC.profile().weight(3, 0));
  }

  @Test
  void refusesWhatIsOutOfReachAndNamesTheSampledProfile() {
    LinearCode unknown = LinearCode.of("unknown", ReedMullerCode.of(7, 3).parityCheck());
    assertRefused(() -> unknown.profile(ProfileKind.EXACT), "n = 128", "sampled");
    assertRefused(() -> unknown.profile(ProfileKind.LINEAR), "minimum distance", "sampled");
    assertRefused(() -> unknown.sampledProfile(0, 1), "samples");
    assertRefused(() -> CYCLIC.profile().failureProbability(25), "erasures");
    assertRefused(() -> ReedMullerCode.of(14, 0).profile(), "10,000", "peeling");
  }

  @Test
  void anInterruptLeavesNothingInTheCache() {
    LinearCode code = ReedMullerCode.of(5, 2);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, code::profile);
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertSame(code.profile(), code.profile(ProfileKind.SAMPLED));
  }

  private static void assertCounts(LinearCode code, long... expected) {
    assertArrayEquals(expected, longs(code.profile().exactCounts().orElseThrow()), code.name());
  }

  private static long[] longs(List<BigInteger> counts) {
    return counts.stream().mapToLong(BigInteger::longValueExact).toArray();
  }

  private static List<Double> values(ErasureProfile profile) {
    return IntStream.rangeClosed(0, profile.length())
        .mapToObj(profile::failureProbability)
        .toList();
  }
}
