package twolayer.analysis.internal;

import java.util.random.RandomGenerator;

/** Many nodes of one layer that share no bit, as in an infinite frame. */
interface Samples {
  /** Turns the messages from the bits into messages to them, edge by edge. Both are odds. */
  void answer(float[] fromBits, float[] toBits, RandomGenerator random);
}
