package twolayer.code.internal.construction;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import twolayer.internal.run.Workers;
import twolayer.math.RandomStreams;

/**
 * Deals out cards of several kinds by stratified sampling: in the proportions that a shuffle gives
 * on average, but with little of its scatter. Kinds are numbered from 0.
 */
final class Dealing {
  private Dealing() {}

  /**
   * Returns a deck in which each kind is spread evenly. Of c cards of one kind, the i-th lies at a
   * random depth between i / c and (i + 1) / c.
   */
  static int[] evenDeck(int[] counts, RandomGenerator random) {
    long[] keys = new long[IntStream.of(counts).sum()];
    int card = 0;
    for (int kind = 0; kind < counts.length; kind++) {
      for (int i = 0; i < counts[kind]; i++) {
        double depth = (i + random.nextDouble()) / counts[kind];
        keys[card++] = key((int) (depth * Integer.MAX_VALUE), kind);
      }
    }
    return valuesInOrder(keys);
  }

  /**
   * Deals all cards into hands of the given sizes, so that each makeup of a hand is about as
   * frequent as the multinomial law says.
   *
   * <p>Each round gives one card of an even deck to every hand that has room. Hands that hold the
   * same cards so far sit side by side, and so share each kind in proportion.
   */
  static int[][] hands(int[] sizes, int[] counts, RandomGenerator random) {
    int[] deck = evenDeck(counts, random);
    int[][] hands = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    int[] seats = IntStream.range(0, sizes.length).toArray();
    RandomStreams.shuffle(seats, random);
    seats = sortedBy(seats, hand -> sizes[hand]);
    int dealt = 0;
    for (int round = 0; dealt < deck.length; round++) {
      Workers.stopIfInterrupted();
      int card = round;
      seats = Arrays.stream(seats).filter(hand -> card < sizes[hand]).toArray();
      for (int hand : seats) {
        hands[hand][card] = deck[dealt++];
      }
      seats = sortedBy(seats, hand -> hands[hand][card]);
    }
    return hands;
  }

  /** Sorts values by a rank that is not negative, and keeps the order of those that tie. */
  static int[] sortedBy(int[] values, IntUnaryOperator rank) {
    long[] keys = new long[values.length];
    Arrays.setAll(keys, at -> key(rank.applyAsInt(values[at]), at));
    return Arrays.stream(valuesInOrder(keys)).map(at -> values[at]).toArray();
  }

  private static long key(int rank, int value) {
    return ((long) rank << Integer.SIZE) | value;
  }

  private static int[] valuesInOrder(long[] keys) {
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }
}
