package twolayer.paper;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import tech.tablesaw.api.Table;
import twolayer.channel.Channel;
import twolayer.internal.Checks;
import twolayer.search.Optimum;

/** The numbers by which the paper's statements in words are judged. */
public final class Measures {
  private Measures() {}

  /**
   * Returns the share of the gap from orthogonal signaling to capacity that a design closes:
   * (R<sub>t</sub>* − C<sub>1</sub>/N) / (C<sub>N</sub>/N − C<sub>1</sub>/N). For one user there is
   * no gap, and it is NaN.
   */
  public static double gapClosed(Optimum optimum) {
    Channel channel = optimum.design().channel();
    int users = optimum.design().users();
    double turns = channel.orthogonalCapacity(users);
    return users == 1
        ? Double.NaN
        : (optimum.rate() - turns) / (channel.capacityPerUser(users) - turns);
  }

  /** Returns max |a − b| over the rows of two columns. */
  public static double largestGap(Table table, String a, String b) {
    return Arrays.stream(gaps(table, a, b)).max().orElseThrow();
  }

  /**
   * Returns ½ Σ |a − b|, the total variation distance of two columns of probabilities. It is the
   * most by which they differ on any event.
   */
  public static double distance(Table table, String a, String b) {
    return Arrays.stream(gaps(table, a, b)).sum() / 2;
  }

  /** Returns the least-squares slope of log y against log x, which is 1 for linear growth. */
  public static double growth(Table table, String x, String y) {
    double[] xs = values(table, x);
    double[] ys = values(table, y);
    SimpleRegression line = new SimpleRegression();
    for (int row = 0; row < xs.length; row++) {
      line.addData(Math.log(xs[row]), Math.log(ys[row]));
    }
    return line.getSlope();
  }

  /** Returns a / b for each row. */
  static double[] ratios(Table table, String a, String b) {
    return paired(table, a, b, (top, bottom) -> top / bottom);
  }

  private static double[] gaps(Table table, String a, String b) {
    return paired(table, a, b, (first, second) -> Math.abs(first - second));
  }

  private static double[] paired(Table table, String a, String b, DoubleBinaryOperator combine) {
    double[] first = values(table, a);
    double[] second = values(table, b);
    return IntStream.range(0, first.length)
        .mapToDouble(row -> combine.applyAsDouble(first[row], second[row]))
        .toArray();
  }

  private static double[] values(Table table, String column) {
    if (table.rowCount() == 0) {
      throw Checks.refusal("the table has no rows, so \"%s\" cannot be measured", column);
    }
    return table.numberColumn(column).asDoubleArray();
  }
}
