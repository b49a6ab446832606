package twolayer.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import twolayer.analysis.DensityEvolution;

/** Guards against slips in copying, by what else the paper prints and by independent thresholds. */
class PaperTest {
  @Test
  void tableIIsPolynomialsGiveItsOuterRates() {
    for (Paper.PrintedDesign row : Paper.tableII()) {
      assertEquals(row.outerRate(), row.design().outerRate(), Paper.ROUNDING);
    }
  }

  @Test
  void tableIIsThresholdsMatchASeparateImplementation() {
    assertEquals(0.258886, DensityEvolution.of(Paper.tableII(0).design()).threshold().rate(), 1e-6);
    assertEquals(
        0.239091, DensityEvolution.of(Paper.tableII(0.1).design()).threshold().rate(), 1e-6);
  }

  @Test
  void codesHaveTheirPrintedParameters() {
    assertEquals(120.0 / 128, Paper.tableIII(6).outerRate());
    assertEquals(63.0 / 64, Paper.tableIII(31).outerRate());
  }

  @Test
  void refusesRowsThatThePaperLacks() {
    assertThrows(IllegalArgumentException.class, () -> Paper.tableII(0.2));
    assertThrows(IllegalArgumentException.class, () -> Paper.tableIII(7));
  }
}
