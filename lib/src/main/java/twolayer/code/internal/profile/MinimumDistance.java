package twolayer.code.internal.profile;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import twolayer.code.LinearCode;
import twolayer.code.internal.decoding.CheckColumns;
import twolayer.internal.gf2.PackedBits;
import twolayer.internal.run.Workers;

/** Finds the minimum distance from all 2^k codewords or all 2^(n−k) syndromes, if either is few. */
public final class MinimumDistance {
  /** About a second of work. */
  private static final double MOST_STEPS = 0x1p30;

  private static final int MOST_BITS = 24;

  private MinimumDistance() {}

  public static OptionalInt of(LinearCode code) {
    int k = code.dimension();
    int rank = code.length() - k;
    if (k <= rank && inReach(k, CheckColumns.wordsFor(code.length()))) {
      return OptionalInt.of(overCodewords(code));
    }
    if (inReach(rank, code.length())) {
      return OptionalInt.of(overSyndromes(new CheckColumns(code)));
    }
    return OptionalInt.empty();
  }

  private static boolean inReach(int bits, int stepsForEach) {
    return bits <= MOST_BITS && Math.scalb((double) stepsForEach, bits) <= MOST_STEPS;
  }

  private static int overCodewords(LinearCode code) {
    long[] counts =
        Weights.ofSpan(PackedBits.generator(code.dimension(), code::encode), code.length());
    return IntStream.range(1, counts.length).filter(w -> counts[w] > 0).findFirst().orElseThrow();
  }

  /** A lightest codeword is some column, with the fewest earlier columns that sum to it. */
  private static int overSyndromes(CheckColumns columns) {
    int least = columns.rank + 1; // the Singleton bound
    byte[] fewest = new byte[1 << columns.rank];
    Arrays.fill(fewest, 1, fewest.length, (byte) least);
    for (int column : columns.asInts()) {
      Workers.stopIfInterrupted();
      least = Math.min(least, fewest[column] + 1);
      for (int syndrome = 0; syndrome < fewest.length; syndrome++) {
        fewest[syndrome] = (byte) Math.min(fewest[syndrome], fewest[syndrome ^ column] + 1);
      }
    }
    return least;
  }
}
