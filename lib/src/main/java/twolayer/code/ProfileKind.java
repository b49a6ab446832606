package twolayer.code;

import twolayer.internal.text.Keywords;

/** How an {@link ErasureProfile} is obtained. */
public enum ProfileKind {
  /** Counted in integers: for a length up to 24, or for n − k up to 8 at any length. */
  EXACT,

  /** Estimated from random erasure patterns, with intervals: for any code. */
  SAMPLED,

  /**
   * The union bound P<sub>E</sub>(H) ≤ Σ A<sub>w</sub> C(E, w) / C(n, w), from the {@link
   * LinearCode#weightEnumerator() weight enumerator}, and at most 1.
   */
  UNION,

  /** The paper's upper bound: 0 below the minimum distance d, and 1 from there on. */
  STEP,

  /** The paper's straight line from 0 at d − 1 erasures to 1 at n − k + 1. */
  LINEAR;

  /** Returns the name that commands and tables use, such as "union". */
  public String keyword() {
    return Keywords.of(this);
  }
}
