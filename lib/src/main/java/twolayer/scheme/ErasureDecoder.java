package twolayer.scheme;

import twolayer.internal.Checks;

/**
 * The paper's decoder, as written: the textbook version, and the oracle for faster ones.
 *
 * <p>An iteration is a time step and then an outer step; see {@link Stepper}. Decoding ends when
 * every bit is known, when an iteration recovers nothing, or at the iteration limit. A bit that it
 * recovers is never wrong.
 */
public final class ErasureDecoder implements Decoder {
  private static final ErasureDecoder UNLIMITED = new ErasureDecoder(Integer.MAX_VALUE);

  private final int iterations;

  private ErasureDecoder(int iterations) {
    this.iterations = iterations;
  }

  /** Returns the decoder that runs until nothing changes. */
  public static ErasureDecoder create() {
    return UNLIMITED;
  }

  /** Returns a decoder that stops after at most this many iterations. */
  public ErasureDecoder withIterations(int iterations) {
    Checks.count("iterations", iterations);
    return new ErasureDecoder(iterations);
  }

  @Override
  public DecodedFrame decode(DecodingGraph graph, int[] received) {
    Stepper stepper = Stepper.start(graph, received);
    for (int iteration = 0; iteration < iterations && !stepper.isComplete(); iteration++) {
      int recovered = stepper.timeStep();
      recovered += stepper.outerStep();
      if (recovered == 0) {
        break;
      }
    }
    return stepper.state();
  }

  @Override
  public String name() {
    return iterations == Integer.MAX_VALUE ? "erasure" : "erasure, " + iterations + " iterations";
  }

  @Override
  public String toString() {
    return name();
  }
}
