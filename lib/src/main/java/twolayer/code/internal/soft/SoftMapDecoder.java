package twolayer.code.internal.soft;

import java.util.Arrays;
import java.util.function.Supplier;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.internal.Checks;
import twolayer.internal.belief.Odds;
import twolayer.internal.run.Workers;

/**
 * MAP decoding of odds, beside a decoder of erasures. Odds beyond 2<sup>±100</sup>, 0 and infinity
 * included, count as that limit. So even certainties that fit no codeword have a posterior.
 */
public final class SoftMapDecoder implements OuterDecoder.Soft {
  private final LinearCode code;
  private final OuterDecoder erasures;
  private final Supplier<SoftMethod> method;
  private final Marginal decisive;

  /**
   * Makes the decoder of a code.
   *
   * @param method is not asked as long as only erasures are decoded
   * @param wholeWord whether to decide on the likeliest word, and not on each likeliest bit
   */
  public SoftMapDecoder(
      LinearCode code, OuterDecoder erasures, Supplier<SoftMethod> method, boolean wholeWord) {
    this.code = code;
    this.erasures = erasures;
    this.method = method;
    decisive = wholeWord ? Marginal.MAX : Marginal.SUM;
  }

  @Override
  public long fillIn(int[] bits) {
    return erasures.fillIn(bits);
  }

  @Override
  public double[] extrinsic(double[] odds) {
    return rule().extrinsic(limited(odds), Marginal.SUM);
  }

  /** Equally likely best words differ in a bit exactly if the greatest of either value tie. */
  @Override
  public int[] decide(double[] odds) {
    double[] own = limited(odds);
    double[] others = rule().finalExtrinsic(own, decisive);
    int[] bits = new int[own.length];
    Arrays.setAll(bits, bit -> Odds.decide(own[bit] * others[bit]));
    return bits;
  }

  @Override
  public String method() {
    return method.get().name();
  }

  private WordRule rule() {
    Workers.stopIfInterrupted();
    return method.get().rule();
  }

  private double[] limited(double[] odds) {
    if (odds.length != code.length()) {
      throw Checks.refusal(
          "a word of %s must have the odds of %d bits, but has %d",
          code.name(), code.length(), odds.length);
    }
    double[] limited = new double[odds.length];
    for (int bit = 0; bit < odds.length; bit++) {
      if (!(odds[bit] >= 0)) {
        throw Checks.refusal(
            "odds are Pr[1] / Pr[0] and must be at least 0, but those of bit %d are %s",
            bit, odds[bit]);
      }
      limited[bit] = Odds.limit(odds[bit], WordRule.STRONGEST);
    }
    return limited;
  }
}
