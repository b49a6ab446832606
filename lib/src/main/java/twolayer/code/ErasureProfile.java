package twolayer.code;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import twolayer.code.internal.decoding.CheckColumns;
import twolayer.code.internal.profile.BinomialAverage;
import twolayer.code.internal.profile.ErasureOrders;
import twolayer.code.internal.profile.IndependentSets;
import twolayer.code.internal.profile.Weights;
import twolayer.internal.Checks;
import twolayer.math.Interval;

/**
 * P<sub>E</sub>(H), the share of the patterns of E erasures on which block MAP decoding fails:
 * those whose columns of H are linearly dependent.
 *
 * <p>{@code ReedMullerCode.of(4, 2).profile().failureProbability(4)} is 140 / 1820.
 */
public final class ErasureProfile {
  private static final long DEFAULT_SEED = 1;

  private final String codeName;
  private final int length;
  private final ProfileKind kind;

  /** For E from 0 to n − k. Past that, decoding always fails. */
  private final double[] failures;

  /** Empty unless the profile is exact. */
  private final List<BigInteger> counts;

  /** 0 unless the profile is sampled. */
  private final long samples;

  private final BinomialAverage overAllBits;
  private final BinomialAverage overOtherBits;

  private ErasureProfile(
      LinearCode code,
      ProfileKind kind,
      IntToDoubleFunction failure,
      List<BigInteger> counts,
      long samples) {
    this.codeName = code.name();
    this.length = code.length();
    this.kind = kind;
    this.failures =
        IntStream.rangeClosed(0, CheckColumns.rankOf(code)).mapToDouble(failure).toArray();
    this.counts = counts;
    this.samples = samples;
    overAllBits = new BinomialAverage(length, this::failureProbability);
    overOtherBits = new BinomialAverage(length - 1, others -> failureProbability(others + 1));
  }

  static ErasureProfile of(LinearCode code, ProfileKind kind) {
    return switch (kind) {
      case EXACT -> exact(code);
      case SAMPLED -> sampled(code, ErasureOrders.defaultSamples(code), DEFAULT_SEED);
      case UNION -> union(code);
      case STEP, LINEAR -> approximate(code, kind);
    };
  }

  static ErasureProfile sampled(LinearCode code, long samples, long seed) {
    long[] failed = ErasureOrders.failures(new CheckColumns(code), samples, seed);
    return new ErasureProfile(
        code, ProfileKind.SAMPLED, e -> (double) failed[e] / samples, List.of(), samples);
  }

  private static ErasureProfile exact(LinearCode code) {
    List<BigInteger> counts = IndependentSets.count(code);
    IntToDoubleFunction failure =
        erasures -> {
          BigInteger all = IndependentSets.allSets(code.length(), erasures);
          return new BigDecimal(all.subtract(counts.get(erasures)))
              .divide(new BigDecimal(all), MathContext.DECIMAL128)
              .doubleValue();
        };
    return new ErasureProfile(code, ProfileKind.EXACT, failure, counts, 0);
  }

  private static ErasureProfile union(LinearCode code) {
    double[] bounds = Weights.unionBound(code.weightEnumerator(), CheckColumns.rankOf(code));
    return new ErasureProfile(code, ProfileKind.UNION, e -> bounds[e], List.of(), 0);
  }

  private static ErasureProfile approximate(LinearCode code, ProfileKind kind) {
    if (code.minimumDistance().isEmpty()) {
      throw Checks.refusal(
          "the %s profile needs the minimum distance, but that of %s is out of reach; use the"
              + " sampled profile",
          kind.keyword(), code.name());
    }
    int corrected = code.minimumDistance().getAsInt() - 1;
    double rise = kind == ProfileKind.STEP ? 1 : CheckColumns.rankOf(code) + 1 - corrected;
    return new ErasureProfile(
        code, kind, e -> Math.min(1, Math.max(0, e - corrected) / rise), List.of(), 0);
  }

  /** Returns how the profile was obtained. */
  public ProfileKind kind() {
    return kind;
  }

  /** Returns n, the largest number of erasures. */
  public int length() {
    return length;
  }

  /** Returns P<sub>E</sub>(H) for E from 0 to n. */
  public double failureProbability(int erasures) {
    Checks.between("erasures", erasures, 0, length);
    return erasures < failures.length ? failures[erasures] : 1;
  }

  /**
   * Returns the 95% Clopper-Pearson interval of a sampled P<sub>E</sub>(H). It is a single point
   * where nothing was sampled: by the other kinds, at E = 0 and past n − k.
   */
  public Interval interval(int erasures) {
    double failure = failureProbability(erasures);
    return samples == 0 || erasures == 0 || erasures >= failures.length
        ? new Interval(failure, failure)
        : Interval.binomial(Math.rint(failure * samples), (double) samples);
  }

  /**
   * Returns the numbers of independent sets of E columns, for E from 0 to n − k, if the profile is
   * exact. Then P<sub>E</sub>(H) = 1 − count / C(n, E).
   */
  public Optional<List<BigInteger>> exactCounts() {
    return counts.isEmpty() ? Optional.empty() : Optional.of(counts);
  }

  /**
   * Returns π<sub>E</sub>(p) = C(n, E) p<sup>E</sup> (1 − p)<sup>n−E</sup>, the probability of E
   * erasures when each bit is erased with probability p.
   */
  public double weight(int erasures, double erasure) {
    return new BinomialDistribution(null, length, Checks.probability("erasure", erasure))
        .probability(Checks.between("erasures", erasures, 0, length));
  }

  /** Returns P<sub>e</sub> = Σ π<sub>E</sub>(p) P<sub>E</sub>(H), the probability of failure. */
  public double blockFailureProbability(double erasure) {
    return overAllBits.at(Checks.probability("erasure", erasure));
  }

  /**
   * Returns F(x) = Σ C(n − 1, E − 1) x<sup>E−1</sup> (1 − x)<sup>n−E</sup> P<sub>E</sub>(H), the
   * probability of failure when one bit is erased, and each other bit with probability x.
   */
  double failureGivenErasedBit(double x) {
    return overOtherBits.at(x);
  }

  double resolution() {
    return samples == 0 ? 0 : 1.0 / samples;
  }

  /** Says how the profile was obtained, as in "exact profile of RM (4,2)". */
  @Override
  public String toString() {
    String evidence = samples == 0 ? "" : String.format(Locale.ROOT, " (%d samples)", samples);
    return kind.keyword() + " profile of " + codeName + evidence;
  }
}
