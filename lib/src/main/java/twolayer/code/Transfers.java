package twolayer.code;

import java.util.Map;
import java.util.TreeMap;
import twolayer.code.internal.profile.DecoderTrials;
import twolayer.math.BinaryMatrix;
import twolayer.math.NodeDegreeDistribution;

/** The ways in which one code enters density evolution. */
final class Transfers {

  private static final int LONGEST_SHORT = 32;

  private Transfers() {}

  /**
   * Tells whether a matrix is far from a tree: it is no longer than 32, or a bit meets more bits in
   * its checks than the code has. A single check is a tree, and a base matrix stands for all its
   * liftings.
   */
  static boolean isFullOfCycles(LinearCode code) {
    double meetings =
        code.parityCheck().rowDegrees().entrySet().stream()
            .mapToDouble(rows -> rows.getKey() * (rows.getKey() - 1.0) * rows.getValue())
            .sum();
    return !(code instanceof QuasiCyclicCode)
        && code.parityCheck().rows() > 1
        && meetings > 0
        && (code.length() <= LONGEST_SHORT || meetings >= (double) code.length() * code.length());
  }

  /** Treats the code as a typical member of the ensemble with its degrees. */
  static OuterTransfer ofPeeling(LinearCode code) {
    BinaryMatrix matrix = code.parityCheck();
    String description = "degree distributions of " + code.name();
    if (matrix.ones() == 0) {
      return OuterTransfer.ofBlock(x -> 1, description);
    }
    return OuterTransfer.ofGraph(
        fractions(matrix.columnDegrees(), matrix.columns()),
        fractions(matrix.rowDegrees(), matrix.rows()).toEdgePerspective(),
        description);
  }

  /** Bitwise MAP recovers all that block MAP does, so the same profile bounds its threshold. */
  static OuterTransfer ofMap(ErasureProfile profile, Decoding decoding) {
    String caveat =
        decoding == Decoding.BITWISE_MAP
            ? ", for block MAP: a lower bound on the threshold of bitwise MAP"
            : "";
    return OuterTransfer.ofSamples(
        profile::failureGivenErasedBit, profile + caveat, profile.resolution());
  }

  /** Runs a decoder on random words, where nothing is known of it but what it does. */
  static OuterTransfer ofTrials(LinearCode code, Decoding decoding) {
    DecoderTrials trials = DecoderTrials.run(code, code.decoder(decoding));
    return OuterTransfer.ofSamples(
        trials.failure()::at,
        "sampled decoding of %s by \"%s\" (%s samples)"
            .formatted(code.name(), decoding, trials.samples()),
        1.0 / trials.samples() / code.sentLength());
  }

  static NodeDegreeDistribution fractions(Map<Integer, Integer> counts, int nodes) {
    Map<Integer, Double> fractions = new TreeMap<>();
    counts.forEach((degree, count) -> fractions.put(degree, (double) count / nodes));
    return NodeDegreeDistribution.of(fractions);
  }
}
