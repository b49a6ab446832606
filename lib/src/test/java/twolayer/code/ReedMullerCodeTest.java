package twolayer.code;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficient;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.math.PlainAlgebra;

class ReedMullerCodeTest extends OuterCodeContract {
  @Override
  OuterCode example() {
    return ReedMullerCode.ofOrder(2).withLength(32);
  }

  @Test
  void takesThePapersOrderOfParameters() {
    ReedMullerCode code = ReedMullerCode.of(7, 5);
    assertEquals(ReedMullerCode.ofOrder(5).withLength(128), code);
    assertEquals(
        List.of(7, 5, 128, 120), List.of(code.m(), code.r(), code.length(), code.dimension()));
    assertEquals(OptionalInt.of(4), code.minimumDistance());
  }

  @Test
  void holdsThePolynomialsUpToItsOrderAndNoOthers() {
    List<ReedMullerCode> codes = ReedMullerCode.upTo(8);
    assertEquals(36, codes.size());
    for (ReedMullerCode code : codes) {
      assertEquals(
          IntStream.rangeClosed(0, code.r()).mapToLong(i -> binomialCoefficient(code.m(), i)).sum(),
          code.dimension());
      for (int degree = 0; degree <= code.m(); degree++) {
        int variables = (1 << degree) - 1;
        int[] product = // of the factors 1 + x, so that it is no row of H
            IntStream.range(0, code.length()).map(x -> (x & variables) == 0 ? 1 : 0).toArray();
        assertEquals(degree <= code.r(), PlainAlgebra.passesChecks(code.parityCheck(), product));
      }
    }
  }

  @Test
  void knowsTheDistanceThatASearchFinds() {
    for (ReedMullerCode code : ReedMullerCode.upTo(5)) {
      assertEquals(
          LinearCode.of("plain", code.parityCheck()).minimumDistance(), code.minimumDistance());
    }
  }

  @Test
  void hasNoChecksAtFullOrder() {
    assertEquals(1, ReedMullerCode.of(3, 3).rate());
    assertTrue(ReedMullerCode.upTo(3).stream().allMatch(code -> code.rate() < 1));
  }

  @Test
  void refusesParametersOutOfRange() {
    assertRefused(() -> ReedMullerCode.of(5, 7), "m = 5", "is 7", "m comes first");
    assertRefused(() -> ReedMullerCode.of(40, 2), "between 1 and 14", "40");
    assertRefused(() -> ReedMullerCode.ofOrder(1).withLength(24), "power of 2", "24");
  }
}
