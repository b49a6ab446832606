package twolayer.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import twolayer.internal.Checks;
import twolayer.simulation.Tally;

/**
 * The text of a checkpoint: a line with the format, "name = value" lines under [point] and [counts]
 * for each point, and the SHA-256 of all that.
 */
final class CheckpointFormat {
  private static final String TITLE = "twolayer checkpoint, format ";
  private static final int FORMAT = 1;
  private static final String POINT = "\n[point]\n";
  private static final String COUNTS = "[counts]\n";
  private static final String CHECKSUM = "\nsha-256 = ";
  private static final int HEAP_PER_BYTE = 12;

  private CheckpointFormat() {}

  static String text(Map<Point, Tally> tallies) {
    StringBuilder body = new StringBuilder(TITLE + FORMAT + "\n");
    tallies.forEach(
        (point, tally) -> {
          append(body.append(POINT), point.parameters());
          append(body.append(COUNTS), tally.toMap());
        });
    return body + CHECKSUM + digest(Stream.of(body.toString())) + "\n";
  }

  /** Reads a checkpoint, or refuses a file that is none, is too new or is damaged. */
  static Map<Point, Tally> read(Path file) {
    String text = InputFile.read(file, HEAP_PER_BYTE);
    Matcher title = Pattern.compile(TITLE + "(\\d{1,9})\n").matcher(text);
    if (!title.lookingAt()) {
      throw Checks.refusal("%s is no checkpoint, or a damaged one; name another file", file);
    }
    if (Integer.parseInt(title.group(1)) > FORMAT) {
      throw Checks.refusal(
          "the checkpoint %s has format %s, but this release reads format %d; use a newer release",
          file, title.group(1), FORMAT);
    }
    String[] parts = text.split(CHECKSUM, -1);
    if (parts.length != 2 || !parts[1].strip().equals(digest(Stream.of(parts[0])))) {
      throw damaged(file, "its checksum is missing or wrong");
    }
    try {
      return parse(parts[0]);
    } catch (IllegalArgumentException e) {
      throw damaged(file, String.valueOf(e.getMessage()));
    }
  }

  /** Returns the SHA-256 of some pieces of text, in hexadecimal. */
  static String digest(Stream<String> pieces) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      pieces.forEachOrdered(piece -> sha.update(piece.getBytes(UTF_8)));
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }

  private static Map<Point, Tally> parse(String body) {
    Map<Point, Tally> tallies = new LinkedHashMap<>();
    String[] points = body.split(Pattern.quote(POINT), -1);
    for (int index = 1; index < points.length; index++) {
      String[] halves = splitOnce(points[index], "\n" + COUNTS);
      Map<String, Number> counts = new LinkedHashMap<>();
      values(halves[1]).forEach((name, number) -> counts.put(name, number(number)));
      tallies.put(new Point(values(halves[0])), Tally.fromMap(counts));
    }
    return tallies;
  }

  private static Map<String, String> values(String lines) {
    Map<String, String> values = new LinkedHashMap<>();
    lines.lines().map(line -> splitOnce(line, " = ")).forEach(pair -> values.put(pair[0], pair[1]));
    return values;
  }

  private static Number number(String text) {
    if (text.contains(".")) {
      return Double.valueOf(text);
    }
    return Long.valueOf(text);
  }

  private static String[] splitOnce(String text, String separator) {
    String[] halves = text.split(Pattern.quote(separator), 2);
    if (halves.length != 2) {
      throw Checks.refusal("\"%s\" lacks \"%s\"", Checks.excerpt(text), separator.strip());
    }
    return halves;
  }

  private static void append(StringBuilder text, Map<String, ?> values) {
    values.forEach((name, value) -> text.append(name).append(" = ").append(value).append('\n'));
  }

  private static IllegalArgumentException damaged(Path file, String symptom) {
    return Checks.refusal(
        "the checkpoint %s is damaged: %s; restore a copy, or name another file to start again",
        file, symptom);
  }
}
