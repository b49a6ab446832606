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
 * <p>An operation is one message, read or sent, on an edge whose bit is not settled yet.
 *
 * <pre>{@code
 * Simulation.of(design, 0.27).withLength(20_000).withDecoder(SoftDecoder.create()).run();
 * }</pre>
 */
public final class SoftDecoder implements Decoder {
  private static final int DEFAULT_ITERATIONS = 1_000;
  private static final int PATIENCE = 25;

  /** The share of the uncertainty whose removal counts as progress. */
  private static final double LEAST_PROGRESS = 1e-3;

  /** A message and a bit's number, in a slot and in about three checks. */
  private static final int BYTES_PER_EDGE = 4 * (Double.BYTES + Integer.BYTES);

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
    SoftLayer slots = SoftLayer.ofSlots(graph, graph.checkedCopy(received));
    SoftLayer checks = SoftLayer.ofChecks(graph);
    SoftBits bits = new SoftBits(graph.users() * graph.code().length());
    double lowestUncertainty = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    int iteration = 0;
    long operations = 0;
    boolean complete = false;
    while (!complete && iteration < iterations && iteration - lastProgress < PATIENCE) {
      iteration++;
      operations += 2L * slots.sweep(bits);
      operations += 2L * checks.sweep(bits);
      complete = checks.holds(bits) && slots.holds(bits) && bits.allDecided();
      double uncertainty = bits.uncertainty();
      if (uncertainty < (1 - LEAST_PROGRESS) * lowestUncertainty) {
        lowestUncertainty = uncertainty;
        lastProgress = iteration;
      }
    }
    return DecodedFrame.of(graph, bits.decisions(), complete, iteration, operations);
  }

  @Override
  public String name() {
    return iterations == DEFAULT_ITERATIONS ? "soft" : "soft, " + iterations + " iterations";
  }

  @Override
  public int bytesPerEdge() {
    return BYTES_PER_EDGE;
  }

  @Override
  public String toString() {
    return name();
  }
}
