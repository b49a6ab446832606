package twolayer.internal.gf2;

import java.util.Arrays;

/**
 * The k surest independent bits of a code, which fix a codeword, and the generator matrix that is
 * systematic in them. They are numbered from the least sure. Row i has the i-th of them, no other
 * of them, and no bit that is surer.
 */
public final class InformationSet {
  private final long[][] rows;
  private final int[] bits;
  private final long[] word;

  /**
   * Chooses the bits by Gauss-Jordan steps.
   *
   * @param generator k independent rows, which are only read
   * @param beliefs log (Pr[1] / Pr[0]) for each bit
   */
  public InformationSet(long[][] generator, double[] beliefs) {
    rows = new long[generator.length][];
    Arrays.setAll(rows, row -> generator[row].clone());
    bits = new int[rows.length];
    int[] order = surestFirst(beliefs);
    for (int next = 0, open = rows.length; open > 0; next++) {
      int found = open - 1;
      while (found >= 0 && PackedBits.get(rows[found], order[next]) == 0) {
        found--;
      }
      if (found >= 0) {
        pivot(found, --open, order[next]);
      }
    }
    word = new long[rows[0].length];
    for (int row = 0; row < rows.length; row++) {
      if (beliefs[bits[row]] > 0) {
        PackedBits.add(word, rows[row], word);
      }
    }
  }

  /** Returns the positions by falling magnitude in single precision, and then in rising order. */
  public static int[] surestFirst(double[] beliefs) {
    long[] keys = new long[beliefs.length]; // positive floats sort as their bits do
    Arrays.setAll(
        keys, bit -> (-(long) Float.floatToIntBits((float) Math.abs(beliefs[bit])) << 32) | bit);
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, place -> (int) keys[place]);
    return order;
  }

  /** Returns k. */
  public int size() {
    return rows.length;
  }

  /** Returns the position of the chosen bit that a row has. */
  public int bit(int row) {
    return bits[row];
  }

  /** Returns a row, which must not be changed. */
  public long[] row(int row) {
    return rows[row];
  }

  /** Returns the codeword that follows the beliefs in all chosen bits. It must not be changed. */
  public long[] word() {
    return word;
  }

  /** Moves a row that has a bit to its place, and clears that bit from all other rows. */
  private void pivot(int found, int place, int bit) {
    long[] pivot = rows[found];
    rows[found] = rows[place];
    rows[place] = pivot;
    bits[place] = bit;
    for (int other = 0; other < rows.length; other++) {
      long[] row = rows[other];
      long hit = other == place ? 0 : -PackedBits.get(row, bit);
      for (int i = 0; i < row.length; i++) {
        row[i] ^= pivot[i] & hit;
      }
    }
  }
}
