package twolayer.report.internal.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import twolayer.internal.Checks;
import twolayer.report.Numbers;

/** An axis: its range and its ticks. */
public final class Axis {
  private static final int MOST_STEPS = 9;

  /** What a figure's author asked for. Ends that are left to the data are NaN. */
  public record Request(String title, boolean logarithmic, double from, double to) {
    public Request(String title) {
      this(title, false, Double.NaN, Double.NaN);
    }

    public Request asLogarithmic() {
      if (from <= 0) {
        throw Checks.refusal("a log axis must start above 0, but \"%s\" starts at %s", title, from);
      }
      return new Request(title, true, from, to);
    }

    public Request withRange(double from, double to) {
      if (!(from < to && Double.isFinite(to - from))) {
        throw Checks.refusal(
            "the range of \"%s\" must rise from one number to another, but is %s to %s",
            title, from, to);
      }
      Request ranged = new Request(title, false, from, to);
      return logarithmic ? ranged.asLogarithmic() : ranged;
    }

    /** Returns whether the axis has a place for the value. */
    boolean admits(double value) {
      return Double.isFinite(value) && (!logarithmic || value > 0);
    }
  }

  /** A tick. A minor one has an empty label. */
  record Tick(double value, String label) {}

  private final Request request;
  private final boolean whole;
  private final List<String> categories;

  // The ends, as powers of ten on a log axis.
  private final double start;
  private final double end;

  /**
   * Fits an axis to values.
   *
   * @param whole whether ticks may stand only at whole numbers
   * @param categories the labels of 0, 1, 2 and so on, or none for an axis of numbers
   * @param margin the share of the range that is added at each end
   */
  Axis(Request request, double[] values, boolean whole, List<String> categories, double margin) {
    this.request = request;
    this.whole = whole;
    this.categories = categories;
    boolean given = !Double.isNaN(request.from());
    double[] shown = given ? new double[] {request.from(), request.to()} : values;
    var extent = Arrays.stream(shown).filter(request::admits).map(this::scaled).summaryStatistics();
    double least = extent.getCount() == 0 ? 0 : extent.getMin();
    double most = extent.getCount() == 0 ? 1 : extent.getMax();
    double size = Math.max(Math.abs(least), Math.abs(most));
    double padding = (given ? margin / 2 : margin) * (most - least);
    if (most - least <= 1e-9 * size) {
      padding = whole || size == 0 || request.logarithmic() ? 1 : size / 10;
    }
    start = least - padding;
    end = most + padding;
  }

  String title() {
    return request.title();
  }

  boolean isLogarithmic() {
    return request.logarithmic();
  }

  /** Returns where a value lies, from 0 at the axis's start to 1 at its end. */
  double share(double value) {
    return (scaled(value) - start) / (end - start);
  }

  /** Returns the value at a share of the axis. */
  double value(double share) {
    double scaled = start + share * (end - start);
    return isLogarithmic() ? Math.pow(10, scaled) : scaled;
  }

  /** Returns the value at a share that may lie far off the axis, short of overflow or underflow. */
  double bounded(double share) {
    return Math.max(isLogarithmic() ? 1e-300 : -1e300, Math.min(1e300, value(share)));
  }

  boolean admits(double value) {
    return request.admits(value);
  }

  List<Tick> ticks() {
    return ticks(MOST_STEPS);
  }

  /** Returns the most ticks whose labels keep apart on an axis of some length. */
  List<Tick> ticks(double length, ToDoubleFunction<String> extent) {
    List<Tick> ticks = ticks();
    for (int steps = MOST_STEPS - 1; steps >= 2 && crowded(ticks, length, extent); steps--) {
      List<Tick> fewer = ticks(steps);
      ticks = labeled(fewer).size() < 2 ? ticks : fewer;
    }
    return ticks;
  }

  private boolean crowded(List<Tick> ticks, double length, ToDoubleFunction<String> extent) {
    List<Tick> labeled = labeled(ticks);
    for (int i = 1; i < labeled.size(); i++) {
      Tick first = labeled.get(i - 1);
      Tick second = labeled.get(i);
      double needed = extent.applyAsDouble(first.label()) + extent.applyAsDouble(second.label());
      if (length * (share(second.value()) - share(first.value())) < needed / 2) {
        return true;
      }
    }
    return false;
  }

  private static List<Tick> labeled(List<Tick> ticks) {
    return ticks.stream().filter(tick -> !tick.label().isEmpty()).toList();
  }

  private List<Tick> ticks(int steps) {
    if (!categories.isEmpty()) {
      return IntStream.range(0, categories.size())
          .mapToObj(i -> new Tick(i, categories.get(i)))
          .toList();
    }
    List<Tick> ticks = isLogarithmic() && end - start > 0.7 ? logTicks(steps) : linearTicks(steps);
    return ticks.stream().filter(t -> share(t.value()) >= 0 && share(t.value()) <= 1).toList();
  }

  private double scaled(double value) {
    return isLogarithmic() ? Math.log10(value) : value;
  }

  /** Returns ticks in steps of 1, 2 or 5 times a power of ten. */
  private List<Tick> linearTicks(int steps) {
    double least = Math.max(whole ? 1 : 0, (value(1) - value(0)) / steps);
    BigDecimal step = roundStep(least);
    List<Tick> ticks = new ArrayList<>();
    long first = (long) Math.ceil(value(0) / step.doubleValue());
    for (long i = first; i <= first + steps; i++) {
      double value = step.multiply(BigDecimal.valueOf(i)).doubleValue();
      ticks.add(new Tick(value, label(value, step.scale())));
    }
    return ticks;
  }

  /** Returns ticks at powers of ten, and between them as room allows. */
  private List<Tick> logTicks(int steps) {
    double decades = end - start;
    int stride = roundStep(Math.max(1, 3 * decades / (4 * steps))).intValue();
    boolean plain = start > -3.5 && end < 6.5 && decades < 4;
    List<Tick> ticks = new ArrayList<>();
    for (int power = stride * (int) Math.floor(start / stride); power <= end; power += stride) {
      for (int factor = 1; factor < (decades < 7 ? 10 : 2); factor++) {
        double value = BigDecimal.valueOf(factor, -power).doubleValue();
        boolean major = factor == 1 || (3 * decades < steps && (factor == 2 || factor == 5));
        String label = plain ? label(value, -power) : scientific(Integer.toString(factor), power);
        ticks.add(new Tick(value, major ? label : ""));
      }
    }
    return ticks;
  }

  private static BigDecimal roundStep(double least) {
    int power = (int) Math.floor(Math.log10(least));
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(factor -> BigDecimal.valueOf(factor, -power).stripTrailingZeros())
        .filter(step -> step.doubleValue() >= least)
        .findFirst()
        .orElseThrow();
  }

  private static String label(double value, int decimals) {
    if (value == 0) {
      return "0";
    }
    String[] parts = Numbers.format(value, 12).split("e", -1);
    if (parts.length == 2 && (decimals > 5 || decimals < 0)) {
      return scientific(parts[0], Integer.parseInt(parts[1]));
    }
    return String.format(Locale.ROOT, "%,." + Math.max(0, decimals) + "f", value).replace('-', '−');
  }

  private static String scientific(String factor, int power) {
    String label =
        power == 0 ? factor : (factor.equals("1") ? "" : factor + "×") + "10^{" + power + "}";
    return label.replace('-', '−');
  }
}
