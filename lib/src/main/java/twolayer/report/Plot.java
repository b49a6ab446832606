package twolayer.report;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import twolayer.report.Figure.Mark;

/**
 * Draws a figure: the grid, the axes, the data, the reference lines and, below them, the legend.
 */
record Plot(PlotArea area, List<Look> looks, List<Mark> marks) {
  private static final Color GRID = new Color(0xE2E2E2);
  private static final Color MINOR_GRID = new Color(0xF3F3F3);
  private static final double TITLE_SIZE = 15;
  private static final double MARK_SIZE = 13;
  private static final int AXIS_HEIGHT = 62;

  Drawing drawing() {
    DataChart data = new DataChart(area, looks);
    Legend legend = new Legend(legendEntries(), area.box.width);
    int legendTop = area.box.y + area.box.height + AXIS_HEIGHT;
    return new Drawing(
        Drawing.WIDTH,
        legendTop + legend.height() + 6,
        canvas -> {
          paintAxes(canvas);
          marks.forEach(mark -> paintLine(canvas, mark));
          data.paint(canvas);
          canvas.draw(area.box, Canvas.MUTED, Canvas.stroke(1));
          List<Rectangle2D> taken = new ArrayList<>();
          marks.forEach(mark -> paintLabel(canvas, mark, taken));
          legend.paint(canvas, area.box.getCenterX(), legendTop);
        });
  }

  private void paintAxes(Canvas canvas) {
    Rectangle box = area.box;
    List<Axis.Tick> ticks = area.x.ticks();
    double size = fittingSize(ticks);
    for (Axis.Tick tick : ticks) {
      double x = area.pixelX(tick.value());
      canvas.line(x, box.y, x, box.getMaxY(), gridColor(tick), Canvas.stroke(1));
      canvas.text(tick.label(), x, box.getMaxY() + 16, Canvas.CENTER, size, Canvas.INK);
    }
    for (Axis.Tick tick : area.y.ticks()) {
      double y = area.pixelY(tick.value());
      canvas.line(box.x, y, box.getMaxX(), y, gridColor(tick), Canvas.stroke(1));
      canvas.text(tick.label(), box.x - 8, y, Canvas.RIGHT, PlotArea.TICK_SIZE, Canvas.INK);
    }
    canvas.text(
        area.x.title(),
        box.getCenterX(),
        box.getMaxY() + 42,
        Canvas.CENTER,
        TITLE_SIZE,
        Canvas.INK);
    double shrink = Math.min(1, (box.height + 40) / Canvas.width(area.y.title(), TITLE_SIZE));
    canvas.uprightText(area.y.title(), 18, box.getCenterY(), shrink * TITLE_SIZE, Canvas.INK);
  }

  /** Returns a text size at which the labels of the x axis, such as long categories, keep apart. */
  private double fittingSize(List<Axis.Tick> ticks) {
    double[] widths =
        ticks.stream().mapToDouble(t -> Canvas.width(t.label(), 1)).filter(w -> w > 0).toArray();
    double size = PlotArea.TICK_SIZE;
    for (int i = 1; i < widths.length; i++) {
      size = Math.min(size, 1.8 * area.box.width / widths.length / (widths[i - 1] + widths[i]));
    }
    return size;
  }

  private static Color gridColor(Axis.Tick tick) {
    return tick.label().isEmpty() ? MINOR_GRID : GRID;
  }

  private void paintLine(Canvas canvas, Mark mark) {
    Rectangle box = area.box;
    double x = area.pixelX(mark.x());
    double y = area.pixelY(mark.y());
    if (Double.isNaN(mark.y()) && box.contains(x, box.y)) {
      canvas.line(x, box.y, x, box.getMaxY(), Canvas.MUTED, Canvas.stroke(1.2, 4, 4));
    } else if (Double.isNaN(mark.x()) && box.contains(box.x, y)) {
      canvas.line(box.x, y, box.getMaxX(), y, Canvas.MUTED, Canvas.stroke(1.2, 4, 4));
    }
  }

  /**
   * Labels a vertical line above the plot and a horizontal one at its right end, if there is room.
   */
  private void paintLabel(Canvas canvas, Mark mark, List<Rectangle2D> taken) {
    Rectangle box = area.box;
    boolean vertical = Double.isNaN(mark.y());
    boolean horizontal = Double.isNaN(mark.x());
    double width = Canvas.width(mark.label(), MARK_SIZE) + 10;
    double x = horizontal ? box.getMaxX() - width / 2 - 2 : area.pixelX(mark.x());
    double y = vertical ? box.y : area.pixelY(mark.y());
    if (!box.contains(x, y)) {
      return;
    }
    double left = Math.max(0, Math.min(x - width / 2, Drawing.WIDTH - width));
    var place = new Rectangle2D.Double(left, y - (vertical || horizontal ? 20 : 9), width, 18);
    while ((vertical || horizontal) && taken.stream().anyMatch(place::intersects)) {
      place.y += 21;
    }
    taken.add(place);
    canvas.rimmedText(
        mark.label(), place.getCenterX(), place.getCenterY(), Canvas.CENTER, MARK_SIZE, Canvas.INK);
  }

  private List<Legend.Entry> legendEntries() {
    Map<String, List<Look>> byLabel =
        looks.stream()
            .filter(look -> !look.trace().label().isEmpty())
            .collect(
                Collectors.groupingBy(
                    look -> look.trace().label(), LinkedHashMap::new, Collectors.toList()));
    List<Legend.Entry> entries = new ArrayList<>();
    byLabel.forEach(
        (label, group) ->
            entries.add(
                new Legend.Entry(
                    label, (canvas, x, y) -> group.forEach(look -> sample(canvas, look, x, y)))));
    if (looks.stream().map(Look::trace).anyMatch(this::hasUpperBound)) {
      entries.add(
          new Legend.Entry(
              "None seen: upper bound",
              (canvas, x, y) -> Look.drawUpperBound(canvas, x, y - 7, Canvas.MUTED)));
    }
    return entries;
  }

  private boolean hasUpperBound(Trace trace) {
    return trace.points().stream().anyMatch(point -> DataChart.isUpperBound(area, trace, point));
  }

  private static void sample(Canvas canvas, Look look, double x, double y) {
    double reach = Legend.REACH;
    if (look.trace().isShaded()) {
      canvas.fill(new Rectangle2D.Double(x - reach, y - 7, 2 * reach, 14), look.shade());
    }
    if (look.hasLine()) {
      var stroke = Canvas.stroke(look.lineWidth(), look.dash().lengths());
      canvas.line(x - reach, y, x + reach, y, look.color(), stroke);
    }
    if (look.trace().kind() == Trace.Kind.POINTS) {
      look.drawMarker(canvas, x, y);
    }
  }
}
