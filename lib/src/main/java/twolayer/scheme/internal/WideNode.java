package twolayer.scheme.internal;

import java.util.Arrays;
import twolayer.internal.belief.LaneGraph;
import twolayer.internal.belief.Lanes;
import twolayer.internal.belief.Odds;

/**
 * A node of one frame that is too wide for the lanes: a whole word, or a crowded slot. It keeps its
 * own messages, and trades them with the totals in its frame's lane.
 */
final class WideNode {
  /** No message is stronger than that of a slot which leaves no doubt. */
  private static final double STRONGEST = 0x1p30;

  private final LaneGraph beliefs;
  private final int lane;
  private final int[] bits;
  private final float[] messages;

  WideNode(LaneGraph beliefs, int lane, int[] bits) {
    this.beliefs = beliefs;
    this.lane = lane;
    this.bits = bits;
    messages = new float[bits.length];
    Arrays.fill(messages, 1);
  }

  /** Returns the odds of each bit, without what this node told it. */
  double[] listen() {
    double[] odds = new double[bits.length];
    Arrays.setAll(odds, i -> (double) beliefs.total(bits[i], lane) / messages[i]);
    return odds;
  }

  /** Returns those odds as a slot hears them, which under flooding is before any slot answered. */
  double[] listenAsSlot() {
    double[] odds = new double[bits.length];
    Arrays.setAll(odds, i -> (double) beliefs.heardTotal(bits[i], lane) / messages[i]);
    return odds;
  }

  /** Replaces the messages. As in the {@link Lanes}, one that would overflow a total is dropped. */
  void tell(double[] answers) {
    for (int i = 0; i < bits.length; i++) {
      float next = (float) Odds.limit(answers[i], STRONGEST);
      float total = beliefs.total(bits[i], lane) * (next / messages[i]);
      if (total < Lanes.STRONGEST && total > 1 / Lanes.STRONGEST) {
        beliefs.setTotal(bits[i], lane, total);
        messages[i] = next;
      }
    }
  }
}
