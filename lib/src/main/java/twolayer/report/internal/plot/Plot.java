package twolayer.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import twolayer.report.internal.drawing.Canvas;
import twolayer.report.internal.drawing.Drawing;
import twolayer.report.internal.drawing.Legend;

/**
 * Draws a figure: the grid, the axes, the data, the reference lines and, below them, the legend.
 */
public record Plot(PlotArea area, List<Look> looks, List<Mark> marks) {
  static final String UPPER_BOUND = "None seen: upper bound";

  private static final Color GRID = new Color(0xE2E2E2);
  private static final Color MINOR_GRID = new Color(0xF3F3F3);

  /** A mark's text, and the pixel of its center. */
  record Label(String text, double x, double y) {}

  public Drawing drawing() {
    Legend legend = legend();
    Sheet sheet = area.sheet;
    return new Drawing(
        sheet.width(),
        area.bottom() + legend.height() + (sheet.printed() ? 2 : 6),
        sheet.pixelSize(),
        canvas -> {
          paintAxes(canvas);
          marks.stream().filter(area::showsLine).forEach(mark -> paintLine(canvas, mark));
          new DataLayer(canvas, area, looks).paint();
          canvas.draw(area.box, Canvas.MUTED, Canvas.stroke(1));
          for (Label label : labels()) {
            canvas.rimmedText(
                label.text(), label.x(), label.y(), Canvas.CENTER, sheet.markSize(), Canvas.INK);
          }
          legend.paint(canvas, area.box.getCenterX(), area.bottom(), sheet.width() - 4);
        });
  }

  public String pgfplots() {
    return Pgfplots.of(this, legend().columnCount());
  }

  private void paintAxes(Canvas canvas) {
    Rectangle box = area.box;
    double size = fittingSize();
    for (Axis.Tick tick : area.xTicks) {
      double x = area.pixelX(tick.value());
      canvas.line(x, box.y, x, box.getMaxY(), gridColor(tick), Canvas.stroke(1));
      double center = Math.min(x, area.sheet.width() - 1 - labelWidth(tick) * size / 2);
      canvas.lines(area.xLabel(tick), center, box.getMaxY() + 16, Canvas.CENTER, size);
    }
    for (Axis.Tick tick : area.yTicks) {
      double y = area.pixelY(tick.value());
      canvas.line(box.x, y, box.getMaxX(), y, gridColor(tick), Canvas.stroke(1));
      canvas.text(tick.label(), box.x - 8, y, Canvas.RIGHT, Canvas.TEXT_SIZE, Canvas.INK);
    }
    double titleSize = area.sheet.titleSize();
    canvas.lines(area.xTitle(), box.getCenterX(), area.xTitleY(), Canvas.CENTER, titleSize);
    double x = area.sheet.printed() ? 9 : 18;
    for (String line : area.yTitle()) {
      canvas.uprightText(line, x, box.getCenterY(), titleSize, Canvas.INK);
      x += Canvas.LINE_HEIGHT;
    }
  }

  /** Returns a text size at which the labels of the x axis, such as long categories, keep apart. */
  private double fittingSize() {
    double[] widths =
        area.xTicks.stream().mapToDouble(this::labelWidth).filter(w -> w > 0).toArray();
    double size = Canvas.TEXT_SIZE;
    for (int i = 1; area.hasCategories() && i < widths.length; i++) {
      size = Math.min(size, 1.8 * area.box.width / widths.length / (widths[i - 1] + widths[i]));
    }
    return size;
  }

  /** Returns the width of a label on the x axis, as a multiple of its size. */
  private double labelWidth(Axis.Tick tick) {
    return area.xLabel(tick).stream().mapToDouble(line -> Canvas.width(line, 1)).max().orElse(0);
  }

  private static Color gridColor(Axis.Tick tick) {
    return tick.label().isEmpty() ? MINOR_GRID : GRID;
  }

  /** Returns the stroke of a line across the plot, which is thinner than that of its series. */
  static BasicStroke stroke(Optional<Look> series) {
    return series
        .map(look -> Canvas.stroke(1.4, look.dash().lengths()))
        .orElse(Canvas.stroke(1.2, 4, 4));
  }

  private void paintLine(Canvas canvas, Mark mark) {
    Rectangle box = area.box;
    Optional<Look> series = mark.lookAmong(looks);
    Color color = series.map(Look::color).orElse(Canvas.MUTED);
    if (mark.isVertical()) {
      double x = area.pixelX(mark.x());
      canvas.line(x, box.y, x, box.getMaxY(), color, stroke(series));
    } else {
      double y = area.pixelY(mark.y());
      canvas.line(box.x, y, box.getMaxX(), y, color, stroke(series));
    }
  }

  /** Labels a vertical line above the plot and a horizontal one at its right end, or lower down. */
  List<Label> labels() {
    Rectangle box = area.box;
    List<Rectangle2D> taken = new ArrayList<>();
    List<Label> labels = new ArrayList<>();
    for (Mark mark : marks) {
      boolean line = mark.isVertical() || mark.isHorizontal();
      double width = Canvas.width(mark.label(), area.sheet.markSize()) + 10;
      double x = mark.isHorizontal() ? box.getMaxX() - width / 2 - 2 : area.pixelX(mark.x());
      double y = mark.isVertical() ? box.y : area.pixelY(mark.y());
      if (mark.label().isEmpty() || !(line ? area.showsLine(mark) : box.contains(x, y))) {
        continue;
      }
      double left = Math.max(0, Math.min(x - width / 2, area.sheet.width() - width));
      var place = new Rectangle2D.Double(left, Math.max(0, y - (line ? 20 : 9)), width, 18);
      while (line && taken.stream().anyMatch(place::intersects)) {
        place.y += 21;
      }
      taken.add(place);
      labels.add(new Label(mark.label(), place.getCenterX(), place.getCenterY()));
    }
    return labels;
  }

  Map<String, List<Look>> looksByLabel() {
    return looks.stream()
        .filter(look -> !look.trace().label().isEmpty())
        .collect(
            Collectors.groupingBy(
                look -> look.trace().label(), LinkedHashMap::new, Collectors.toList()));
  }

  boolean hasUpperBound() {
    return looks.stream()
        .map(Look::trace)
        .anyMatch(trace -> trace.points().stream().anyMatch(p -> area.isUpperBound(trace, p)));
  }

  private Legend legend() {
    List<Legend.Entry> entries = new ArrayList<>();
    looksByLabel()
        .forEach(
            (label, group) ->
                entries.add(
                    new Legend.Entry(
                        label,
                        (canvas, x, y) -> group.forEach(look -> sample(canvas, look, x, y)))));
    if (hasUpperBound()) {
      entries.add(
          new Legend.Entry(
              UPPER_BOUND, (canvas, x, y) -> Look.drawUpperBound(canvas, x, y - 7, Canvas.MUTED)));
    }
    return new Legend(entries, area.legendWidth());
  }

  private static void sample(Canvas canvas, Look look, double x, double y) {
    double reach = Legend.REACH;
    if (look.trace().isShaded()) {
      canvas.fill(new Rectangle2D.Double(x - reach, y - 7, 2 * reach, 14), look.shade());
    }
    if (look.hasLine()) {
      canvas.line(x - reach, y, x + reach, y, look.color(), look.stroke());
    }
    if (look.trace().kind() == Trace.Kind.POINTS) {
      look.drawMarker(canvas, x, y);
    }
  }
}
