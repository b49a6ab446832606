package twolayer.io;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import twolayer.internal.Checks;
import twolayer.internal.text.Keywords;
import twolayer.internal.text.NumberScanner;
import twolayer.io.MatrixFile.Format;

/**
 * Tells the format of a matrix file by reading it in each. One valid reading is the answer, and two
 * are a doubt. With none, the refusal is that of the format which the first lines resemble.
 */
final class MatrixReader {
  private static final int HEAP_PER_BYTE = 6;
  private static final Pattern GROUP = Pattern.compile("[01]{2,}+(?!\\d)");

  /** A line, up to its comment, in which commas part some numbers and spaces alone others. */
  private static final Pattern MIXED_SEPARATORS =
      Pattern.compile("(?m)^(?=[^#%\\n]*\\d,[ \\t]*+[\\d-])[^#%\\n]*[\\d-][ \\t]++[\\d-]");

  private static final Pattern OCTAVE_VARIABLE = Pattern.compile("(?m)^# name: .*\n# type: ");

  private final Path file;
  private final @Nullable Integer lifting;
  private final Alist.Layout layout;
  private final String text;
  private @Nullable NumberScanner table;

  MatrixReader(Path file, @Nullable Integer lifting, Alist.Layout layout) {
    this.file = file;
    this.lifting = lifting;
    this.layout = layout;
    text = InputFile.read(file, HEAP_PER_BYTE);
  }

  StoredMatrix read(@Nullable Format given) {
    Matcher variable = OCTAVE_VARIABLE.matcher(text);
    if (given != Format.ALIST && variable.find() && variable.find()) {
      int line = (int) text.substring(0, variable.end()).lines().count();
      throw InputFile.refusal(file, line, "a second matrix starts here; save only H");
    }
    if (ForeignFile.listsBlocks(text)) {
      throw InputFile.refusal(
          file,
          1,
          "the file is a list of blocks, each with its row and column; %s. Of several sets of"
                  .formatted(ForeignFile.BLOCK_FORM)
              + " shifts, take the one for your lifting");
    }
    if (given != null || MatrixMarket.hasHeader(text)) {
      return readAs(given == null ? Format.MATRIX_MARKET : given, /* certain= */ true);
    }
    Map<Format, StoredMatrix> readings = new EnumMap<>(Format.class);
    Map<Format, IllegalArgumentException> refusals = new EnumMap<>(Format.class);
    for (Format format : List.of(Format.ALIST, Format.DENSE, Format.QC)) {
      try {
        readings.put(format, readAs(format, /* certain= */ false));
      } catch (IllegalArgumentException e) {
        refusals.put(format, e);
      }
    }
    if (readings.size() > 1) {
      throw Checks.refusal(
          "%s is ambiguous: it is valid as %s; choose with --format or the key matrix-format",
          file,
          readings.keySet().stream().map(Keywords::of).collect(Collectors.joining(" and as ")));
    }
    return readings.values().stream()
        .findAny()
        .orElseThrow(() -> resemblance().map(refusals::get).orElseGet(this::unknownKind));
  }

  private StoredMatrix readAs(Format format, boolean certain) {
    if (lifting != null && format != Format.QC && format != Format.PROTOGRAPH) {
      throw misfit("a lifting applies only to a base matrix", format);
    }
    if (layout == Alist.Layout.ROWS_FIRST && format != Format.ALIST) {
      throw misfit("rows-first applies only to an alist file", format);
    }
    NumberScanner lines = NumberScanner.ofLines(text, file + ", ");
    if (format != Format.ALIST && !lines.hasNext()) {
      throw lines.refusal("expected a matrix, but the file ends");
    }
    Matcher mixed = MIXED_SEPARATORS.matcher(text);
    if (format == Format.QC && mixed.find()) {
      throw InputFile.refusal(
          file,
          (int) text.substring(0, mixed.end()).lines().count(),
          "a comma here may part two blocks or join two shifts; part all blocks alike, and for two shifts write 0&7");
    }
    return switch (format) {
      case ALIST -> new AlistParser(lines).parse(layout);
      case MATRIX_MARKET -> MatrixMarket.read(text, lines);
      case DENSE -> DenseTable.read(table(), certain);
      case QC -> new BaseMatrix(table(), lifting, certain);
      case PROTOGRAPH -> new EdgeCounts(table(), lifting);
    };
  }

  private NumberScanner table() {
    if (table == null) {
      table = NumberScanner.ofTable(text, file + ", ");
    }
    if (!table.hasNext()) {
      throw Checks.refusal("%s holds no matrix: it is empty but for comments and markup", file);
    }
    return table.copy();
  }

  private Optional<Format> resemblance() {
    NumberScanner words = table();
    String first = sketch(words);
    String second = sketch(words);
    boolean sizes = first.matches("[bgn]{2,3}") && (first + second).contains("n");
    if (sizes && first.length() == 2 && !second.matches("[bgw]{3,}")) {
      return Optional.of(second.length() > 2 && second.contains("-") ? Format.QC : Format.ALIST);
    }
    if (sizes && first.length() == 3 && second.length() != 3 && !second.isEmpty()) {
      return Optional.of(AlistParser.isNonBinary(table()) ? Format.ALIST : Format.QC);
    }
    if (first.length() == 1 && second.matches("w.+")) {
      return Optional.empty(); // such as the settings "format = 1" and "users = 7"
    }
    boolean even = first.length() == second.length();
    boolean rows =
        first.startsWith("w")
            ? first.length() > 2 && second.length() >= first.length() && second.matches(".*[^w]{2}")
            : even || sizes || second.isEmpty() || first.matches("[bg-].*") || lifting != null;
    return rows ? Optional.of(lifting == null ? Format.DENSE : Format.QC) : Optional.empty();
  }

  /**
   * Reads a row, and gives each word a letter: b for a bit, g for a group of bits, n for any other
   * count, - for −1 or several shifts, and w for the rest.
   */
  private static String sketch(NumberScanner words) {
    StringBuilder letters = new StringBuilder();
    for (boolean more = words.hasNext(); more; more = words.hasNextInRow()) {
      int value = words.next();
      if (GROUP.matcher(words.word()).lookingAt()) {
        letters.append('g');
      } else if (BaseMatrix.SEVERAL_SHIFTS.matcher(words.word()).matches()) {
        letters.append('-');
      } else if (words.word().chars().allMatch(Character::isDigit)) {
        letters.append(value == 0 || value == 1 ? 'b' : 'n');
      } else {
        letters.append(value < -1 ? 'w' : value == -1 ? '-' : value <= 1 ? 'b' : 'n');
      }
    }
    return letters.toString();
  }

  private IllegalArgumentException unknownKind() {
    NumberScanner words = table();
    words.next();
    return words.refusal(
        "the file is of an unknown kind, which starts with %s; a matrix may be alist, dense text or"
                .formatted(words.quotedLine())
            + " CSV, Matrix Market or a quasi-cyclic base matrix, and a comment starts with #");
  }

  private IllegalArgumentException misfit(String rule, Format format) {
    return Checks.refusal("%s, but the format of %s is %s", rule, file, Keywords.of(format));
  }
}
