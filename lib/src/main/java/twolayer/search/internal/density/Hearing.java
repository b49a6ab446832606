package twolayer.search.internal.density;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * One way in which a slot may have heard from its other bits.
 *
 * @param chance how often their messages fall this way
 * @param ones the law that the messages give the count of ones among those bits
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record Hearing(double chance, double[] ones) {
  /** What a slot without other bits hears. */
  static final Hearing NOTHING = new Hearing(1, new double[] {1});

  /** Adds a bit that is 1 with some probability. */
  Hearing with(double one) {
    double[] more = new double[ones.length + 1];
    for (int count = 0; count < ones.length; count++) {
      more[count] += (1 - one) * ones[count];
      more[count + 1] += one * ones[count];
    }
    return new Hearing(chance, more);
  }

  /**
   * Adds bits whose messages are wrong with one probability, and lean to 0 or to 1 with equal
   * chances. There is a hearing for each number of them that lean to 1, unless they have no
   * leaning.
   */
  List<Hearing> withEither(int count, double error) {
    int signed = error == 0.5 ? 0 : count;
    List<Hearing> hearings = new ArrayList<>();
    for (int leaning = 0; leaning <= signed; leaning++) {
      double ways = CombinatoricsUtils.binomialCoefficientDouble(signed, leaning);
      Hearing next = new Hearing(chance * ways / (1 << signed), ones);
      for (int bit = 0; bit < count; bit++) {
        next = next.with(bit < leaning ? 1 - error : error);
      }
      hearings.add(next);
    }
    return hearings;
  }
}
