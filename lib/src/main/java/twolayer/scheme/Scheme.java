package twolayer.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import twolayer.channel.Channel;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.internal.Checks;
import twolayer.internal.Rounding;
import twolayer.internal.run.Workers;

/**
 * A design made real: one outer code, and a frame of T = ⌈k / R<sub>t</sub>⌉ slots. This is what
 * the users and the receiver agree on beforehand.
 *
 * <pre>{@code
 * Scheme scheme = Scheme.of(design, 0.2, design.outer().build(1000, seed));
 * Frame frame = scheme.send(seed);
 * DecodedFrame decoded = ErasureDecoder.create().receive(frame.graph(), frame.observation());
 * }</pre>
 */
public final class Scheme {

  private final Design design;
  private final LinearCode code;
  private final OuterDecoder decoder;
  private final int slots;

  private Scheme(Design design, LinearCode code, int slots) {
    this.design = design;
    this.code = code;
    decoder = code.decoder(design.decoding());
    this.slots = slots;
  }

  /**
   * Returns the scheme that sends a code's k = n − rank(H) message bits at a rate.
   *
   * @param rate R<sub>t</sub>, message bits per user and slot
   * @param code a code built from the design's outer code
   * @throws IllegalArgumentException if the frame is too short for the design, or too large
   */
  public static Scheme of(Design design, double rate, LinearCode code) {
    design.occupancy(rate);
    Checks.count("the dimension of " + code.name(), code.dimension());
    long slots = Rounding.ceil(code.dimension() / rate);
    if (slots < code.sentLength()) {
      throw Design.tooHigh(rate, code.rate());
    }
    requireRoom(design, code.length(), slots);
    return new Scheme(design, code, (int) slots);
  }

  /** Returns the design. */
  public Design design() {
    return design;
  }

  /** Returns the outer code, which all users share. */
  public LinearCode code() {
    return code;
  }

  /** Returns the channel, with the noise that this code's copies per message bit call for. */
  public Channel channel() {
    double copies = TransmissionPattern.meanCopies(design.repetition(), code.sentLength());
    return design.channel().forCopiesPerBit(Math.min(copies, slots) / code.dimension());
  }

  /** Returns T, the number of slots in a frame. */
  public int slots() {
    return slots;
  }

  /** Returns k / T, which is the rate asked for or, since T is whole, a little less. */
  public double rate() {
    return (double) code.dimension() / slots;
  }

  /** Returns the pattern of the user with this seed. */
  public TransmissionPattern pattern(long userSeed) {
    return users(userSeed).get(0).pattern();
  }

  /** Returns the graph of a frame, from nothing but the seeds of the users who are active in it. */
  public DecodingGraph graph(long... userSeeds) {
    Checks.users(userSeeds.length);
    return new DecodingGraph(slots, users(userSeeds));
  }

  /** Sends a random message from each of the design's users. */
  public Frame send(long seed) {
    return sendFrom(FrameSource.userSeeds(design.users(), seed), seed);
  }

  /** Sends one message of k bits for each active user. The seed gives all else that is random. */
  public Frame send(List<int[]> messages, long seed) {
    return source(FrameSource.userSeeds(messages.size(), seed)).single(messages, seed);
  }

  /** Sends a random message from each of the users with these seeds. */
  public Frame sendFrom(long[] userSeeds, long seed) {
    FrameSource source = source(userSeeds.clone());
    return source.single(source.messages(seed), seed);
  }

  /**
   * Sends 1 to 64 frames of random messages on one graph, as a simulation does for the graph with
   * this index. A frame does not depend on how many follow it.
   *
   * @hidden
   */
  public FrameBatch sendBatch(long seed, long index, int frames) {
    return source(FrameSource.userSeeds(design.users(), seed, index)).batch(seed, index, frames);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "N = %d, n = %d, k = %d, T = %d, rate %s",
        design.users(),
        code.length(),
        code.dimension(),
        slots,
        Rounding.printDown(rate()));
  }

  private FrameSource source(long[] userSeeds) {
    return new FrameSource(graph(userSeeds), channel(), userSeeds);
  }

  private List<User> users(long... userSeeds) {
    int[] frameSlots = IntStream.range(0, slots).toArray();
    List<User> users = new ArrayList<>();
    for (long seed : userSeeds) {
      Workers.stopIfInterrupted();
      TransmissionPattern pattern =
          TransmissionPattern.draw(design.repetition(), code, frameSlots, seed);
      users.add(new User(code, design.decoding(), decoder, pattern, 1));
    }
    return users;
  }

  private static void requireRoom(Design design, int length, long slots) {
    double nodes = (double) design.users() * length;
    double edges = nodes * design.repetition().meanDegree();
    String job =
        String.format(Locale.ROOT, "a frame of %,d slots for %,d users", slots, design.users());
    Checks.fitsInMemory(job, Integer.BYTES * (2 * edges + 4 * nodes + 4.0 * slots));
    if (Math.max(edges, (double) slots) > Checks.MAX_ARRAY_LENGTH) {
      throw Checks.refusal(
          "%s is past the limit of %,.0f slots or edges", job, Checks.MAX_ARRAY_LENGTH);
    }
  }
}
