package twolayer.access.internal.blind;

import java.util.Arrays;

/**
 * The exact rule of a slot of the preamble, which may hold thousands of devices. With sum r, a bit
 * is told Pr[the others sum to r − 1] / Pr[the others sum to r]. A sum that is out of range tells
 * nothing.
 *
 * <p>These are two coefficients of the product of the other bits' polynomials Pr[0] + Pr[1] z. A
 * forward pass keeps the product of the bits before each one, and a backward pass joins it with the
 * product of those after it. Only positive numbers are added and no polynomial is divided, so no
 * digits cancel. A slot of d bits takes about d · min(r, d − r) steps.
 */
final class SoftSum {
  private static final int LARGEST_SMALL_SUM = 3;

  /** A tilt of 2 to this power outweighs the strongest belief in the largest slot. */
  private static final int LARGEST_TILT_EXPONENT = 128;

  /** The products of the bits before each bit, one row of coefficients after the other. */
  private double[] before = new double[0];

  /** The product that a pass is building. */
  private double[] product = new double[0];

  /** Computes each bit's message from the odds of the others, which are overwritten. */
  void answer(double[] beliefs, int degree, int sum, double[] messages) {
    if (sum < 0 || sum > degree) {
      Arrays.fill(messages, 0, degree, 1);
    } else if (2 * sum <= degree) {
      answerFewOnes(beliefs, degree, sum, messages);
    } else {
      invert(beliefs, degree);
      answerFewOnes(beliefs, degree, degree - sum, messages);
      invert(messages, degree);
    }
  }

  private void answerFewOnes(double[] beliefs, int degree, int sum, double[] messages) {
    int width = Math.max(sum, LARGEST_SMALL_SUM) + 1;
    if (before.length < degree * width) {
      before = new double[degree * width];
    }
    if (sum <= LARGEST_SMALL_SUM) {
      answerSmallSum(beliefs, degree, sum, messages);
    } else {
      answerLargeSum(beliefs, degree, sum, messages);
    }
  }

  /**
   * Serves every slot of up to seven bits, with the coefficients in registers. It multiplies the
   * polynomials 1 + ratio · z, since a product of three ratios cannot overflow. Starting from the
   * power 3 − sum of z makes the wanted coefficients those of z² and z³ for every sum.
   */
  private void answerSmallSum(double[] beliefs, int degree, int sum, double[] messages) {
    double before0 = sum == 3 ? 1 : 0;
    double before1 = sum == 2 ? 1 : 0;
    double before2 = sum == 1 ? 1 : 0;
    double before3 = sum == 0 ? 1 : 0;
    for (int bit = 0; bit < degree; bit++) {
      before[3 * bit] = before1;
      before[3 * bit + 1] = before2;
      before[3 * bit + 2] = before3;
      before3 += before2 * beliefs[bit];
      before2 += before1 * beliefs[bit];
      before1 += before0 * beliefs[bit];
    }
    double after1 = 0;
    double after2 = 0;
    double after3 = 0;
    for (int bit = degree - 1; bit >= 0; bit--) {
      before1 = before[3 * bit];
      before2 = before[3 * bit + 1];
      before3 = before[3 * bit + 2];
      messages[bit] =
          (before2 + before1 * after1 + before0 * after2)
              / (before3 + before2 * after1 + before1 * after2 + before0 * after3);
      after3 += after2 * beliefs[bit];
      after2 += after1 * beliefs[bit];
      after1 += beliefs[bit];
    }
  }

  /**
   * Multiplies probabilities, which cannot overflow. They could underflow where the beliefs make
   * the sum unlikely, so all ratios are first tilted by one factor, which is undone at the end.
   */
  private void answerLargeSum(double[] beliefs, int degree, int sum, double[] messages) {
    double tilt = tiltToward(beliefs, degree, sum);
    int width = sum + 1;
    if (product.length < width) {
      product = new double[width];
    }
    startProduct(width);
    for (int bit = 0; bit < degree; bit++) {
      System.arraycopy(product, 0, before, bit * width, width);
      multiplyProduct(tilt * beliefs[bit], sum);
    }
    startProduct(width);
    for (int bit = degree - 1; bit >= 0; bit--) {
      messages[bit] = tilt * joined(bit * width, sum - 1) / joined(bit * width, sum);
      multiplyProduct(tilt * beliefs[bit], sum);
    }
  }

  private void startProduct(int width) {
    Arrays.fill(product, 0, width, 0);
    product[0] = 1;
  }

  private void multiplyProduct(double ratio, int highestPower) {
    double zero = 1 / (1 + ratio);
    double one = ratio * zero;
    for (int power = highestPower; power > 0; power--) {
      product[power] = zero * product[power] + one * product[power - 1];
    }
    product[0] *= zero;
  }

  /** Returns the probability that the bits before and after one bit have this many ones. */
  private double joined(int row, int ones) {
    double probability = 0;
    for (int onesBefore = 0; onesBefore <= ones; onesBefore++) {
      probability += before[row + onesBefore] * product[ones - onesBefore];
    }
    return probability;
  }

  /** Returns the power of 2 that, as a factor on every ratio, brings the mean next to the sum. */
  private static double tiltToward(double[] beliefs, int degree, int sum) {
    int exponent = -LARGEST_TILT_EXPONENT;
    for (int step = LARGEST_TILT_EXPONENT; step > 0; step /= 2) {
      double tilt = Math.scalb(1.0, exponent + step);
      double mean = degree;
      for (int bit = 0; bit < degree; bit++) {
        mean -= 1 / (1 + tilt * beliefs[bit]);
      }
      exponent += mean <= sum ? step : 0;
    }
    return Math.scalb(1.0, exponent);
  }

  private static void invert(double[] ratios, int degree) {
    for (int bit = 0; bit < degree; bit++) {
      ratios[bit] = 1 / ratios[bit];
    }
  }
}
