package twolayer.code.internal.soft;

import java.util.Arrays;
import twolayer.internal.belief.Likelihoods;
import twolayer.internal.gf2.PackedBits;

/** The marginals by their definition, over all 2<sup>k</sup> codewords, to eight digits. */
final class AllCodewords implements WordRule {
  private final WordList words;

  /** Lists the words in the order of a Gray code, so that each is one row away from the last. */
  AllCodewords(long[][] generator, int length) {
    int count = 1 << generator.length;
    words = new WordList(length, count);
    long[] word = new long[generator[0].length];
    words.add(word);
    for (int index = 1; index < count; index++) {
      PackedBits.add(word, generator[Integer.numberOfTrailingZeros(index)], word);
      words.add(word);
    }
  }

  @Override
  public double[] extrinsic(double[] odds, Marginal marginal) {
    double[] likelihoods = new double[words.size()];
    words.addLogLikelihoods(Arrays.stream(odds).map(StrictMath::log).toArray(), likelihoods);
    Likelihoods.exponentiate(likelihoods, 0, likelihoods.length, BitMasses.DEPTH);
    return words.marginals(likelihoods, marginal).extrinsic(odds);
  }
}
