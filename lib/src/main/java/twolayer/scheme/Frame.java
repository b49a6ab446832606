package twolayer.scheme;

import java.util.List;
import java.util.stream.IntStream;
import twolayer.math.Bits;

/**
 * One frame as an observer sees it, who knows both what was sent and what arrived. A decoder gets
 * only {@link #graph()} and {@link #received()}. Users count from 0.
 */
public final class Frame {
  private final DecodingGraph graph;
  private final long[] userSeeds;
  private final List<int[]> codewords;
  private final int[] received;

  Frame(DecodingGraph graph, long[] userSeeds, List<int[]> codewords, int[] received) {
    this.graph = graph;
    this.userSeeds = userSeeds;
    this.codewords = codewords;
    this.received = received;
  }

  /** Returns the graph that the frame was sent on. */
  public DecodingGraph graph() {
    return graph;
  }

  /** Returns the seeds from which {@link Scheme#graph} rebuilds the graph. */
  public long[] userSeeds() {
    return userSeeds.clone();
  }

  /** Returns a user's k message bits. */
  public int[] message(int user) {
    return graph.code().message(codewords.get(user));
  }

  /** Returns a user's n coded bits. */
  public int[] codeword(int user) {
    return codewords.get(user).clone();
  }

  /** Returns the sum in each slot, before any erasure. */
  public int[] sums() {
    return graph.sums(codewords);
  }

  /** Returns what arrived in each slot: the sum or {@link Bits#ERASED}. */
  public int[] received() {
    return received.clone();
  }

  /** Returns the number of coded bits that a decoder left erased or got wrong. */
  public int lostBits(DecodedFrame decoded) {
    return IntStream.range(0, graph.users())
        .map(user -> decoded.lostBits(user, codewords.get(user)))
        .sum();
  }
}
