package twolayer.code.internal.construction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.math.RandomStreams;

class DealingTest {
  @Test
  void everyTopOfAnEvenDeckHasEachKindsShare() {
    int[] deck = Dealing.evenDeck(new int[] {300, 0, 700}, RandomStreams.of(1));
    int seen = 0;
    for (int depth = 0; depth < deck.length; depth++) {
      seen += deck[depth] == 0 ? 1 : 0;
      assertEquals(0.3 * (depth + 1), seen, 1);
    }
    assertEquals(300, seen);
  }

  /** After a shuffle, the counts would scatter by 9 to 49. */
  @Test
  void handsOfEachSizeFollowTheBinomialLawClosely() {
    int[] sizes = IntStream.range(0, 20_000).map(hand -> 2 + 2 * (hand % 2)).toArray();
    int[][] hands = Dealing.hands(sizes, new int[] {42_000, 18_000}, RandomStreams.of(1));
    double[][] found = new double[5][5];
    for (int[] hand : hands) {
      found[hand.length][Arrays.stream(hand).sum()]++;
    }
    assertArrayEquals(new double[] {4_900, 4_200, 900, 0, 0}, found[2], 4);
    assertArrayEquals(new double[] {2_401, 4_116, 2_646, 756, 81}, found[4], 4);
    assertEquals(18_000, Arrays.stream(hands).flatMapToInt(Arrays::stream).sum());
  }
}
