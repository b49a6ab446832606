package twolayer.report.internal.plot;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import twolayer.internal.Checks;
import twolayer.report.internal.drawing.Canvas;
import twolayer.report.internal.plot.Trace.Kind;
import twolayer.report.internal.plot.Trace.Point;

/** The rectangle in which a figure's data is drawn, and the map from values to its pixels. */
public final class PlotArea {
  /** Values far off the plot are drawn this many plot sizes away, which keeps dashes few. */
  private static final double FARTHEST = 50;

  /** The share of the distance between neighboring x values that their bars fill. */
  private static final double BAR_SHARE = 0.8;

  final Axis x;
  final Axis y;
  final Sheet sheet;
  final Rectangle box;
  final List<Axis.Tick> xTicks;
  final List<Axis.Tick> yTicks;

  private final List<String> categories;
  private final double barSpacing;

  public PlotArea(
      Axis.Request xRequest,
      Axis.Request yRequest,
      Sheet sheet,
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

    this.sheet = sheet;
    yTicks = y.ticks(sheet.plotHeight(), label -> 1.3 * Canvas.TEXT_SIZE);
    double labels = yTicks.stream().mapToDouble(tick -> width(tick.label())).max().orElse(0);
    int left = (sheet.printed() ? 16 : 30) + Canvas.LINE_HEIGHT * yTitle().size() + (int) labels;
    boolean labelsAbove = marks.stream().anyMatch(m -> m.isVertical() && !m.label().isEmpty());
    int top = sheet.printed() && !labelsAbove ? 10 : 26;
    int width = sheet.width() - left - (sheet.printed() ? 10 : 28);
    if (width < 4 * Canvas.TEXT_SIZE) {
      throw Checks.refusal(
          "the labels of \"%s\" leave no room to plot; widen the figure", y.title());
    }
    box = new Rectangle(left, top, width, sheet.plotHeight());
    xTicks = x.ticks(width, label -> width(label) + 12);
  }

  boolean hasCategories() {
    return !categories.isEmpty();
  }

  List<String> xTitle() {
    return Canvas.wrap(x.title(), sheet.titleSize(), box.width);
  }

  List<String> yTitle() {
    return Canvas.wrap(
        y.title(), sheet.titleSize(), sheet.plotHeight() + (sheet.printed() ? 16 : 40));
  }

  /** Returns the lines of a label on the x axis, of which a long category has several. */
  List<String> xLabel(Axis.Tick tick) {
    return Canvas.wrap(tick.label(), Canvas.TEXT_SIZE, 0.9 * box.width / xTicks.size());
  }

  /** Returns the middle of the first line of the x axis's title. */
  int xTitleY() {
    int lines = xTicks.stream().mapToInt(tick -> xLabel(tick).size()).max().orElse(1);
    return box.y + box.height + (sheet.printed() ? 20 : 24) + Canvas.LINE_HEIGHT * lines;
  }

  /** Returns where the axes' labels end, and the legend may begin. */
  int bottom() {
    return xTitleY() + Canvas.LINE_HEIGHT * xTitle().size() + (sheet.printed() ? -5 : 2);
  }

  double legendWidth() {
    return sheet.printed() ? sheet.width() - 8 : box.width;
  }

  /** Tells whether a point is a measured 0, which a log axis shows as an upper bound. */
  boolean isUpperBound(Trace trace, Point point) {
    boolean zero = y.isLogarithmic() && trace.kind() == Kind.POINTS && point.y() == 0;
    if (zero && Double.isNaN(point.high())) {
      throw Checks.refusal(
          "\"%s\" has a point at 0, which has no place on a log axis; give the series an interval,"
              + " whose upper end is then drawn",
          trace.label());
    }
    return zero;
  }

  /** Tells whether a mark is a line that crosses the plot area. */
  boolean showsLine(Mark mark) {
    return (mark.isVertical() && box.contains(pixelX(mark.x()), box.y))
        || (mark.isHorizontal() && box.contains(box.x, pixelY(mark.y())));
  }

