package twolayer.internal.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites a table from CSV, MATLAB, NumPy and the like as words, spaces and row ends. Lines keep
 * their numbers. Markup that is out of place stays as a word, so that a reader refuses it there.
 */
final class TableMarkup {
  /** Ends a row but no line. */
  static final char ROW_END = '\1';

  /** Ends a line but no row. */
  static final char WRAP = '\2';

  private static final String EMPTY_CELL = "∅";
  private static final String ERROR_CELL = "⊘";

  /** Such as #DIV/0!, which would pass for a comment and take its row along. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:[A-Z/0]++[!?]|N/A|NV)(?=\"?[,;\t])");

  private static final Pattern COMMENT = Pattern.compile("[#%][^\n]*+|^sep=.$", Pattern.MULTILINE);

  /** Such as "H =" or "H = np.array(". */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?U)[\\s\\p{Cf}]*+(?:\\p{L}\\w*+ *+=\\s*+)?(?<call>[\\w.]*(?:array|[Mm]atrix)\\()?");

  private static final Pattern CLOSING = Pattern.compile("(?:,\\s*+dtype=[\\w.'\"]++)?\\)");

  /** A lone entry between semicolons is a cell of a CSV file, and no row. */
  private static final Pattern LONE_ENTRY =
      Pattern.compile(
          "(?m)(?:^|;) *+\"?(?![01]{2})-?(?:\\d++(?:[.,]0++)?|\\p{L}++)?\"? *+; *+[^;\\s]");

  /** The labels of the columns start one cell in if the rows have labels too. */
  private static final Pattern CORNER =
      Pattern.compile("(?:\"\")?[,;\t](?=\"?(?:0\\W++1\\W++2|1\\W++2\\W++3|(?![TtFf])\\p{L}))");

  /**
   * MATLAB's mark that a line goes on. NumPy and pandas abridge within a line, or by a whole one.
   */
  private static final Pattern CONTINUED = Pattern.compile("[\\d\\[][\\s,;]*+\\.{3}\\s*+(?:%|$)");

  private final StringBuilder plain = new StringBuilder();
  private final boolean semicolonCells;

  /** With more than one pair of brackets, a line break inside a pair is a wrapped row. */
  private final boolean bracketedRows;

  private int depth;
  private int rowDepth;
  private boolean closed;
  private boolean rowStarted;
  private int separators;
  private int tabs;

  private TableMarkup(String text) {
    long pairs = text.chars().filter(c -> c == '[' || c == '{').count();
    bracketedRows = pairs > 1;
    semicolonCells = pairs == 0 && text.strip().contains("\n") && LONE_ENTRY.matcher(text).find();
  }

  static String plain(String marked) {
    String text =
        COMMENT.matcher(SPREADSHEET_ERROR.matcher(marked).replaceAll(ERROR_CELL)).replaceAll("");
    Matcher opening = OPENING.matcher(text);
    int start = opening.lookingAt() ? opening.end() : 0;
    TableMarkup table = new TableMarkup(text);
    table.plain.append(text.substring(0, start).replaceAll("[^\n]", ""));
    Matcher corner = CORNER.matcher(text).region(start, text.length());
    String body = text.substring(corner.lookingAt() ? corner.end() : start);
    if (opening.group("call") != null) {
      body = CLOSING.matcher(body).replaceFirst("");
    }
    for (int at = 0; at < body.length(); at++) {
      table.add(body.charAt(at));
    }
    return table.plain.append(table.depth > 0 ? " [" : "").toString();
  }

  /** Says what is wrong if a word is markup. The text has a %s in place of the word's line. */
  static Optional<String> fault(String word, String line) {
    if (word.contains("...") || word.contains("…")) {
      return Optional.of(
          CONTINUED.matcher(line).find()
              ? "\"...\" at the end of %s; write each row in full on one line, without it"
              : "\"...\" in %s, so it is abridged; save it in full, as numpy.savetxt does");
    }
    return switch (word) {
      case EMPTY_CELL -> Optional.of("an empty cell in %s; fill it in");
      case ERROR_CELL -> Optional.of("a spreadsheet's error value in %s");
      case "[" -> Optional.of("a bracket that is never closed, or that starts no row, in %s");
      case "]" -> Optional.of("something out of place in %s; keep only the rows of one matrix");
      default -> Optional.empty();
    };
  }

  private void add(char c) {
    boolean inRow = bracketedRows && depth > 0 && (depth == rowDepth || rowStarted);
    switch (c) {
      case '[', '{' -> {
        boolean misplaced = closed || rowStarted || ++depth > (rowDepth == 0 ? 2 : rowDepth);
        endRow(misplaced ? " [ " : " ");
      }
      case ']', '}' -> {
        closed = depth == 1 && (rowDepth == 2 || !bracketedRows);
        endRow(depth-- > 0 ? ROW_END : " ] ");
      }
      case '\n', '/', '\13', '\f', '\u0085', '\u2028', '\u2029' -> {
        if (inRow) {
          plain.append(c == '\n' ? WRAP : ' ');
        } else {
          endRow(c == '\n' ? c : ROW_END);
        }
      }
      case ';' -> {
        if (semicolonCells) {
          separate();
        } else {
          endRow(inRow ? " ] " : ROW_END);
        }
      }
      case ',' -> {
        if (semicolonCells) {
          plain.append('.');
        } else {
          separate();
        }
      }
      case '\t', ' ', '"', '\32' -> {
        tabs += c == '\t' && rowStarted ? 1 : 0;
        plain.append(' ');
      }
      default -> addToWord(c);
    }
  }

  private void addToWord(char c) {
    if (c > ' ' && NumberScanner.isBlank(c)) {
      plain.append(Character.isSpaceChar(c) ? " " : "");
      return;
    }
    if (tabs > 1 || separators > (rowStarted ? 1 : 0)) {
      plain.append(EMPTY_CELL + " ");
    }
    rowDepth = rowDepth == 0 ? depth : rowDepth;
    if (closed || depth != rowDepth || (bracketedRows && depth == 0)) {
      plain.append(" ] ");
    }
    plain.append(c < ' ' ? '?' : c);
    rowStarted = true;
    separators = 0;
    tabs = 0;
  }

  private void separate() {
    separators++;
    plain.append(' ');
  }

  private void endRow(Object mark) {
    plain.append(mark);
    rowStarted = false;
    separators = 0;
    tabs = 0;
  }
}
