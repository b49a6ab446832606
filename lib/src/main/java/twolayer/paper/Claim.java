package twolayer.paper;

import java.util.List;
import java.util.Map;
import twolayer.internal.Checks;
import twolayer.math.Estimate;
import twolayer.math.Interval;
import twolayer.report.Numbers;
import twolayer.report.Showable;

/**
 * A statement of the paper beside our result, with a verdict that is computed from the two.
 *
 * <pre>{@code
 * Claim.about("Table II", "The outer rate is 0.857").near(0.857, 6.0 / 7, 0.0005).verdict(); // agrees
 * }</pre>
 */
public final class Claim implements Showable {
  static final List<String> FIELDS =
      List.of("item", "claim", "paper", "ours", "tolerance", "verdict", "note");

  private static final String OURS = "Ours";

  private final Statement statement;
  private final String paper;
  private final String ours;
  private final String tolerance;
  private final Verdict verdict;
  private final String note;

  private Claim(
      Statement statement,
      String paper,
      String ours,
      String tolerance,
      Verdict verdict,
      String note) {
    this.statement = statement;
    this.paper = paper;
    this.ours = ours;
    this.tolerance = tolerance;
    this.verdict = verdict;
    this.note = note;
  }

  /** States a claim of the paper, in our words, under an item such as "Table II" or "Fig. 6". */
  public static Statement about(String item, String claim) {
    return new Statement(text("item", item), text("claim", claim));
  }

  /** States a claim that goes beyond the paper. Its item is "Ours". */
  public static Statement ours(String claim) {
    return about(OURS, claim);
  }

  /** Adds a remark, such as the likely cause of a difference. */
  public Claim note(String note) {
    return new Claim(statement, paper, ours, tolerance, verdict, note);
  }

  /** Gives the paper's side in words, such as "about two thirds". The verdict stays. */
  public Claim paperSays(String words) {
    return new Claim(statement, text("words", words), ours, tolerance, verdict, note);
  }

  /**
   * Makes the verdict inconclusive if a computed condition shows that the evidence does not test
   * the claim, as in a tie. The reason then becomes the note. Otherwise nothing changes.
   */
  public Claim inconclusiveIf(boolean condition, String reason) {
    String why = text("reason", reason);
    return condition
        ? new Claim(statement, paper, ours, tolerance, Verdict.INCONCLUSIVE, why)
        : this;
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    return verdict;
  }

  @Override
  public Map<String, Object> forms() {
    return Claims.of(this).forms();
  }

  @Override
  public String toString() {
    String within = tolerance.isEmpty() ? "" : "; tolerance: " + tolerance;
    String line =
        "%s, %s: %s (paper: %s; ours: %s%s)"
            .formatted(statement.item, verdict, statement.claim, paper, ours, within);
    return note.isEmpty() ? line : line + " " + note;
  }

  /** Returns the text of one of the {@link #FIELDS}. */
  String field(String name) {
    return List.of(
            statement.item, statement.claim, paper, ours, tolerance, verdict.toString(), note)
        .get(FIELDS.indexOf(name));
  }

  private static String text(String name, String value) {
    if (value.isBlank()) {
      throw Checks.refusal("a claim's %s must not be empty", name);
    }
    return value;
  }

  /** A claim that waits for its evidence. Each method checks it in one way. */
  public static final class Statement {
    /** Keeps a value exactly at the tolerance inside it, in spite of rounding. */
    private static final double ROUNDING = 1e-12;

    private final String item;
    private final String claim;

    private Statement(String item, String claim) {
      this.item = item;
      this.claim = claim;
    }

    /** Agrees if |ours − paper| ≤ tolerance. */
    public Claim near(double paper, double ours, double tolerance) {
      return near(paper, tolerance, Evidence.exact(ours));
    }

    /** Agrees if ours ≥ bound. */
    public Claim atLeast(double bound, double ours) {
      return atLeast(bound, Evidence.exact(ours));
    }

    /** Agrees if ours ≤ bound. */
    public Claim atMost(double bound, double ours) {
      return atMost(bound, Evidence.exact(ours));
    }

    /**
     * Agrees if our interval lies within paper ± tolerance, differs if it lies wholly outside, and
     * is inconclusive otherwise.
     */
    public Claim sampledNear(double paper, double estimate, Interval interval, double tolerance) {
      return near(paper, tolerance, Evidence.sampled(estimate, interval));
    }

    /** Agrees if all of our interval is at least the bound, and differs if none of it is. */
    public Claim sampledAtLeast(double bound, double estimate, Interval interval) {
      return atLeast(bound, Evidence.sampled(estimate, interval));
    }

    /** Agrees if all of our interval is at most the bound, and differs if none of it is. */
    public Claim sampledAtMost(double bound, double estimate, Interval interval) {
      return atMost(bound, Evidence.sampled(estimate, interval));
    }

    /** Judges a measured fraction by its interval, against paper ± tolerance. */
    public Claim sampledNear(double paper, Estimate ours, double tolerance) {
      return sampledNear(paper, ours.value(), ours.interval(), tolerance);
    }

    /** Judges a measured fraction by its interval, against a lower bound. */
    public Claim sampledAtLeast(double bound, Estimate ours) {
      return sampledAtLeast(bound, ours.value(), ours.interval());
    }

    /** Judges a measured fraction by its interval, against an upper bound. */
    public Claim sampledAtMost(double bound, Estimate ours) {
      return sampledAtMost(bound, ours.value(), ours.interval());
    }

    /** Agrees if a computed condition is true. The evidence says what was found. */
    public Claim holds(boolean condition, String evidence) {
      Verdict verdict = condition ? Verdict.AGREES : Verdict.DIFFERS;
      return judged("holds", text("evidence", evidence), "", verdict);
    }

    /** Marks a diagram or a table of notation as redrawn, and says how. */
    public Claim redrawn(String how) {
      return judged(
          item.startsWith("Table") ? "table" : "diagram", text("how", how), "", Verdict.REDRAWN);
    }

    private Claim near(double paper, double tolerance, Evidence ours) {
      if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
        throw Checks.refusal("tolerance must be a number of 0 or more, but is %s", tolerance);
      }
      double reach = tolerance + ROUNDING * Math.abs(paper);
      return judged(
          Numbers.format(Evidence.number("the paper's value", paper)),
          ours.text(),
          tolerance == 0 ? "exact" : "± " + Numbers.format(tolerance),
          ours.within(paper - reach, paper + reach));
    }

    private Claim atLeast(double bound, Evidence ours) {
      Verdict verdict = ours.within(Evidence.number("bound", bound), Double.POSITIVE_INFINITY);
      return judged("≥ " + Numbers.format(bound), ours.text(), "", verdict);
    }

    private Claim atMost(double bound, Evidence ours) {
      Verdict verdict = ours.within(Double.NEGATIVE_INFINITY, Evidence.number("bound", bound));
      return judged("≤ " + Numbers.format(bound), ours.text(), "", verdict);
    }

    /** A claim of ours has no value in the paper, so its expected value is marked as ours too. */
    private Claim judged(String expected, String ours, String tolerance, Verdict verdict) {
      String paper = item.equals(OURS) ? "none; we expect: " + expected : expected;
      return new Claim(this, paper, ours, tolerance, verdict, "");
    }
  }
}
