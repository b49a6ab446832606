package twolayer.scheme;

import java.util.Arrays;
import twolayer.math.Bits;

/** The paper's rule for a slot: it reveals its unknown bits if they must be all 0 or all 1. */
public final class TimeNode {
  private TimeNode() {}

  /**
   * Returns f<sub>T</sub>, the message to one bit: 0 if the known bits explain the whole sum, 1 if
   * only ones in every unknown place can explain it, and otherwise {@link Bits#ERASED}.
   *
   * <p>{@code message(2, 0, ERASED)} is 1, and {@code message(1, 0, ERASED)} is erased.
   *
   * @param received the slot's sum, or erased
   * @param others the messages from the slot's other bits
   */
  public static int message(int received, int... others) {
    int ones = (int) Arrays.stream(others).filter(bit -> bit == 1).count();
    int erased = (int) Arrays.stream(others).filter(bit -> bit == Bits.ERASED).count();
    return fromCounts(received, ones, erased);
  }

  /** Applies the rule to the numbers of other bits that are known to be 1, and that are erased. */
  static int fromCounts(int received, int otherOnes, int otherErased) {
    if (received == otherOnes) {
      return 0;
    }
    if (received == 1 + otherOnes + otherErased) {
      return 1;
    }
    return Bits.ERASED;
  }
}
