package twolayer.search;

import java.util.Optional;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.ErrorFloor;
import twolayer.code.LdpcEnsemble;
import twolayer.scheme.Design;

/** A design as it would be printed, with its threshold. */
record Candidate(Design design, double rate) {
  private static final double STABILITY_GAP = 5e-5;

  /** Returns the candidate at a point, or nothing if it breaks a cap or decodes at no rate. */
  static Optional<Candidate> at(DesignSpace space, Convention convention, double[][] point) {
    return space
        .printedDesign(point)
        .filter(design -> space.allows(design) && !isMarginal(design))
        .map(
            design ->
                new Candidate(design, DensityEvolution.of(design, convention).threshold().rate()))
        .filter(candidate -> candidate.rate > 0);
  }

  static double rateOf(Optional<Candidate> candidate) {
    return candidate.map(Candidate::rate).orElse(0.0);
  }

  /** Returns the one with the higher rate, and the first in a tie. */
  static Optional<Candidate> better(Optional<Candidate> first, Optional<Candidate> second) {
    return rateOf(second) > rateOf(first) ? second : first;
  }

  /**
   * Rounding can land on μ = 1, where the loss tends to 0 too slowly for any decoder or recheck.
   */
  private static boolean isMarginal(Design design) {
    return design.outer() instanceof LdpcEnsemble
        && Math.abs(ErrorFloor.stability(design) - 1) < STABILITY_GAP;
  }
}
