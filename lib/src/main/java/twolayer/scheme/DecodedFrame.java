package twolayer.scheme;

import java.util.Arrays;
import java.util.Locale;
import twolayer.internal.Checks;
import twolayer.math.Bits;

/** What a decoder holds at one moment: a value or an erasure for each coded bit. */
public final class DecodedFrame {
  private final DecodingGraph graph;

  /** The value of each variable node. Nothing may write to it. */
  final int[] nodes;

  private final boolean complete;
  private final int iterations;
  private final long operations;

  private DecodedFrame(
      DecodingGraph graph, int[] nodes, boolean complete, int iterations, long operations) {
    this.graph = graph;
    this.nodes = nodes;
    this.complete = complete;
    this.iterations = iterations;
    this.operations = operations;
  }

  /**
   * Returns a decoder's result.
   *
   * @param nodes 0, 1 or {@link Bits#ERASED} for each variable node of the graph
   * @param complete whether the decoder believes that it has every bit
   * @param iterations how many iterations it ran
   * @param operations how many elementary steps it took
   */
  public static DecodedFrame of(
      DecodingGraph graph, int[] nodes, boolean complete, int iterations, long operations) {
    if (nodes.length != graph.nodes()) {
      throw Checks.refusal("the graph has %d variable nodes, not %d", graph.nodes(), nodes.length);
    }
    return new DecodedFrame(graph, nodes.clone(), complete, iterations, operations);
  }

  /** Returns the graph that was decoded. */
  public DecodingGraph graph() {
    return graph;
  }

  /** Returns a user's n coded bits, with {@link Bits#ERASED} for the unknown. */
  public int[] codeword(int user) {
    int first = graph.firstNode(user);
    return Arrays.copyOfRange(nodes, first, first + graph.user(user).code().length());
  }

  /** Returns a user's k message bits, with {@link Bits#ERASED} for the unknown. */
  public int[] message(int user) {
    return graph.user(user).code().message(codeword(user));
  }

  /** Returns the number of coded bits that are still unknown. */
  public int erasedBits() {
    return (int) Arrays.stream(nodes).filter(bit -> bit == Bits.ERASED).count();
  }

  /** Returns the fraction of coded bits that are still unknown. */
  public double erasedFraction() {
    return (double) erasedBits() / nodes.length;
  }

  /** Returns how many of a user's coded bits are erased or differ from those sent. */
  public int lostBits(int user, int[] sent) {
    int[] word = codeword(user);
    if (sent.length != word.length) {
      throw Checks.refusal("a codeword has %d bits, not %d", word.length, sent.length);
    }
    int lost = 0;
    for (int bit = 0; bit < word.length; bit++) {
      lost += word[bit] == sent[bit] ? 0 : 1;
    }
    return lost;
  }

  /** Tells whether the decoder believes that it has every bit. Only a soft one can be wrong. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns the number of iterations begun. */
  public int iterations() {
    return iterations;
  }

  /** Returns the number of elementary steps so far, such as reading or sending one message. */
  public long operations() {
    return operations;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s after iteration %d, with %d of %d coded bits erased",
        complete ? "complete" : "incomplete",
        iterations,
        erasedBits(),
        nodes.length);
  }
}
