package twolayer.code.internal.soft;

import java.util.Arrays;

/**
 * Codewords that are weighed together. Both the likelihoods of the words and the marginals of the
 * bits go through tables of the 256 values of a byte, so a word takes a step for every eight bits.
 */
final class WordList {
  static final int BYTE_VALUES = 1 << Byte.SIZE;

  private final int length;

  /** Entry [i][w] holds bits 64 i to 64 i + 63 of word w. */
  private final long[][] words;

  private int size;

  WordList(int length, int capacity) {
    this.length = length;
    words = new long[(length + Long.SIZE - 1) / Long.SIZE][capacity];
  }

  int size() {
    return size;
  }

  void add(long[] word) {
    for (int i = 0; i < words.length; i++) {
      words[i][size] = word[i];
    }
    size++;
  }

  /**
   * Adds each word's log-likelihood to its entry of an array: the sum of −|L<sub>j</sub>| over the
   * bits at which it contradicts the sign of L<sub>j</sub> = log (Pr[1] / Pr[0]).
   */
  void addLogLikelihoods(double[] logOdds, double[] logs) {
    double[] table = new double[BYTE_VALUES];
    for (int first = 0; first < length; first += Byte.SIZE) {
      table[0] = 0;
      for (int bit = first, filled = 1; bit < endOfByte(first); bit++, filled *= 2) {
        double ifZero = Math.min(0, -logOdds[bit]);
        double ifOne = Math.min(0, logOdds[bit]);
        for (int value = 0; value < filled; value++) {
          table[filled + value] = table[value] + ifOne;
          table[value] += ifZero;
        }
      }
      long[] part = words[first / Long.SIZE];
      for (int word = 0; word < size; word++) {
        logs[word] += table[(int) (part[word] >>> first) & (BYTE_VALUES - 1)];
      }
    }
  }

  /** Returns the marginals of the words' likelihoods, for each bit and value. */
  BitMasses marginals(double[] likelihoods, Marginal marginal) {
    BitMasses masses = new BitMasses(length);
    double[] table = new double[BYTE_VALUES];
    for (int first = 0; first < length; first += Byte.SIZE) {
      Arrays.fill(table, 0);
      long[] part = words[first / Long.SIZE];
      for (int word = 0; word < size; word++) {
        int value = (int) (part[word] >>> first) & (BYTE_VALUES - 1);
        table[value] = marginal.combine(table[value], likelihoods[word]);
      }
      for (int bit = endOfByte(first) - 1; bit >= first; bit--) {
        int half = 1 << (bit - first);
        double zero = 0;
        double one = 0;
        for (int value = 0; value < half; value++) {
          zero = marginal.combine(zero, table[value]);
          one = marginal.combine(one, table[half + value]);
          table[value] = marginal.combine(table[value], table[half + value]);
        }
        masses.add(bit, 0, zero);
        masses.add(bit, 1, one);
      }
    }
    return masses;
  }

  private int endOfByte(int first) {
    return Math.min(first + Byte.SIZE, length);
  }
}
