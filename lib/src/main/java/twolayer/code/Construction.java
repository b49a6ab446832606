package twolayer.code;

/**
 * How a code is drawn from an {@link LdpcEnsemble}. Neither way leaves a cycle of length 4, but for
 * the one case that {@link LdpcEnsemble#build} names.
 */
public enum Construction {
  /** Random edges, swapped until no double edge or 4-cycle is left. The paper's choice. */
  RANDOM,

  /**
   * Progressive edge growth: each new edge closes as long a cycle as it can, with the lightest bits
   * first. That avoids their small trapping sets, and so lowers the error floor.
   *
   * <p>Bits of more than three times the lowest degree meet the checks in the proportions that
   * density evolution assumes. The lighter bits are spread evenly over the checks, and so are all
   * bits if the degrees of the checks differ by at most one. Spreading several degrees evenly can
   * move a long code's waterfall some percent from the ensemble's threshold, either way.
   */
  PEG
}
