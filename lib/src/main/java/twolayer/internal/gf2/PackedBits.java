package twolayer.internal.gf2;

import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import twolayer.internal.run.Workers;

/** Vectors over GF(2) as arrays of longs: bit j is bit j mod 64 of long ⌊j / 64⌋. */
public final class PackedBits {
  private PackedBits() {}

  /** Returns the vector of this length that has a 1 wherever the test holds. */
  public static long[] of(int length, IntPredicate isOne) {
    long[] vector = new long[(length + Long.SIZE - 1) / Long.SIZE];
    for (int bit = 0; bit < length; bit++) {
      vector[bit / Long.SIZE] |= (isOne.test(bit) ? 1L : 0L) << bit;
    }
    return vector;
  }

  /** Returns the generator matrix of a linear encoder: the codeword of each single message bit. */
  public static long[][] generator(int dimension, UnaryOperator<int[]> encoder) {
    long[][] rows = new long[dimension][];
    for (int row = 0; row < dimension; row++) {
      Workers.stopIfInterrupted();
      int[] message = new int[dimension];
      message[row] = 1;
      int[] codeword = encoder.apply(message);
      rows[row] = of(codeword.length, bit -> codeword[bit] == 1);
    }
    return rows;
  }

  /** Returns one bit, as 0 or 1. */
  public static int get(long[] vector, int bit) {
    return (int) (vector[bit >>> 6] >>> bit) & 1;
  }

  /** Writes the sum of two vectors into a third, which may be one of them. */
  public static void add(long[] one, long[] other, long[] sum) {
    for (int word = 0; word < sum.length; word++) {
      sum[word] = one[word] ^ other[word];
    }
  }
}
