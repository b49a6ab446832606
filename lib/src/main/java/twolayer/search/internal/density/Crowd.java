package twolayer.search.internal.density;

import java.util.Arrays;
import java.util.List;
import twolayer.channel.Channel;
import twolayer.internal.run.Workers;

/**
 * The answers of slots with too many bits to list their messages. Given those messages, the count
 * of ones among the other bits has variance U / 4, where U is the sum of their uncertainties u = 4
 * Pr[0] Pr[1], and in a crowd little else matters. So the slot answers as if only ⌊U⌋ + 1 bits were
 * in doubt: two that lean opposite ways, which leaves the count without skew, and the rest unknown.
 *
 * <p>Among k other bits, U is taken as w times a binomial count of k trials with chance p, where w
 * = E[u²] / E[u] and p = E[u] / w. That keeps its mean and variance.
 *
 * <p>The information in an answer is right to about 1% for the soft messages of a run. It is up to
 * 3% too low if every message is blank or certain.
 *
 * <p>The certain bits fill the slot up to the largest size, and half of them are 1. They make no
 * difference where the channel adds noise to the sum.
 */
final class Crowd {
  /** The answers are tabulated at so many values of U for each bit, and interpolated between. */
  private static final int STEPS = 4;

  /** The answer at U = index / {@link #STEPS}. */
  private final Density[] answers;

  private Crowd(Density[] answers) {
    this.answers = answers;
  }

  /** Tabulates slots of up to so many bits, at least 2. */
  static Crowd of(Channel channel, int bits) {
    Outputs outputs = new Outputs(channel, bits);
    Density[] answers = new Density[STEPS * (bits - 1) + 1];
    Arrays.setAll(answers, index -> outputs.answer(hearings(bits - 1, (double) index / STEPS)));
    return new Crowd(answers);
  }

  /** Returns the crowd that is like another one with some probability. */
  Crowd toward(Crowd other, double share) {
    Density[] blend = new Density[answers.length];
    Arrays.setAll(blend, index -> answers[index].toward(other.answers[index], share));
    return new Crowd(blend);
  }

  /** Returns the sum over k ≥ least of shares[k] times the answer among k other bits. */
  Density answer(Density heard, double[] shares, int least) {
    Doubt doubt = Doubt.of(heard);
    // Horner's rule for the generating function of the count, Σ shares[k] (1 − p + p z)^k.
    double[] counts = new double[shares.length];
    for (int others = shares.length - 1; others >= 0; others--) {
      for (int count = shares.length - 1 - others; count > 0; count--) {
        counts[count] += doubt.chance * (counts[count - 1] - counts[count]);
      }
      counts[0] = (1 - doubt.chance) * counts[0] + (others < least ? 0 : shares[others]);
    }
    Density.Sum sum = new Density.Sum();
    for (int count = 0; count < counts.length; count++) {
      sum.add(counts[count], at(count * doubt.size));
    }
    return sum.total();
  }

  /** Returns the mean of a value for each level over the answer among 0, 1, ... other bits. */
  double[] means(Density heard, double[] values) {
    Doubt doubt = Doubt.of(heard);
    double[] means = new double[(answers.length - 1) / STEPS + 1];
    Arrays.setAll(means, count -> at(count * doubt.size).mean(values));
    // De Casteljau's rule: after k passes, entry k + j is the mean at j plus the count of k trials.
    for (int others = 1; others < means.length; others++) {
      for (int entry = means.length - 1; entry >= others; entry--) {
        means[entry] = means[entry - 1] + doubt.chance * (means[entry] - means[entry - 1]);
      }
    }
    return means;
  }

  /** Returns what a slot hears from so many other bits, whose uncertainties sum to U. */
  private static List<Hearing> hearings(int others, double uncertainty) {
    Workers.stopIfInterrupted();
    int doubtful = Math.min(others, (int) uncertainty + 1);
    int leaning = Math.min(doubtful, 2);
    int unknown = doubtful - leaning;
    double error = (1 - Math.sqrt(1 - (uncertainty - unknown) / leaning)) / 2;
    Hearing rest = Hearing.NOTHING;
    for (int bit = 0; bit < unknown + (others - doubtful) / 2; bit++) {
      rest = rest.with(bit < unknown ? 0.5 : 1);
    }
    return leaning == 1 ? rest.withEither(1, error) : List.of(rest.with(error).with(1 - error));
  }

  private Density at(double uncertainty) {
    double place = STEPS * uncertainty;
    int below = Math.min(answers.length - 2, (int) place);
    return answers[below].toward(answers[below + 1], place - below);
  }

  /** A message that has the uncertainty w with the chance p, and is certain otherwise. */
  private record Doubt(double size, double chance) {
    static Doubt of(Density heard) {
      double mean = heard.uncertainty();
      double square = heard.squaredUncertainty();
      return square > 0 ? new Doubt(square / mean, mean * mean / square) : new Doubt(0, 0);
    }
  }
}
