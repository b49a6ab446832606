package twolayer.search;

/** How an {@link Optimizer} searches. Neither method proves that nothing better exists. */
public enum Method {
  /**
   * The fast default. From several random starts, it linearizes the conditions under which no fixed
   * point blocks decoding, solves that linear program in a trust region, and repeats.
   */
  LINEAR_PROGRAMMING,

  /** The paper's method: differential evolution with 60 members, scored by the threshold. */
  DIFFERENTIAL_EVOLUTION
}
