package twolayer.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import twolayer.analysis.DensityEvolution;

class SeparateDesignTest {
  private static final SeparateDesign SEVEN = SeparateDesign.of(7, 0.1);

  /** The values, to the digits given, come from a separate Python and C implementation. */
  @Test
  void matchesTheReferenceForSevenUsers() {
    assertEquals(0.845, SEVEN.outer().rate(), 0.0005);
    assertEquals(0.237, SEVEN.inner().rate() * SEVEN.outer().rate(), 0.0005);
    assertEquals(0.19, SEVEN.rate(), 0.005);
  }

  @Test
  void theRateIsWhereTheInnerDecoderStartsToLeaveTooMuch() {
    DensityEvolution alone = DensityEvolution.of(SEVEN.inner().design().withErasure(0.1));
    double innerRate = SEVEN.rate() / SEVEN.design().outerRate();
    assertTrue(alone.loss(0.9999 * innerRate) < SEVEN.correctable());
    assertTrue(alone.loss(1.0001 * innerRate) > SEVEN.correctable());
  }

  @Test
  void jointDecodingOfTheSameLayersDoesNoWorse() {
    assertTrue(DensityEvolution.of(SEVEN.design()).decodes(SEVEN.rate()));
  }

  @Test
  void aLoneUserNeedsOnlyTheOuterCode() {
    SeparateDesign one = SeparateDesign.of(1, 0.1);
    assertEquals(one.design().outerRate(), one.rate(), 1e-12);
  }

  @Test
  void aChannelThatErasesEverythingIsInfeasible() {
    assertThrows(InfeasibleException.class, () -> SeparateDesign.of(7, 1));
  }
}
