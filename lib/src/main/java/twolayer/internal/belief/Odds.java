package twolayer.internal.belief;

import twolayer.internal.Checks;

/** Beliefs about a bit as the ratio Pr[1] / Pr[0], so that no step needs a logarithm. */
public final class Odds {
  /** Beliefs that go into a rule lie between the inverse of this and this. */
  public static final double STRONGEST = 1e30;

  /** The decision on a bit that may as well be 0 as 1, as in {@code Bits.ERASED}. */
  private static final int UNDECIDED = -1;

  /** Odds this close to 1 are rounding, not information. */
  private static final double TIE = 1e-5;

  /** The odds that stand for a known 1. A millionth of them still leaves no doubt. */
  private static final double KNOWN = 1e15;

  private static final double NO_DOUBT = 1e9;

  private Odds() {}

  /** Returns the odds, or the nearer of the limit and its inverse if they lie beyond them. */
  public static double limit(double odds, double limit) {
    return odds > limit ? limit : odds * limit < 1 ? 1 / limit : odds;
  }

  /** Returns what an outer decoder answered, if it is odds for each of so many bits. */
  public static double[] requireAnswers(double[] answers, int bits) {
    if (answers.length != bits) {
      throw Checks.refusal(
          "an outer decoder must return the odds of all %d bits, but returned %d",
          bits, answers.length);
    }
    for (double odds : answers) {
      if (!(odds >= 0)) {
        throw Checks.refusal(
            "an outer decoder must return odds Pr[1] / Pr[0], of 0 or more, but returned %s", odds);
      }
    }
    return answers;
  }

  /** Returns the odds of a bit that is 0, 1 or erased. */
  public static double of(int bit) {
    return bit == UNDECIDED ? 1 : bit == 1 ? KNOWN : 1 / KNOWN;
  }

  /** Returns the likelier value, or an erasure if neither is. */
  public static int decide(double odds) {
    return Math.abs(odds - 1) < TIE ? UNDECIDED : odds > 1 ? 1 : 0;
  }

  /** Returns the value if the odds leave no doubt, and else an erasure. */
  public static int certain(double odds) {
    return odds > NO_DOUBT ? 1 : odds < 1 / NO_DOUBT ? 0 : UNDECIDED;
  }
}
