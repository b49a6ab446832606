package twolayer.scheme;

/** A receiver. It sees the graph and the received sums, and nothing of what was sent. */
public interface Decoder {
  /** Decodes one frame. It may be called from several threads at once. */
  DecodedFrame decode(DecodingGraph graph, int[] received);

  /** Names the decoder and every setting that changes its results. Checkpoints compare it. */
  String name();

  /** Returns about how many bytes one call needs for each transmitted bit. */
  default int bytesPerEdge() {
    return 2 * Integer.BYTES;
  }
}
