package twolayer.scheme;

import twolayer.internal.Checks;
import twolayer.math.Bits;

/**
 * Sum-product decoding on the paper's graph, with the exact {@link SoftTimeNode}. This is our
 * decoder, not the paper's: it passes probabilities, and so reaches rates above that one's ceiling.
 *
 * <p>An iteration lets every slot answer, and then every check. Decoding is complete when each bit
 * has a likelier value and these values explain every sum and every check. It also ends at the
 * iteration limit, or when 25 iterations bring no progress. The result holds the likelier values,
 * which can be wrong, and {@link Bits#ERASED} for a bit whose two values are equally likely. A
 * complete result is wrong only if the frame has two explanations, which no receiver can tell
 * apart.
 *
 * <p>The checks are the rows of the code's parity-check matrix, whatever {@link Design#decoding()}
 * says. On the dense matrix of a short algebraic code that is not MAP decoding, and can lose bits
 * that the paper's decoder recovers.
 *
 * <p>For speed, a bit whose odds pass 10¹² is settled and leaves the graph. A short cycle can now
 * and then talk itself into such odds for the wrong value. That ends in a contradiction, and the
 * frame is then decoded once more with 10²⁰. An operation is one message, read or sent, on an edge
 * whose bit is not settled.
 *
 * <pre>{@code
 * Simulation.of(design, 0.27).withLength(20_000).withDecoder(SoftDecoder.create()).run();
 * }</pre>
 */
public final class SoftDecoder implements Decoder {
  private static final int DEFAULT_ITERATIONS = 1_000;
  private static final double HASTY_ODDS = 1e12;
  private static final double CAREFUL_ODDS = 1e20;

  private final int iterations;

  private SoftDecoder(int iterations) {
    this.iterations = iterations;
  }

  /** Returns the decoder with a limit of 1,000 iterations. */
  public static SoftDecoder create() {
    return new SoftDecoder(DEFAULT_ITERATIONS);
  }

  /** Returns a decoder that stops after at most this many iterations. */
  public SoftDecoder withIterations(int iterations) {
    Checks.count("iterations", iterations);
    return new SoftDecoder(iterations);
  }

  @Override
  public DecodedFrame decode(DecodingGraph graph, int[] received) {
    int[] sums = graph.checkedCopy(received);
    SoftAttempt hasty = new SoftAttempt(graph, sums, HASTY_ODDS, iterations);
    if (!hasty.contradicted || hasty.iterations == iterations) {
      return DecodedFrame.of(
          graph, hasty.decisions, hasty.complete, hasty.iterations, hasty.operations);
    }
    SoftAttempt careful = new SoftAttempt(graph, sums, CAREFUL_ODDS, iterations - hasty.iterations);
    return DecodedFrame.of(
        graph,
        careful.complete ? careful.decisions : hasty.decisions,
        careful.complete,
        hasty.iterations + careful.iterations,
        hasty.operations + careful.operations);
  }

  @Override
  public String name() {
    return iterations == DEFAULT_ITERATIONS ? "soft" : "soft, " + iterations + " iterations";
  }

  @Override
  public int bytesPerEdge() {
    return 4 * SoftLayer.BYTES_PER_EDGE; // a slot, and about three checks
  }

  @Override
  public String toString() {
    return name();
  }
}
