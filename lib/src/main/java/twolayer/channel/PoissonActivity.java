package twolayer.channel;

import org.apache.commons.math3.special.Gamma;
import twolayer.internal.Checks;
import twolayer.math.RandomStreams;

/**
 * Random access: the number of active users in a frame is Poisson with a known mean.
 *
 * <p>{@code PoissonActivity.withMean(6).designUsers(0.1)} is 9.
 */
public final class PoissonActivity {
  private final double mean;

  private PoissonActivity(double mean) {
    this.mean = Checks.positive("the mean load", mean);
    if (mean > Checks.MAX_USERS) {
      throw Checks.refusal(
          "the mean load is %s, but the limit is %,d users", mean, Checks.MAX_USERS);
    }
  }

  /** Returns the activity with this mean load, the paper's N p<sub>a</sub>. */
  public static PoissonActivity withMean(double mean) {
    return new PoissonActivity(mean);
  }

  /** Returns Pr[N = users] = e<sup>−mean</sup> mean<sup>users</sup> / users!. */
  public double probability(int users) {
    return users < 0 ? 0 : Math.exp(users * Math.log(mean) - mean - Gamma.logGamma(users + 1.0));
  }

  /** Returns Pr[N &gt; users], the outage probability of a design for that many users. */
  public double outage(int users) {
    return users < 0 ? 1 : Gamma.regularizedGammaP(users + 1.0, mean);
  }

  /** Returns N*, the least number of users, 1 or more, with Pr[N &gt; N*] ≤ outage. */
  public int designUsers(double outage) {
    Checks.probability("outage", Checks.positive("outage", outage));
    for (int users = 1; users <= Checks.MAX_USERS; users++) {
      if (outage(users) <= outage) {
        return users;
      }
    }
    throw Checks.refusal(
        "a mean load of %s at outage %s needs more than the limit of %,d users",
        mean, outage, Checks.MAX_USERS);
  }

  /** Draws the number of active users in one frame of a seeded sequence. It may be 0. */
  public int activeUsers(long seed, long frame) {
    double uniform = 1 - RandomStreams.of(seed, frame).nextDouble();
    int users = 0;
    while (outage(users) >= uniform) {
      users++;
    }
    return users;
  }

  @Override
  public String toString() {
    return "Poisson activity, mean " + mean;
  }
}
