package twolayer.report;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import twolayer.internal.Checks;
import twolayer.report.Figure.Mark;
import twolayer.report.Trace.Kind;
import twolayer.report.Trace.Point;

/** The rectangle in which a figure's data is drawn, and the map from values to its pixels. */
final class PlotArea {
  static final double TICK_SIZE = 14;

  /** Values far off the plot are drawn this many plot sizes away, which keeps dashes few. */
  private static final double FARTHEST = 50;

  /** The share of the distance between neighboring x values that their bars fill. */
  private static final double BAR_SHARE = 0.8;

  final Axis x;
  final Axis y;
  final Rectangle box;

  private final List<String> categories;
  private final double barSpacing;

  PlotArea(
      Axis.Request xRequest,
      Axis.Request yRequest,
      int height,
      List<Trace> traces,
      List<Mark> marks) {
    List<Point> points = traces.stream().flatMap(trace -> trace.points().stream()).toList();
    categories = points.stream().map(Point::category).filter(c -> !c.isEmpty()).distinct().toList();
    if (!categories.isEmpty()
        && (xRequest.logarithmic() || points.stream().anyMatch(p -> !Double.isNaN(p.x())))) {
      throw Checks.refusal(
          "\"%s\" has categories, so it can neither be logarithmic nor hold numbers",
          xRequest.title());
    }
    double[] bars =
        traces.stream()
            .filter(trace -> trace.kind() == Kind.BARS)
            .flatMapToDouble(trace -> trace.points().stream().mapToDouble(this::xOf))
            .filter(xRequest::admits)
            .map(value -> xRequest.logarithmic() ? Math.log10(value) : value)
            .sorted()
            .distinct()
            .toArray();
    barSpacing = smallestGap(bars);

    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (Trace trace : traces) {
      for (Point point : trace.points()) {
        boolean wide = trace.kind() == Kind.BARS || !categories.isEmpty();
        double half = wide ? barSpacing / 2 : 0;
        xs.add(shift(xOf(point), -half, xRequest.logarithmic()));
        xs.add(shift(xOf(point), half, xRequest.logarithmic()));
        ys.add(point.y()).add(point.low()).add(point.high());
        if (trace.kind() == Kind.BARS || (trace.isShaded() && Double.isNaN(point.low()))) {
          ys.add(0);
        }
      }
    }
    marks.forEach(mark -> xs.add(mark.x()));
    marks.forEach(mark -> ys.add(mark.y()));
    boolean wholeX = areWhole(points.stream().mapToDouble(Point::x));
    boolean wholeY = areWhole(points.stream().mapToDouble(Point::y));
    x = new Axis(xRequest, xs.build().toArray(), wholeX, categories, 0.025);
    y = new Axis(yRequest, ys.build().toArray(), wholeY, List.of(), 0.05);

    double labels =
        y.ticks().stream().mapToDouble(t -> Canvas.width(t.label(), TICK_SIZE)).max().orElse(0);
    int left = 48 + (int) labels;
    box = new Rectangle(left, 26, Drawing.WIDTH - left - 28, height);
  }

  /** Returns a point's x, which for a category is its number. */
  double xOf(Point point) {
    return point.category().isEmpty() ? point.x() : categories.indexOf(point.category());
  }

  /** Returns the pixel of a value, or NaN if the axis has no place for it. */
  double pixelX(double value) {
    return box.x + box.width * near(x.share(value));
  }

  /** Returns the pixel of a value, or NaN if the axis has no place for it. */
  double pixelY(double value) {
    return box.y + box.height * (1 - near(y.share(value)));
  }

  /** Returns the pixel of the foot of a bar or an interval, which may lie below a log axis. */
  double footY(double value) {
    return y.isLogarithmic() && value <= 0 ? box.getMaxY() + 10 : pixelY(value);
  }

  /** Returns the width in pixels that all bars at one x share. */
  double barWidth() {
    return BAR_SHARE * (pixelX(shift(x.value(0), barSpacing, x.isLogarithmic())) - box.x);
  }

  private static double near(double share) {
    return Double.isFinite(share) ? Math.max(-FARTHEST, Math.min(FARTHEST, share)) : Double.NaN;
  }

  private static double shift(double value, double by, boolean logarithmic) {
    return logarithmic ? value * Math.pow(10, by) : value + by;
  }

  private static double smallestGap(double[] sorted) {
    double[] gaps = new double[Math.max(0, sorted.length - 1)];
    Arrays.setAll(gaps, i -> sorted[i + 1] - sorted[i]);
    return Arrays.stream(gaps).min().orElse(1);
  }

  private static boolean areWhole(DoubleStream values) {
    return values.filter(Double::isFinite).allMatch(value -> value == Math.rint(value));
  }
}
