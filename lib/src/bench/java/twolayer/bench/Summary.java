package twolayer.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tables at the end of a run: every time, then every {@link Comparison} with its target. */
final class Summary {
  /** The mean time of one call, and its standard deviation over iterations (NaN for one). */
  record Timing(
      Class<?> type, String method, List<String> parameters, double seconds, double deviation) {}

  private Summary() {}

  static String of(List<Timing> timings) {
    List<List<String>> times = new ArrayList<>();
    List<List<String>> ratios = new ArrayList<>();
    times.add(List.of("Benchmark", "Parameters", "Time", "Standard deviation"));
    ratios.add(List.of("Baseline / contender", "Parameters", "Ratio", "Target"));
    for (Timing timing : timings) {
      times.add(
          List.of(
              name(timing),
              String.join(" ", timing.parameters()),
              time(timing.seconds()),
              time(timing.deviation())));
      for (Comparison comparison : timing.type().getAnnotationsByType(Comparison.class)) {
        timings.stream()
            .filter(contender -> arePair(comparison, timing, contender))
            .forEach(contender -> ratios.add(row(comparison, timing, contender)));
      }
    }
    return table(times) + (ratios.size() > 1 ? "\n" + table(ratios) : "");
  }

  /** One of the two may have parameters that the other lacks. */
  private static boolean arePair(Comparison comparison, Timing baseline, Timing contender) {
    return baseline.type() == contender.type()
        && baseline.method().equals(comparison.baseline())
        && contender.method().equals(comparison.contender())
        && (baseline.parameters().containsAll(contender.parameters())
            || contender.parameters().containsAll(baseline.parameters()));
  }

  private static List<String> row(Comparison comparison, Timing baseline, Timing contender) {
    double ratio = baseline.seconds() / contender.seconds();
    List<String> bounds = new ArrayList<>();
    if (comparison.atLeast() > 0) {
      bounds.add("at least " + number(comparison.atLeast()));
    }
    if (Double.isFinite(comparison.atMost())) {
      bounds.add("at most " + number(comparison.atMost()));
    }
    boolean met = comparison.atLeast() <= ratio && ratio <= comparison.atMost();
    Timing detailed =
        baseline.parameters().size() > contender.parameters().size() ? baseline : contender;
    return List.of(
        name(baseline) + " / " + contender.method(),
        String.join(" ", detailed.parameters()),
        number(ratio),
        bounds.isEmpty() ? "" : String.join(", ", bounds) + (met ? ": met" : ": MISSED"));
  }

  private static String name(Timing timing) {
    return timing.type().getSimpleName().replace("Benchmark", "") + "." + timing.method();
  }

  private static String time(double seconds) {
    if (Double.isNaN(seconds)) {
      return "";
    }
    List<String> units = List.of("s", "ms", "us", "ns");
    int unit = 0;
    for (; seconds < 1 && unit < units.size() - 1; unit++) {
      seconds *= 1000;
    }
    return number(seconds) + " " + units.get(unit);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String table(List<List<String>> rows) {
    String format = "%-" + width(rows, 0) + "s  %-" + width(rows, 1) + "s  %9s  %s";
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(String.format(Locale.ROOT, format, row.toArray()).stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static int width(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
  }
}
