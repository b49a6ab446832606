package twolayer.internal.files;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import twolayer.internal.Rounding;
import twolayer.internal.text.Polynomials;

/**
 * Reads what releases 1.0.0 and 1.1.0 stored as today's entries. Nothing is dropped but points that
 * never had a frame. A point that today's code would not draw and decode as those releases did gets
 * the parameter {@link Point#RETIRED}, so that no run ever matches it.
 */
final class FormatOne {
  private static final String FRAMES_PER_GRAPH = "frames-per-graph";
  private static final String NUMBER = "\\d+(?:\\.\\d+)?(?:E-?\\d+)?";
  private static final Pattern PROPOSED_TERM = Pattern.compile("(" + NUMBER + ") (" + NUMBER + ")");

  private final Map<String, String> parameters;
  private final String decoder;

  private FormatOne(Point point) {
    parameters = point.parameters();
    decoder = text("decoder");
  }

  static List<Entry> migrate(List<Entry> entries) {
    return entries.stream()
        .filter(entry -> !"0".equals(entry.values().get("frames")))
        .flatMap(entry -> new FormatOne(entry.point()).migrate(entry))
        .toList();
  }

  private Stream<Entry> migrate(Entry entry) {
    Point point =
        retirement()
            .or(() -> regrowth(entry))
            .map(why -> entry.point().with(Point.RETIRED, why))
            .orElse(entry.point());
    return text("search").equals("one length") && !entry.isRun()
        ? withRunsApart(point.with(FRAMES_PER_GRAPH, framesPerGraph()), entry.values())
        : Stream.of(new Entry(point, entry.values(), entry.isRun() ? units() : Map.of()));
  }

  private Optional<String> retirement() {
    String why = null;
    if (decoder.matches("soft(, .*)?")) {
      why = "it was decoded by \"soft\", which sum-product has replaced";
    } else if (text("search").equals("soft threshold")) {
      why = "it climbed the Gaussian model, which the quantized search has replaced";
    } else if (text("search").equals("one length") && decoder.endsWith(" iterations")) {
      why = "its candidates were proposed without regard to its decoder's limit on iterations";
    } else if (decoder.matches("sum-product(, .*)?") && !text("search").equals("one length")) {
      if (text("decoding").endsWith("-map")) {
        why = "it is named %s, but its code was decoded check by check".formatted(text("decoding"));
      } else if (text("channel").equals("rayleigh") && (number("users") > 8 || has("activity"))) {
        why = "it is named sum-product, but frames of more than 8 users were decoded by \"soft\"";
      }
    }
    return Optional.ofNullable(why);
  }

  /** A search goes on if every candidate that it has proposed keeps its codes. */
  private Optional<String> regrowth(Entry entry) {
    boolean regrown =
        text("search").equals("one length")
            ? entry.values().entrySet().stream()
                .filter(step -> step.getKey().startsWith("Proposal "))
                .map(step -> step.getValue().split(";", -1))
                .anyMatch(
                    rows -> rows.length == 3 && isRegrown(degreesIn(rows[1]), degreesIn(rows[2])))
            : text("construction").equals("peg")
                && isRegrown(degreesOf("lambda"), degreesOf("rho"));
    return regrown
        ? Optional.of(
            "its edge growth spread any heavy bits evenly over the checks, where today's keeps the"
                + " ensemble's mix of degrees")
        : Optional.empty();
  }

  /** Tells whether edge growth now draws other codes for these degrees of bits and checks. */
  private static boolean isRegrown(DoubleSummaryStatistics bits, DoubleSummaryStatistics checks) {
    return bits.getCount() > 0
        && bits.getMax() > 3 * bits.getMin()
        && checks.getMax() > checks.getMin() + 1;
  }

  /** Reads a proposal's row of degrees and fractions in turn. */
  private static DoubleSummaryStatistics degreesIn(String row) {
    return PROPOSED_TERM
        .matcher(row)
        .results()
        .filter(term -> Double.parseDouble(term.group(2)) > 0)
        .mapToDouble(term -> Double.parseDouble(term.group(1)))
        .summaryStatistics();
  }

  /** Reads a polynomial in the edge perspective, and finds no degrees in any other text. */
  private DoubleSummaryStatistics degreesOf(String name) {
    try {
      return Polynomials.fractions(name, text(name), /* offset= */ 1).keySet().stream()
          .mapToDouble(Integer::doubleValue)
          .summaryStatistics();
    } catch (IllegalArgumentException noPolynomial) {
      return new DoubleSummaryStatistics();
    }
  }

  /** A search for one length kept each run's counts on one line, as "frames:64;bits_count:0". */
  private Stream<Entry> withRunsApart(Point search, Map<String, String> values) {
    Map<String, String> steps = new LinkedHashMap<>();
    List<Entry> runs = new ArrayList<>();
    values.forEach(
        (step, line) -> {
          if (!line.startsWith("frames:")) {
            steps.put(step, line);
            return;
          }
          Map<String, String> counts = new LinkedHashMap<>();
          for (String count : line.split(";", -1)) {
            counts.put(count.replaceFirst(":.*", ""), count.replaceFirst(".*:", ""));
          }
          Map<String, String> about = units();
          if (step.startsWith("Confirmation")) {
            double share = Math.min(1, number("frames") * number("frame-error-rate") / 500);
            about.put(FRAMES_PER_GRAPH, "" + Math.max(1, Rounding.floor(share * framesPerGraph())));
          }
          runs.add(new Entry(search.with(Point.STEP, step), counts, about));
        });
    return Stream.concat(Stream.of(new Entry(search, steps, Map.of())), runs.stream());
  }

  /** Returns what the runs of a search for one length took from their receiver. */
  private int framesPerGraph() {
    if (decoder.startsWith("sum-product")) {
      return number("length") > 50_000 ? 16 : 64;
    }
    return decoder.matches("(erasure|singleton)(, .*)?") ? 64 : 1;
  }

  /** Returns the units of the losses that the library's own experiments count. */
  private Map<String, String> units() {
    Map<String, String> about = new LinkedHashMap<>();
    if (text("experiment").equals("unsourced")) {
      about.put(Entry.UNITS + "packets", text("users"));
      about.put(Entry.UNITS + "false", text("users"));
    } else if (has("decoder") && number("users") * number("length") > 0 && !has("activity")) {
      about.put(Entry.UNITS + "bits", "" + Math.round(number("users") * number("length")));
      about.put(Entry.UNITS + "packets", text("users"));
    }
    if (has("devices")) {
      about.put(Entry.UNITS + "lists", "1");
    }
    return about;
  }

  private boolean has(String name) {
    return parameters.containsKey(name);
  }

  private String text(String name) {
    return parameters.getOrDefault(name, "");
  }

  /** An experiment of a user's own may have any text under these names. */
  private double number(String name) {
    return text(name).matches(NUMBER) ? Double.parseDouble(text(name)) : 0;
  }
}
