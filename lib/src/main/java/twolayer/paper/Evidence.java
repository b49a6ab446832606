package twolayer.paper;

import twolayer.internal.Checks;
import twolayer.math.Interval;
import twolayer.report.Numbers;

/** Our side of a claim: an interval, which for a computed value is a single point. */
record Evidence(double low, double high, String text) {
  private static final int SAMPLED_DIGITS = 4;

  static Evidence exact(double value) {
    return new Evidence(number("our value", value), value, Numbers.format(value));
  }

  static Evidence sampled(double estimate, Interval interval) {
    double low = interval.lower();
    double high = interval.upper();
    String text =
        "%s [%s, %s]".formatted(text(number("our estimate", estimate)), text(low), text(high));
    return new Evidence(low, high, text);
  }

  /** Refuses NaN, which comes from a failed computation and would pass for a difference. */
  static double number(String name, double value) {
    if (Double.isNaN(value)) {
      throw Checks.refusal("%s must be a number, but is NaN", name);
    }
    return value;
  }

  /** Judges the claim that the true value lies in a range, ends included. */
  Verdict within(double least, double most) {
    if (least <= low && high <= most) {
      return Verdict.AGREES;
    }
    return high < least || most < low ? Verdict.DIFFERS : Verdict.INCONCLUSIVE;
  }

  private static String text(double value) {
    return Numbers.format(value, SAMPLED_DIGITS);
  }
}
