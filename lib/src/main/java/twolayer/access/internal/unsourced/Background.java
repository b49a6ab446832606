package twolayer.access.internal.unsourced;

import java.util.Arrays;
import twolayer.channel.Channel;

/**
 * The density of what a slot holds besides the users whom the receiver follows: noise, and a
 * Poisson number of symbols ±1 from users whom it has not found. It is a table, so slots are
 * rounded to 1 / {@link #STEPS} of a symbol.
 */
final class Background {
  static final int STEPS = 32;

  /** Keeps every ratio of two densities finite, so that a wrong decision can be undone. */
  private static final double FLOOR = 1e-9;

  /** The table spans this many symbols on either side of 0. */
  private static final int REACH = 32;

  private static final int CENTER = REACH * STEPS;

  private final double[] noise = new double[2 * CENTER + 1];
  private final double[] density = new double[noise.length];

  Background(Channel channel, double blur) {
    // Rounding is noise too, and all that there is when the channel has next to none.
    double rounding = 1.0 / (STEPS * STEPS);
    Arrays.setAll(
        noise,
        i ->
            StrictMath.exp(
                channel.logLikelihood((i - CENTER) / (double) STEPS, 0, rounding + blur)));
  }

  /** Returns a slot's value in steps. One that no signal explains is kept from overflowing. */
  static int inSteps(double value) {
    return (int) Math.rint(STEPS * Math.max(-1e6, Math.min(1e6, value)));
  }

  /** Sets the mean number of unknown symbols in a slot. */
  void expect(double symbols) {
    Arrays.fill(density, FLOOR);
    double[] half = new double[REACH]; // those of one sign are Poisson with half the mean
    half[0] = StrictMath.exp(-symbols / 2);
    for (int count = 1; count < REACH; count++) {
      half[count] = half[count - 1] * symbols / 2 / count;
    }
    for (int sum = 0; sum < REACH; sum++) {
      double probability = 0;
      for (int minus = 0; minus + sum < REACH; minus++) {
        probability += half[minus] * half[minus + sum];
      }
      probability /= sum == 0 ? 2 : 1;
      for (int i = sum * STEPS; i < noise.length; i++) {
        density[i] += probability * noise[i - sum * STEPS];
        density[i - sum * STEPS] += probability * noise[i];
      }
    }
  }

  /** Returns the density, up to a constant, at a value counted in steps. */
  double at(int value) {
    return density[Math.min(2 * CENTER, CENTER + Math.abs(value))];
  }
}
