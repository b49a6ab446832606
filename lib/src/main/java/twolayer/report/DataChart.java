package twolayer.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import twolayer.internal.Checks;
import twolayer.report.Trace.Kind;
import twolayer.report.Trace.Point;

/**
 * The XChart chart that fills a figure's plot area. The axes and the legend are left to {@link
 * Plot}, since XChart's have no subscripts, no whole-number ticks and no rows that wrap.
 */
final class DataChart {
  private static final Color CLEAR = new Color(255, 255, 255, 0);

  private final PlotArea area;
  private final XYChart chart;
  private final List<Look> bars;

  DataChart(PlotArea area, List<Look> looks) {
    this.area = area;
    chart = new XYChart(area.box.width, area.box.height);
    bars = looks.stream().filter(look -> look.trace().kind() == Kind.BARS).toList();
    XYStyler styler = chart.getStyler();
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR).setPlotBorderVisible(false);
    styler.setChartTitleVisible(false).setLegendVisible(false).setChartPadding(0);
    styler.setAxisTitlesVisible(false).setAxisTicksVisible(false).setPlotGridLinesVisible(false);
    styler.setPlotMargin(0).setPlotContentSize(1);
    styler.setXAxisMin(0.0).setXAxisMax(area.box.getWidth());
    styler.setYAxisMin(0.0).setYAxisMax(area.box.getHeight());
    looks.stream().sorted(Comparator.comparing(look -> look.trace().kind())).forEach(this::add);
  }

  /** Returns whether a point is a measured 0, which a log axis shows as an upper bound. */
  static boolean isUpperBound(PlotArea area, Trace trace, Point point) {
    return area.y.isLogarithmic() && trace.kind() == Kind.POINTS && point.y() == 0;
  }

  void paint(Canvas canvas) {
    if (chart.getSeriesMap().isEmpty()) {
      return;
    }
    Graphics2D graphics = (Graphics2D) canvas.graphics().create();
    graphics.translate(area.box.x, area.box.y);
    chart.paint(graphics, area.box.width, area.box.height);
    graphics.dispose();
  }

  private void add(Look look) {
    Trace trace = look.trace();
    if (trace.kind() == Kind.AREA) {
      addArea(look);
      return;
    }
    List<Point2D> line = new ArrayList<>();
    for (Point point : trace.points()) {
      Point2D pixel = new Point2D.Double(pixelX(look, point), area.pixelY(point.y()));
      if (trace.kind() == Kind.STEPS && !line.isEmpty()) {
        line.add(new Point2D.Double(pixel.getX(), line.get(line.size() - 1).getY()));
      }
      line.add(pixel);
      if (trace.kind() == Kind.BARS) {
        addBar(look, pixel);
      }
      if (isUpperBound(area, trace, point)) {
        addUpperBound(look, point);
      } else if (!Double.isNaN(point.low() + point.high())) {
        addInterval(look, point);
      }
    }
    if (look.hasLine()) {
      addLine(look.dash().cut(line), look.color(), look.lineWidth());
    }
    if (trace.kind() == Kind.POINTS || (trace.isCurve() && line.size() == 1)) {
      addMarkers(line, look::drawMarker);
    }
  }

  private double pixelX(Look look, Point point) {
    double x = area.pixelX(area.xOf(point));
    int bar = bars.indexOf(look);
    return bar < 0 ? x : x + area.barWidth() * ((bar + 0.5) / bars.size() - 0.5);
  }

  private void addArea(Look look) {
    List<Point2D> outline = new ArrayList<>();
    for (Point point : look.trace().points()) {
      double x = pixelX(look, point);
      double top = area.footY(point.y());
      if (!Double.isNaN(x + top)) {
        outline.add(new Point2D.Double(x, top));
        outline.add(
            0, new Point2D.Double(x, area.footY(Double.isNaN(point.low()) ? 0 : point.low())));
      }
    }
    addShade(outline, look.shade());
  }

  private void addBar(Look look, Point2D top) {
    double half = area.barWidth() / bars.size() / 2;
    addShade(
        List.of(
            new Point2D.Double(top.getX() - half, area.footY(0)),
            new Point2D.Double(top.getX() - half, top.getY()),
            new Point2D.Double(top.getX() + half, top.getY()),
            new Point2D.Double(top.getX() + half, area.footY(0))),
        look.shade());
  }

  private void addInterval(Look look, Point point) {
    double x = pixelX(look, point);
    List<Point2D> ends =
        List.of(
            new Point2D.Double(x, area.footY(point.low())),
            new Point2D.Double(x, area.footY(point.high())));
    addLine(ends, look.color(), 1.2);
    addMarkers(
        ends,
        (canvas, at, y) -> canvas.line(at - 4, y, at + 4, y, look.color(), Canvas.stroke(1.2)));
  }

  private void addUpperBound(Look look, Point point) {
    if (Double.isNaN(point.high())) {
      throw Checks.refusal(
          "\"%s\" has a point at 0, which has no place on a log axis; give the series an interval,"
              + " whose upper end is then drawn",
          look.trace().label());
    }
    addMarkers(
        List.of(new Point2D.Double(pixelX(look, point), area.pixelY(point.high()))),
        (canvas, x, y) -> Look.drawUpperBound(canvas, x, y, look.color()));
  }

  private void addLine(List<Point2D> pixels, Color color, double width) {
    addSeries(pixels, XYSeriesRenderStyle.Line)
        .setLineColor(color)
        .setLineStyle(Canvas.stroke(width));
  }

  private void addShade(List<Point2D> outline, Color color) {
    if (!outline.isEmpty()) {
      addSeries(outline, XYSeriesRenderStyle.PolygonArea)
          .setLineStyle(SeriesLines.NONE)
          .setFillColor(color);
    }
  }

  private void addMarkers(List<Point2D> pixels, Legend.Sample stamp) {
    addSeries(pixels, XYSeriesRenderStyle.Scatter)
        .setMarker(
            new Marker() {
              @Override
              public void paint(Graphics2D graphics, double x, double y, int size) {
                stamp.draw(new Canvas(graphics), x, y);
              }
            });
  }

  /** Adds points, each given as a pixel of the figure. XChart takes a y of NaN as a gap. */
  private XYSeries addSeries(List<Point2D> pixels, XYSeriesRenderStyle style) {
    double[] x = new double[pixels.size()];
    double[] y = new double[pixels.size()];
    for (int i = 0; i < x.length; i++) {
      Point2D pixel = pixels.get(i);
      boolean gap = Double.isNaN(pixel.getX() + pixel.getY());
      x[i] = gap ? 0 : pixel.getX() - area.box.x;
      y[i] = gap ? Double.NaN : area.box.getMaxY() - pixel.getY();
    }
    XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), x, y);
    series.setXYSeriesRenderStyle(style).setMarker(SeriesMarkers.NONE);
    return series;
  }
}
