package twolayer.simulation;

import java.util.List;
import twolayer.scheme.DecodedFrame;
import twolayer.scheme.Decoder;

/** Finds the bits that a batch of frames loses. */
interface Engine {
  /**
   * Marks, for each variable node, the lanes in which its bit is lost.
   *
   * @return the lanes in which the decoder believes that it has every bit
   */
  long decode(FrameBatch batch, long[] lost);

  /** Returns the engine that hands each frame's sums to a real receiver. */
  static Engine of(Decoder decoder) {
    return (batch, lost) -> {
      long complete = 0;
      for (int lane = 0; lane < batch.frames; lane++) {
        List<int[]> sent = batch.codewords(lane);
        DecodedFrame decoded = decoder.decode(batch.graph, batch.received(lane, sent));
        complete |= (decoded.isComplete() ? 1L : 0L) << lane;
        for (int user = 0; user < sent.size(); user++) {
          int[] word = decoded.codeword(user);
          int[] truth = sent.get(user);
          for (int bit = 0; bit < word.length; bit++) {
            lost[user * word.length + bit] |= (word[bit] == truth[bit] ? 0L : 1L) << lane;
          }
        }
      }
      return complete;
    };
  }
}
