package twolayer.scheme;

import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.OuterDecoder;
import twolayer.internal.Checks;
import twolayer.internal.Rounding;
import twolayer.math.NodeDegreeDistribution;

/**
 * Both layers of the scheme, with the load and the channel that they are meant for. It fixes no
 * rate: analysis finds one, and a {@link Scheme} takes one. It may name the block length that it
 * was made for.
 *
 * <pre>{@code
 * Design design = Design.of(7, 0.1, "0.5 x + 0.5 x^5", LdpcEnsemble.of("x", "x^13"));
 * }</pre>
 */
public final class Design {
  private static final double ROUNDING_SLACK = 1 + 1e-12;

  private final int users;
  private final Channel channel;
  private final NodeDegreeDistribution repetition;
  private final OuterCode outer;
  private final Decoding decoding;
  private final OptionalInt length;

  private Design(
      int users,
      Channel channel,
      NodeDegreeDistribution repetition,
      OuterCode outer,
      Decoding decoding,
      OptionalInt length) {
    this.length = length;
    this.users = Checks.users(users);
    this.repetition = repetition;
    this.outer = outer;
    this.decoding = outer.equals(OuterCode.none()) ? outer.defaultDecoding() : decoding;
    if (repetition.fraction(0) > 0) {
      throw Checks.refusal(
          "repetition must have no constant term, since every bit is sent, but is %s", repetition);
    }
    if (!(outer.rate() > 0 && outer.rate() <= 1)) {
      throw Checks.refusal(
          "the outer rate must be above 0 and at most 1, but %s has %s",
          outer.name(), outer.rate());
    }
    this.channel = channel.forCopiesPerBit(1 / maxRate());
  }

  /**
   * Returns a design for the adder channel, whose outer code is decoded in its default way.
   *
   * @param users N, the number of active users
   * @param erasure ε, the probability that a slot is erased
   * @param repetition Γ, the fraction of coded bits that are sent d times
   * @param outer the outer code of every user, or {@link OuterCode#none()}
   */
  public static Design of(
      int users, double erasure, NodeDegreeDistribution repetition, OuterCode outer) {
    return new Design(
        users,
        AdderChannel.withErasureProbability(erasure),
        repetition,
        outer,
        outer.defaultDecoding(),
        OptionalInt.empty());
  }

  /** Returns a design whose Γ is given as a polynomial. */
  public static Design of(int users, double erasure, String repetition, OuterCode outer) {
    return of(users, erasure, NodeDegreeDistribution.parse("repetition", repetition), outer);
  }

  /** Returns this design with another number of users. */
  public Design withUsers(int users) {
    return new Design(users, channel, repetition, outer, decoding, length);
  }

  /** Returns this design on another channel, with that channel's ε. */
  public Design withChannel(Channel channel) {
    return new Design(users, channel, repetition, outer, decoding, length);
  }

  /** Returns this design with another ε. */
  public Design withErasure(double erasure) {
    return withChannel(channel.withErasure(erasure));
  }

  /** Returns this design with another E<sub>b</sub>/N<sub>0</sub> in dB, on a noisy channel. */
  public Design withEbN0(double ebn0) {
    return withChannel(channel.withEbN0(ebn0));
  }

  /** Returns this design with another Γ. */
  public Design withRepetition(NodeDegreeDistribution repetition) {
    return new Design(users, channel, repetition, outer, decoding, length);
  }

  /** Returns this design with another outer code, decoded in that code's default way. */
  public Design withOuter(OuterCode outer) {
    OptionalInt kept = outer.fixedLength().isPresent() ? OptionalInt.empty() : length;
    return new Design(users, channel, repetition, outer, outer.defaultDecoding(), kept);
  }

  /** Returns this design with its outer code decoded in another way. */
  public Design withDecoding(Decoding decoding) {
    return new Design(users, channel, repetition, outer, decoding, length);
  }

  /** Returns this design as made for block length n. A code of fixed length takes no other. */
  public Design withLength(int length) {
    int fixed = outer.fixedLength().orElse(Checks.length(length));
    if (length != fixed) {
      throw Checks.refusal("length must be %d for %s, but is %d", fixed, outer.name(), length);
    }
    return outer.fixedLength().isPresent()
        ? this
        : new Design(users, channel, repetition, outer, decoding, OptionalInt.of(length));
  }

  /** Returns N, the number of active users. */
  public int users() {
    return users;
  }

  /** Returns ε, the probability that a slot is erased. */
  public double erasure() {
    return channel.erasure();
  }

  /** Returns the channel, with the noise for Γ′(1) / R<sub>o</sub> copies per message bit. */
  public Channel channel() {
    return channel;
  }

  /** Returns Γ, the fraction of coded bits that are sent d times. */
  public NodeDegreeDistribution repetition() {
    return repetition;
  }

  /** Returns the outer code. */
  public OuterCode outer() {
    return outer;
  }

  /** Returns the block length of the code or else, if it has one, of the design. */
  public OptionalInt length() {
    return outer.fixedLength().isPresent() ? outer.fixedLength() : length;
  }

  /** Returns how the outer code is decoded. */
  public Decoding decoding() {
    return decoding;
  }

  /**
   * Returns the decoder of whole words that a soft receiver runs on one of this design's codes, and
   * refuses a decoding that takes only erasures.
   *
   * @hidden
   */
  public OuterDecoder.Soft softDecoder(LinearCode code) {
    return User.soft(code.decoder(decoding), decoding);
  }

  /** Returns R<sub>o</sub>, the rate of the outer code. */
  public double outerRate() {
    return outer.rate();
  }

  /** Returns R<sub>o</sub> / Γ′(1), the rate at which a user fills every slot. */
  public double maxRate() {
    return outerRate() / repetition.meanDegree();
  }

  /**
   * Returns q = R<sub>t</sub> Γ′(1) / R<sub>o</sub>, the probability that a user sends in a slot.
   *
   * @throws IllegalArgumentException if the rate is above {@link #maxRate()}
   */
  public double occupancy(double rate) {
    if (Checks.positive("rate", rate) > maxRate() * ROUNDING_SLACK) {
      throw tooHigh(rate, maxRate());
    }
    return Math.min(1, rate / maxRate());
  }

  /** Returns the refusal of a rate at which a user's bits do not fit in the frame. */
  static IllegalArgumentException tooHigh(double rate, double highest) {
    return Checks.refusal(
        "rate %s is too high: the highest rate that fits without self-collision is %s",
        rate, Rounding.printDown(highest));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Design that
        && users == that.users
        && channel.equals(that.channel)
        && repetition.equals(that.repetition)
        && outer.equals(that.outer)
        && decoding == that.decoding
        && length.equals(that.length);
  }

  @Override
  public int hashCode() {
    return Objects.hash(users, channel, repetition, outer, decoding, length);
  }

  @Override
  public String toString() {
    String medium =
        channel instanceof AdderChannel
            ? ""
            : channel.name()
                + channel.ebn0().stream().mapToObj(dB -> " at " + dB + " dB").findAny().orElse("")
                + ", ";
    return "N = %s, %sε = %s, Γ(x) = %s, %s"
        .formatted(users, medium, erasure(), repetition, outer.name());
  }
}