  /**
   * Returns the values of a line, with a corner added wherever it passes one plot size beyond an
   * edge. Values farther out can then be drawn nearer without changing a slope that shows.
   */
  private List<Point2D> withFarCorners(List<Point2D> line) {
    List<Point2D> corners = line;
    for (double share : new double[] {-1, 2}) {
      corners = transposed(cutAt(share, y, x, transposed(cutAt(share, x, y, corners))));
    }
    return corners;
  }

  /** Adds the points at which a line's first coordinate passes a share of its axis. */
  private static List<Point2D> cutAt(double share, Axis first, Axis second, List<Point2D> line) {
    List<Point2D> cut = new ArrayList<>();
    for (int i = 0; i < line.size(); i++) {
      Point2D from = line.get(Math.max(0, i - 1));
      Point2D to = line.get(i);
      double before = first.share(from.getX()) - share;
      double after = first.share(to.getX()) - share;
      double across =
          after / (after - before) * second.share(from.getY())
              + before / (before - after) * second.share(to.getY());
      if (before * after < 0 && Double.isFinite(across)) {
        cut.add(new Point2D.Double(first.bounded(share), second.bounded(across)));
      }
      cut.add(to);
    }
    return cut;
  }

  private static List<Point2D> transposed(List<Point2D> line) {
    return line.stream().<Point2D>map(p -> new Point2D.Double(p.getY(), p.getX())).toList();
  }

  /** Returns the values through which a series' line runs. One that is NaN makes a gap. */
  List<Point2D> line(Trace trace) {
    List<Point2D> line = new ArrayList<>();
    for (Point point : trace.points()) {
      line.add(
          new Point2D.Double(
              x.admits(xOf(point)) ? xOf(point) : Double.NaN,
              y.admits(point.y()) ? point.y() : Double.NaN));
    }
    return trace.kind() == Kind.LINE || (trace.kind() == Kind.POINTS && trace.joined())
        ? withFarCorners(line)
        : line;
  }

  /** Returns the values around a shaded area: back along its lower edge, and on along its top. */
  List<Point2D> outline(Trace trace) {
    Deque<Point2D> outline = new ArrayDeque<>();
    for (Point point : trace.points()) {
      if (x.admits(xOf(point)) && Double.isFinite(point.y())) {
        outline.addLast(new Point2D.Double(xOf(point), foot(point.y())));
        outline.addFirst(
            new Point2D.Double(xOf(point), foot(Double.isFinite(point.low()) ? point.low() : 0)));
      }
    }
    return withFarCorners(List.copyOf(outline));
  }

  /** Returns a point's x, which for a category is its number. */
  double xOf(Point point) {
    return point.category().isEmpty() ? point.x() : categories.indexOf(point.category());
  }

  /** Returns the pixel of a value, or NaN if the axis has no place for it. */
  public double pixelX(double value) {
    return box.x + box.width * near(x.share(value));
  }

  /** Returns the pixel of a value, or NaN if the axis has no place for it. */
  public double pixelY(double value) {
    return box.y + box.height * (1 - near(y.share(value)));
  }

  /** Returns the pixel of the foot of a bar or an interval, which may lie below a log axis. */
  double footY(double value) {
    return pixelY(foot(value));
  }

  private double foot(double value) {
    return y.isLogarithmic() && value <= 0 ? y.bounded(-10.0 / box.height) : value;
  }

  /** Returns the width in pixels of one bar, which stands beside those of the other series. */
  double barWidth(List<Look> looks) {
    double spacing = pixelX(shift(x.value(0), barSpacing, x.isLogarithmic())) - box.x;
    return BAR_SHARE * spacing / bars(looks).size();
  }

  /** Returns by how many pixels a series stands to the right of its x, which only bars do. */
  double barShift(Look look, List<Look> looks) {
    int bar = bars(looks).indexOf(look);
    return bar < 0 ? 0 : barWidth(looks) * (bar - (bars(looks).size() - 1) / 2.0);
  }

  private static List<Look> bars(List<Look> looks) {
    return looks.stream().filter(look -> look.trace().kind() == Kind.BARS).toList();
  }

  private static double width(String label) {
    return Canvas.width(label, Canvas.TEXT_SIZE);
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
