package twolayer.paper;

import java.util.List;
import twolayer.code.LdpcEnsemble;
import twolayer.code.ReedMullerCode;
import twolayer.internal.Checks;
import twolayer.scheme.Design;

/** What the paper prints, digit for digit. These are values to compare with, never our results. */
public final class Paper {
  /** The erasure probability ε of Table III and of Figs. 6 to 9. */
  public static final double ERASURE = 0.1;

  /** Half of the last digit that Table II prints of a rate. */
  public static final double ROUNDING = 0.0005;

  /**
   * A row of Table II.
   *
   * @param design the printed Γ, λ and ρ, with the row's number of users and ε
   * @param outerRate the printed R<sub>o</sub>
   * @param rate the printed threshold R<sub>t</sub>*
   */
  public record PrintedDesign(Design design, double outerRate, double rate) {}

  private Paper() {}

  /** Returns the rows of Table II: LDPC designs for 7 users, at ε = 0 and at ε = 0.1. */
  public static List<PrintedDesign> tableII() {
    Design noiseless =
        Design.of(
            7,
            0,
            "0.2857 x + 0.2857 x^2 + 0.2286 x^3 + 0.02857 x^6 + 0.02857 x^7 + 0.1429 x^8",
            LdpcEnsemble.of("x", "x^13"));
    Design noisy =
        Design.of(
            7,
            ERASURE,
            "0.4762 x + 0.4286 x^4 + 0.09524 x^10",
            LdpcEnsemble.of(
                "x",
                "0.0303 x^2 + 0.09091 x^7 + 0.06061 x^8 + 0.09091 x^9 + 0.1212 x^10"
                    + " + 0.303 x^12 + 0.303 x^13"));
    return List.of(
        new PrintedDesign(noiseless, 0.857, 0.252), new PrintedDesign(noisy, 0.813, 0.233));
  }

  /** Returns the row of Table II for ε = 0 or 0.1. */
  public static PrintedDesign tableII(double erasure) {
    return tableII().stream()
        .filter(row -> row.design().erasure() == erasure)
        .findFirst()
        .orElseThrow(() -> Checks.refusal("Table II has erasure 0 and 0.1, but not %s", erasure));
  }

  /** Returns the rows of Table III: Reed-Muller designs for 6 and 31 users. It prints no rates. */
  public static List<Design> tableIII() {
    return List.of(
        Design.of(6, ERASURE, "0.4063 x^3 + 0.5625 x^4 + 0.03125 x^13", ReedMullerCode.of(7, 5)),
        Design.of(31, ERASURE, "0.9091 x^4 + 0.09091 x^13", ReedMullerCode.of(6, 5)));
  }

  /** Returns the row of Table III for 6 or 31 users. */
  public static Design tableIII(int users) {
    return tableIII().stream()
        .filter(design -> design.users() == users)
        .findFirst()
        .orElseThrow(() -> Checks.refusal("Table III has 6 and 31 users, but not %d", users));
  }
}
