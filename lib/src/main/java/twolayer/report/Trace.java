package twolayer.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The points of one curve, and what its author asked for.
 *
 * @param colorKey traces with the same key have the same color
 * @param dash null if the figure is to choose
 */
record Trace(
    Kind kind,
    String label,
    String colorKey,
    @Nullable Dash dash,
    boolean joined,
    boolean hollow,
    List<Point> points) {

  enum Kind {
    AREA,
    BARS,
    LINE,
    STEPS,
    POINTS
  }

  /** A point with a category or an x. Whatever number it lacks is NaN. */
  record Point(String category, double x, double y, double low, double high) {}

  boolean isShaded() {
    return kind == Kind.AREA || kind == Kind.BARS;
  }

  boolean isCurve() {
    return kind == Kind.LINE || kind == Kind.STEPS;
  }
}
