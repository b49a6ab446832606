package twolayer.report;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;

/** The dash patterns of lines. */
@SuppressWarnings("ImmutableEnumChecker") // the lengths never leave the enum but as a copy
enum Dash {
  SOLID(),
  DASHED(8, 6),
  DOTTED(1, 5),
  DASH_DOT(10, 5, 1, 5),
  LONG_DASHES(18, 6),
  DASH_DOT_DOT(10, 5, 1, 5, 1, 5);

  /** Pixels drawn and skipped, in turn. */
  private final float[] lengths;

  Dash(float... lengths) {
    this.lengths = lengths;
  }

  float[] lengths() {
    return lengths.clone();
  }

  /**
   * Cuts a line into its dashes, with a point at NaN in each gap. XChart starts a pattern anew at
   * every point, which would make a finely sampled curve solid.
   */
  List<Point2D> cut(List<Point2D> line) {
    if (this == SOLID || line.isEmpty()) {
      return line;
    }
    List<Point2D> dashes = new ArrayList<>(line.subList(0, 1));
    int piece = 0;
    double reach = lengths[0];
    for (int i = 1; i < line.size(); i++) {
      Point2D from = line.get(i - 1);
      Point2D to = line.get(i);
      double length = from.distance(to);
      while (reach < length) {
        dashes.add(between(from, to, reach / length));
        piece = (piece + 1) % lengths.length;
        reach += lengths[piece];
        if (piece % 2 == 1) {
          dashes.add(new Point2D.Double(Double.NaN, Double.NaN));
        }
      }
      if (Double.isNaN(length)) {
        piece = 0;
        reach = lengths[0];
      } else {
        reach -= length;
      }
      if (piece % 2 == 0) {
        dashes.add(to);
      }
    }
    return dashes;
  }

  private static Point2D between(Point2D from, Point2D to, double share) {
    return new Point2D.Double(
        from.getX() + share * (to.getX() - from.getX()),
        from.getY() + share * (to.getY() - from.getY()));
  }
}
