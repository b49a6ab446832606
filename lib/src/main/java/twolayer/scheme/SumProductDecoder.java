package twolayer.scheme;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import twolayer.channel.Channel;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.internal.Checks;
import twolayer.internal.belief.Lanes;
import twolayer.scheme.internal.LaneSchedule;

/**
 * The {@link SoftDecoder}'s algorithm for any channel, in single precision on the processor's
 * vectors. Frames that share a graph are decoded side by side, one to a lane.
 *
 * <p>The vectors need the JVM option {@code --add-modules jdk.incubator.vector}, which {@code
 * ./run}, its kernel and the runnable jar supply. Without it a plain path gives the same results,
 * bit for bit, as does every vector width.
 *
 * <p>Decoding is complete when two iterations in a row give the same decisions, and these satisfy
 * every check and could have given every slot's output. It also ends at the iteration limit, or
 * when 50 iterations bring no progress. Under fading, frames of more than 8 users go to the {@link
 * SoftDecoder}, since a table of all patterns of a slot would be too large.
 *
 * <pre>{@code
 * Simulation.of(design, 0.28).withLength(20_000).withReceiver(SumProductDecoder.create()).run();
 * }</pre>
 */
public final class SumProductDecoder implements Decoder {
  private static final int DEFAULT_ITERATIONS = 10_000;

  /** Above this length, a graph has fewer frames, so that a run saves and shares its work. */
  private static final int LONG_FRAME = 50_000;

  private static final int FRAMES_PER_LONG_GRAPH = 16;

  private final int iterations;

  private SumProductDecoder(int iterations) {
    this.iterations = iterations;
  }

  /** Returns the decoder with a limit of 10,000 iterations. */
  public static SumProductDecoder create() {
    return new SumProductDecoder(DEFAULT_ITERATIONS);
  }

  /** Returns a decoder that stops after at most this many iterations. */
  public SumProductDecoder withIterations(int iterations) {
    Checks.count("iterations", iterations);
    return new SumProductDecoder(iterations);
  }

  @Override
  public DecodedFrame decode(DecodingGraph graph, int[] received) {
    return receive(graph, Observation.ofSums(received));
  }

  @Override
  public DecodedFrame receive(DecodingGraph graph, Observation observation) {
    List<DecodedFrame> results = new ArrayList<>();
    receiveAll(graph, List.of(observation), (decoded, frame) -> results.add(decoded));
    return results.get(0);
  }

  @Override
  public void receiveAll(
      DecodingGraph graph, List<Observation> observations, ObjIntConsumer<DecodedFrame> results) {
    if (observations.isEmpty()) {
      return;
    }
    boolean fades = observations.get(0).channel().fades();
    if (fades && graph.users() > SoftDecoder.ENUMERATED_BITS) {
      SoftDecoder.create().withIterations(iterations).receiveAll(graph, observations, results);
      return;
    }
    double rows =
        graph.users() * (graph.code().length() + (double) graph.code().parityCheck().ones());
    for (int slot = 0; slot < graph.slots(); slot++) {
      rows += graph.degree(slot) + (fades ? 1 << graph.degree(slot) : graph.degree(slot) + 1);
    }
    boolean vectors = observations.size() > 1 && rows * Lanes.widest().width() <= roomForVectors();
    Checks.fitsInMemory("sum-product decoding of this graph", rows * Float.BYTES);
    new LaneSchedule(vectors ? Lanes.widest() : Lanes.plain(), graph, fades, iterations)
        .run(
            new AbstractList<>() {
              @Override
              public Observation get(int frame) {
                Observation observation = observations.get(frame);
                observation.requireFor(graph);
                if (observation.channel().fades() != fades) {
                  throw Checks.refusal(
                      "of frames that are decoded together, all or none must fade");
                }
                return observation;
              }

              @Override
              public int size() {
                return observations.size();
              }
            },
            results);
  }

  /** Takes any channel. */
  @Override
  public void requireChannel(Channel channel) {}

  /** Returns 64, or 16 above length 50,000. Fewer than 16 would leave lanes empty. */
  @Override
  public int framesPerGraph(Design design, int length) {
    return length > LONG_FRAME ? FRAMES_PER_LONG_GRAPH : FrameBatch.MAX_FRAMES;
  }

  @Override
  public double bytesNeeded(Design design, int length) {
    double checks =
        design.outer() instanceof LinearCode code
            ? (double) code.parityCheck().ones() / length
            : design.outer().transfer(Decoding.PEELING).bitDegrees().meanDegree();
    boolean fades = design.channel().fades();
    if (fades && design.users() > SoftDecoder.ENUMERATED_BITS) {
      return SoftDecoder.create().bytesNeeded(design, length);
    }
    double tables = 1 + (fades ? Math.pow(2, design.users()) / design.users() : 1.5);
    double rows =
        (double) design.users() * length * (1 + checks + tables * design.repetition().meanDegree());
    // The real graph may be smaller than this, and so fit in vectors after all.
    return Float.BYTES * Math.max(rows, Math.min(rows * Lanes.widest().width(), roomForVectors()));
  }

  @Override
  public String name() {
    return "sum-product"
        + (iterations == DEFAULT_ITERATIONS ? "" : ", " + iterations + " iterations");
  }

  @Override
  public String toString() {
    return name();
  }

  /** Returns the most numbers that vectors may take: 60% of the heap. */
  private static double roomForVectors() {
    return Math.min(Checks.MAX_ARRAY_LENGTH, 0.6 * Runtime.getRuntime().maxMemory() / Float.BYTES);
  }
}
