package twolayer.report.internal.plot;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import twolayer.report.internal.drawing.Canvas;
import twolayer.report.internal.plot.Trace.Kind;
import twolayer.report.internal.plot.Trace.Point;

/** Draws a figure's series into its plot area: areas at the back, and markers in front. */
record DataLayer(Canvas canvas, PlotArea area, List<Look> looks) {
  void paint() {
    canvas.clipped(area.box, () -> Look.backToFront(looks).forEach(this::paint));
  }

  private void paint(Look look) {
    Trace trace = look.trace();
    if (trace.kind() == Kind.AREA) {
      paintArea(look);
      return;
    }
    for (Point point : trace.points()) {
      double x = area.pixelX(area.xOf(point)) + area.barShift(look, looks);
      double y = area.pixelY(point.y());
      if (trace.kind() == Kind.BARS && !Double.isNaN(x + y)) {
        double half = area.barWidth(looks) / 2;
        double foot = area.footY(0);
        canvas.fill(
            Canvas.polygon(x - half, foot, x - half, y, x + half, y, x + half, foot), look.shade());
      }
      paintInterval(look, point, x);
    }
    List<Point2D> line = new ArrayList<>();
    for (Point2D corner : area.line(trace)) {
      double x = area.pixelX(corner.getX()) + area.barShift(look, looks);
      if (trace.kind() == Kind.STEPS && !line.isEmpty()) {
        line.add(new Point2D.Double(x, line.get(line.size() - 1).getY()));
      }
      line.add(new Point2D.Double(x, area.pixelY(corner.getY())));
    }
    if (look.hasLine()) {
      canvas.draw(path(line), look.color(), look.stroke());
    }
    if (look.hasMarkers()) {
      line.stream()
          .filter(pixel -> !Double.isNaN(pixel.getX() + pixel.getY()))
          .forEach(pixel -> look.drawMarker(canvas, pixel.getX(), pixel.getY()));
    }
  }

  private void paintArea(Look look) {
    List<Point2D> outline =
        area.outline(look.trace()).stream()
            .<Point2D>map(p -> new Point2D.Double(area.pixelX(p.getX()), area.pixelY(p.getY())))
            .toList();
    canvas.fill(path(outline), look.shade());
  }

  private void paintInterval(Look look, Point point, double x) {
    double low = area.footY(point.low());
    double high = area.footY(point.high());
    if (area.isUpperBound(look.trace(), point)) {
      if (!Double.isNaN(x + high)) {
        Look.drawUpperBound(canvas, x, high, look.color());
      }
    } else if (!Double.isNaN(x + low + high)) {
      canvas.line(x, low, x, high, look.color(), Canvas.stroke(1.2));
      canvas.line(x - 4, low, x + 4, low, look.color(), Canvas.stroke(1.2));
      canvas.line(x - 4, high, x + 4, high, look.color(), Canvas.stroke(1.2));
    }
  }

  /** Joins pixels, with a gap at each that is NaN. */
  private static Shape path(List<Point2D> pixels) {
    Path2D path = new Path2D.Double();
    boolean joined = false;
    for (Point2D pixel : pixels) {
      boolean present = !Double.isNaN(pixel.getX() + pixel.getY());
      if (present && joined) {
        path.lineTo(pixel.getX(), pixel.getY());
      } else if (present) {
        path.moveTo(pixel.getX(), pixel.getY());
      }
      joined = present;
    }
    return path;
  }
}
