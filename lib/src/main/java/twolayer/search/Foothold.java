package twolayer.search;

import java.util.Arrays;
import java.util.stream.Stream;

/** Where one start of a soft search stands between two rounds. The point is not copied. */
final class Foothold {
  /** The merit that the model expects here, or 0 if it cannot tell yet. */
  final double promise;

  final double[][] point;

  /** The speed that keeps a level tunnel within the budget, or 0 if the tunnel is free. */
  final double leastSpeed;

  Foothold(double promise, double[][] point, double leastSpeed) {
    this.promise = promise;
    this.point = point;
    this.leastSpeed = leastSpeed;
  }

  static Foothold fromRows(double[][] rows) {
    return new Foothold(rows[0][0], Arrays.copyOfRange(rows, 2, rows.length), rows[1][0]);
  }

  boolean isFree() {
    return leastSpeed == 0;
  }

  double[][] rows() {
    return Stream.concat(
            Stream.of(new double[] {promise}, new double[] {leastSpeed}), Arrays.stream(point))
        .toArray(double[][]::new);
  }
}
