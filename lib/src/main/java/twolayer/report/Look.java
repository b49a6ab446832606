package twolayer.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A trace with the color, dashes and marker that the theme gives it. */
record Look(Trace trace, Palette palette, Dash dash, Symbol symbol) {
  private static final double MARKER_RADIUS = 4.5;

  /** Styles the traces of one figure, so that no two labels look alike while styles last. */
  static List<Look> of(List<Trace> traces) {
    Map<String, Palette> colors = colors(traces);
    List<Look> looks = new ArrayList<>();
    for (Trace trace : traces) {
      Palette palette = Objects.requireNonNull(colors.get(trace.colorKey()));
      List<Look> rivals =
          looks.stream()
              .filter(look -> look.palette == palette && look.trace.isCurve() == trace.isCurve())
              .filter(look -> !look.trace.isShaded() && !look.trace.label().equals(trace.label()))
              .toList();
      Dash dash = trace.dash();
      if (dash == null) {
        Dash first = trace.isCurve() ? palette.dash() : Dash.SOLID;
        dash = leastUsed(first, Dash.values(), rivals.stream().map(Look::dash).toList());
      }
      List<Symbol> symbols =
          rivals.stream()
              .filter(r -> r.trace.hollow() == trace.hollow())
              .map(Look::symbol)
              .toList();
      looks.add(
          new Look(trace, palette, dash, leastUsed(palette.symbol(), Symbol.values(), symbols)));
    }
    return looks;
  }

  /** Gives the schemes their own colors, and every other key one that is still free. */
  private static Map<String, Palette> colors(List<Trace> traces) {
    List<String> keys = traces.stream().map(Trace::colorKey).distinct().toList();
    Map<String, Palette> colors = new HashMap<>();
    keys.forEach(key -> Palette.ofScheme(key).ifPresent(color -> colors.put(key, color)));
    for (String key : keys) {
      colors.putIfAbsent(
          key, leastUsed(Palette.BLUE, Palette.values(), List.copyOf(colors.values())));
    }
    return colors;
  }

  private static <T> T leastUsed(T preferred, T[] all, List<T> used) {
    return Stream.concat(Stream.of(preferred), Arrays.stream(all))
        .min(Comparator.comparingInt(choice -> Collections.frequency(used, choice)))
        .orElseThrow();
  }

  Color color() {
    return palette.color();
  }

  /** Returns the color of an area or a bar. Areas are translucent, since they may overlap. */
  Color shade() {
    Color color = color();
    return trace.kind() == Trace.Kind.BARS
        ? palette.tint(0.7)
        : new Color(color.getRed(), color.getGreen(), color.getBlue(), 64);
  }

  boolean hasLine() {
    return trace.isCurve() || trace.joined();
  }

  double lineWidth() {
    return trace.isCurve() ? 2.2 : 1.1;
  }

  void drawMarker(Canvas canvas, double x, double y) {
    if (trace.hollow()) {
      canvas.draw(symbol.at(x, y, 1.4 * MARKER_RADIUS), color(), Canvas.stroke(1.8));
    } else {
      canvas.fill(symbol.at(x, y, MARKER_RADIUS), color());
    }
  }

  /** Draws an arrow that points down from a bar at y. */
  static void drawUpperBound(Canvas canvas, double x, double y, Color color) {
    canvas.line(x - 5, y, x + 5, y, color, Canvas.stroke(1.8));
    canvas.line(x, y, x, y + 9, color, Canvas.stroke(1.5));
    canvas.fill(Canvas.polygon(x - 4, y + 8, x + 4, y + 8, x, y + 15), color);
  }
}
