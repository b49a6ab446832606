package twolayer.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class BitsTest {
  @Test
  void textIsItsUtf8BytesPaddedWithZeros() {
    assertEquals("0 1 0 0 0 0 0 1 0 0", Bits.format(Bits.fromText("A", 10)));
    assertEquals("ε ≤ 1", Bits.toText(Bits.fromText("ε ≤ 1", 100)));
    assertThrows(IllegalArgumentException.class, () -> Bits.fromText("ε", 15));
  }

  @Test
  void anErasedBitSpoilsOnlyItsByte() {
    int[] bits = Bits.fromText("abc", 24);
    bits[8] = Bits.ERASED;
    assertEquals("a?c", Bits.toText(bits));
  }
}
