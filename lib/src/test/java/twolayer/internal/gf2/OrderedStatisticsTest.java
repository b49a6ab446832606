package twolayer.internal.gf2;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twolayer.internal.gf2.OrderedStatistics.Reach;

class OrderedStatisticsTest {
  /** Without checks, and with beliefs in 0 that grow with the position, a word is its flips. */
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "2, 0", "3, 2", "4, 7", "2, 9"})
  void triesEachSetOfFlipsUpToTheOrderOnce(int order, int firstRow) {
    int length = 9;
    long[][] generator =
        LongStream.range(0, length).mapToObj(bit -> new long[] {1L << bit}).toArray(long[][]::new);
    double[] beliefs =
        LongStream.range(0, length).mapToDouble(bit -> -1.0 - (double) bit).toArray();
    List<Long> tried = new ArrayList<>();
    OrderedStatistics.search(
        new InformationSet(generator, beliefs),
        Reach.ofOrder(order, firstRow, length),
        (word, contradicted) -> {
          tried.add(word[0]);
          return Integer.MAX_VALUE;
        });
    assertEquals(
        LongStream.range(0, 1 << length)
            .filter(
                word ->
                    Long.bitCount(word) <= order && Long.numberOfTrailingZeros(word) >= firstRow)
            .boxed()
            .toList(),
        tried.stream().sorted().toList());
  }
}
