package twolayer.search.internal.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import twolayer.channel.Channel;
import twolayer.internal.run.Workers;

/**
 * A slot's answers on one channel, free of sampling noise. The messages that it hears are put into
 * a few classes by their size. A row holds the density of the answer for one count of the other
 * bits in each class, so the answer to any density is a weighted sum of rows. The rows grow too
 * many with the size of a slot, so large slots are left to a {@link Crowd}.
 */
final class SlotTable {
  /** Up to so many users, the rows hold every slot. */
  static final int MOST_LISTED_USERS = 16;

  /** With more users they hold the slots of up to so many bits, and the {@link Crowd} the rest. */
  private static final int LISTED_BESIDE_CROWD = 5;

  /** A slot with more bits counts as erased, which steers a search away from such slots. */
  static final int MOST_BITS = 128;

  /** The classes are as many as keep the multisets of signed messages below this number. */
  private static final int MOST_CASES = 35_000;

  private static final int MOST_CLASSES = 7;

  /** The answer when so many other bits are in each class, times the orders that they have. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or shared
  private record Row(int[] counts, int others, double orders, Density answer) {}

  private final double erasure;
  private final int users;

  /** The rows hold the slots of up to so many bits. */
  private final int bits;

  private final int[] levels;
  private final List<Row> rows = new ArrayList<>();
  private final @Nullable Crowd crowd;

  /**
   * The ways to choose 0, 1, ... of the other users, for each slot that does not count as erased.
   */
  private final double[] choices;

  /** Tabulates a channel without fading. */
  SlotTable(Channel channel, int users) {
    erasure = channel.erasure();
    this.users = users;
    choices = new double[Math.min(users, MOST_BITS)];
    Arrays.setAll(choices, others -> choose(users - 1, others));
    crowd = users > MOST_LISTED_USERS ? Crowd.of(channel, choices.length) : null;
    bits = crowd == null ? users : LISTED_BESIDE_CROWD;
    levels = levels(bits - 1);
    for (int others = 0; others < bits; others++) {
      Workers.stopIfInterrupted();
      Outputs outputs = new Outputs(channel, others + 1);
      addRows(new int[levels.length], 0, others, 1, List.of(Hearing.NOTHING), outputs);
    }
  }

  private SlotTable(SlotTable like, @Nullable Crowd crowd) {
    erasure = like.erasure;
    users = like.users;
    bits = like.bits;
    levels = like.levels;
    choices = like.choices;
    this.crowd = crowd;
  }

  /** Returns the table of slots that are like another table's with some probability. */
  SlotTable toward(SlotTable other, double share) {
    SlotTable blend =
        new SlotTable(
            this, crowd == null || other.crowd == null ? null : crowd.toward(other.crowd, share));
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      Density answer = row.answer.toward(other.rows.get(index).answer, share);
      blend.rows.add(new Row(row.counts, row.others, row.orders, answer));
    }
    return blend;
  }

  /** Returns the answer of any slot, given its {@link #shares}. */
  Density answer(Density heard, double[] shares) {
    Density[] answers = listedAnswers(heard);
    Density.Sum sum =
        new Density.Sum().add(Math.max(0, 1 - Arrays.stream(shares).sum()), Density.UNKNOWN);
    for (int others = 0; others < bits; others++) {
      sum.add(shares[others], answers[others]);
    }
    if (crowd != null) {
      sum.add(1, crowd.answer(heard, shares, bits));
    }
    return sum.total().normalized();
  }

  /**
   * Returns the mean of a value for each level over the answer of a slot that arrives and holds 0,
   * 1, ... other bits, less that of an erased slot.
   */
  double[] gains(Density heard, double[] values) {
    Density[] answers = listedAnswers(heard);
    double[] gains = crowd == null ? new double[bits] : crowd.means(heard, values);
    double erased = Density.UNKNOWN.mean(values);
    Arrays.setAll(
        gains,
        others ->
            others < bits
                ? answers[others].minus(Density.UNKNOWN).mean(values)
                : gains[others] - erased);
    return gains;
  }

  /** Returns the chance that a bit's slot arrives and holds 0, 1, ... other bits. */
  double[] shares(double occupancy) {
    double[] shares = new double[choices.length];
    Arrays.setAll(
        shares,
        others ->
            (1 - erasure)
                * choices[others]
                * Math.pow(occupancy, others)
                * Math.pow(1 - occupancy, users - 1 - others));
    return shares;
  }

  /** Returns the answers of the slots in the rows, by the number of other bits in them. */
  private Density[] listedAnswers(Density heard) {
    double[] classes = heard.on(levels);
    double[][] powers = new double[levels.length][bits];
    for (int kind = 0; kind < levels.length; kind++) {
      for (int count = 0; count < bits; count++) {
        powers[kind][count] = count == 0 ? 1 : powers[kind][count - 1] * classes[kind];
      }
    }
    Density.Sum[] sums = new Density.Sum[bits];
    Arrays.setAll(sums, others -> new Density.Sum());
    for (Row row : rows) {
      double weight = row.orders;
      for (int kind = 0; kind < levels.length; kind++) {
        weight *= powers[kind][row.counts[kind]];
      }
      sums[row.others].add(weight, row.answer);
    }
    return Arrays.stream(sums).map(Density.Sum::total).toArray(Density[]::new);
  }

  /** Shares out the bits that are left among this class and the later ones. */
  private void addRows(
      int[] counts, int kind, int left, double orders, List<Hearing> cases, Outputs outputs) {
    if (kind == counts.length) {
      int others = Arrays.stream(counts).sum();
      rows.add(new Row(counts.clone(), others, orders, outputs.answer(cases)));
      return;
    }
    for (int count = kind == counts.length - 1 ? left : 0; count <= left; count++) {
      counts[kind] = count;
      List<Hearing> more = new ArrayList<>();
      for (Hearing heard : cases) {
        more.addAll(heard.withEither(count, Density.errorAt(levels[kind])));
      }
      addRows(counts, kind + 1, left - count, orders * choose(left, count), more, outputs);
    }
  }

  /** Returns the levels of the classes: unknown, certain, and some between. */
  private static int[] levels(int others) {
    int classes = MOST_CLASSES;
    while (choose(others + 2 * classes - 1, others) > MOST_CASES) {
      classes--;
    }
    int last = classes - 1;
    return IntStream.rangeClosed(0, last)
        .mapToDouble(kind -> 2.7 * Math.pow((double) kind / (last - kind), 0.7) / Density.STEP)
        .mapToInt(level -> (int) Math.min(Density.TOP, Math.round(level)))
        .toArray();
  }

  private static double choose(int n, int k) {
    return CombinatoricsUtils.binomialCoefficientDouble(n, k);
  }
}
