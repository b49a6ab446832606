package twolayer.scheme;

import java.util.Arrays;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;
import twolayer.internal.Checks;
import twolayer.math.Bits;

/**
 * The sum-product rule for a slot, as a textbook gives it. It keeps a sum such as "1 of these 3",
 * which {@link TimeNode} drops. {@link SumProductDecoder} finds the same messages faster.
 */
public final class SoftTimeNode {
  private SoftTimeNode() {}

  /**
   * Returns the message to one bit on the adder channel: the probability that it is 1, judged by
   * the slot alone. For the sum r and the sum S of the other bits, that is Pr[S = r − 1] / (Pr[S =
   * r − 1] + Pr[S = r]).
   *
   * <p>{@code message(1, 0.5, 0.5)} is 1/3.
   *
   * @param received the slot's sum, or {@link Bits#ERASED}
   * @param others the probability that each of the slot's other bits is 1
   * @throws IllegalArgumentException if the other bits rule the sum out
   */
  public static double message(int received, double... others) {
    double observed = received == Bits.ERASED ? Double.NaN : received;
    return message(AdderChannel.withErasureProbability(0), observed, others);
  }

  /**
   * Returns the message to one bit on any channel without fading. For the likelihood L(s) of the
   * output given s ones, and the number S of ones among the other bits, that is E[L(S + 1)] /
   * (E[L(S)] + E[L(S + 1)]).
   *
   * @param observed the slot's output, or NaN for an erasure
   * @param others the probability that each of the slot's other bits is 1
   * @throws IllegalArgumentException if the other bits rule the output out
   */
  public static double message(Channel channel, double observed, double... others) {
    int degree = Checks.users(others.length + 1L);
    if (channel.fades()) {
      throw Checks.refusal("under fading a message depends on the gains; decode a whole frame");
    }
    Arrays.stream(others).forEach(one -> Checks.probability("each of others", one));
    if (Double.isNaN(observed)) {
      return 0.5;
    }
    double[] logs = new double[degree + 1];
    Arrays.setAll(logs, ones -> channel.logLikelihood(observed, channel.signal(ones, degree)));
    int rows = logs.length;
    for (double one : others) { // averages one bit out: L(s) becomes Pr[0] L(s) + Pr[1] L(s + 1)
      rows--;
      for (int ones = 0; ones < rows; ones++) {
        logs[ones] =
            logOfSum(StrictMath.log1p(-one) + logs[ones], StrictMath.log(one) + logs[ones + 1]);
      }
    }
    double both = logOfSum(logs[0], logs[1]);
    if (both == Double.NEGATIVE_INFINITY) {
      throw Checks.refusal("with these other bits, the slot cannot have the output %s", observed);
    }
    return StrictMath.exp(logs[1] - both);
  }

  private static double logOfSum(double a, double b) {
    double greater = Math.max(a, b);
    return greater == Double.NEGATIVE_INFINITY
        ? greater
        : greater + StrictMath.log1p(StrictMath.exp(Math.min(a, b) - greater));
  }
}
