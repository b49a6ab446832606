package twolayer.analysis.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.internal.belief.Odds;
import twolayer.internal.run.Workers;
import twolayer.math.RandomStreams;

/**
 * The words of a block decoder. Each time they answer, the bits are dealt out to them afresh, and
 * each word is a random codeword, so a decoder need not treat 0 and 1 alike. Messages are the odds
 * Pr[wrong value] / Pr[sent value].
 */
final class WordSamples implements Samples {
  private static final double STRONGEST = 0x1p30;

  private final LinearCode code;
  private final OuterDecoder.Soft decoder;

  /** The positions of a word that are sent. */
  private final int[] sent;

  /** The bits of the population, in the order of the last deal. */
  private final int[] order;

  WordSamples(LinearCode code, OuterDecoder.Soft decoder, int bits) {
    this.code = code;
    this.decoder = decoder;
    sent = IntStream.range(0, code.length()).filter(bit -> !code.isPunctured(bit)).toArray();
    order = IntStream.range(0, bits).toArray();
  }

  @Override
  public void answer(float[] fromBits, float[] toBits, RandomGenerator random) {
    float[] answers = new float[order.length];
    RandomStreams.shuffle(order, random);
    for (int first = 0; first < order.length; first += sent.length) {
      int[] word = randomWord(random);
      double[] extrinsic = decoder.extrinsic(odds(word, fromBits, first));
      Odds.requireAnswers(extrinsic, word.length);
      for (int i = 0; i < Math.min(sent.length, order.length - first); i++) {
        answers[first + i] =
            (float) turned(Odds.limit(extrinsic[sent[i]], STRONGEST), word[sent[i]]);
      }
    }
    RandomStreams.shuffle(order, random);
    for (int i = 0; i < order.length; i++) {
      toBits[order[i]] = answers[i];
    }
  }

  /** Returns the fraction of coded bits that the decoder leaves undecided or decides wrongly. */
  double loss(float[] fromBits, RandomGenerator random) {
    long lost = 0;
    long bits = 0;
    for (int first = 0; first < order.length; first += sent.length, bits += code.length()) {
      int[] word = randomWord(random);
      int[] decided = decoder.decide(odds(word, fromBits, first));
      lost += IntStream.range(0, word.length).filter(bit -> decided[bit] != word[bit]).count();
    }
    return (double) lost / bits;
  }

  private int[] randomWord(RandomGenerator random) {
    Workers.stopIfInterrupted();
    return code.encode(random.ints(code.dimension(), 0, 2).toArray());
  }

  /** Returns Pr[1] / Pr[0] for a word whose bits get the messages from a place in the deal on. */
  private double[] odds(int[] word, float[] fromBits, int first) {
    double[] odds = new double[word.length];
    Arrays.fill(odds, 1);
    for (int i = 0; i < sent.length; i++) {
      double wrong = Odds.limit(fromBits[order[(first + i) % order.length]], Odds.STRONGEST);
      odds[sent[i]] = turned(wrong, word[sent[i]]);
    }
    return odds;
  }

  /** Turns the odds of the wrong value into those of a 1, or back. */
  private static double turned(double odds, int sentValue) {
    return sentValue == 1 ? 1 / odds : odds;
  }
}
