package twolayer.code;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class NoOuterCodeTest extends OuterCodeContract {
  @Override
  OuterCode example() {
    return OuterCode.none();
  }

  @Test
  void sendsTheMessageItselfAndNeverRecoversABit() {
    LinearCode code = OuterCode.none().build(3, 1);
    assertArrayEquals(new int[] {1, 0, 1}, code.encode(new int[] {1, 0, 1}));
    for (Decoding decoding : Decoding.values()) {
      assertEquals(1, OuterCode.none().transfer(decoding).check(0));
      assertEquals(1, code.transfer(decoding).check(0));
    }
  }
}
