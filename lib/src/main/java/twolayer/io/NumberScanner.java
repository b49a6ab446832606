package twolayer.io;

import java.nio.file.Path;
import twolayer.internal.Checks;

/** Walks through the whole numbers of a file, past spaces, separators and comments. */
final class NumberScanner {
  /** What {@link #next()} returns for a word that is no whole number of up to nine digits. */
  static final int NO_NUMBER = -1;

  private static final int HEAP_PER_BYTE = 6;
  private static final int MAX_DIGITS = 9;

  private final String text;
  private int position;
  private int lineOfNext = 1;
  private int start;
  private int end;
  private int line = 1;

  NumberScanner(Path file) {
    text = InputFile.read(file, HEAP_PER_BYTE);
    skipToWord();
  }

  boolean hasNext() {
    return position < text.length();
  }

  boolean hasNextOnLine() {
    return hasNext() && lineOfNext == line;
  }

  /** Reads the next word, which must exist. */
  int next() {
    line = lineOfNext;
    start = position;
    while (hasNext() && !endsWord(text.charAt(position))) {
      position++;
    }
    end = position;
    skipToWord();
    int value = 0;
    for (int at = start; at < end; at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9 || at - start == MAX_DIGITS) {
        return NO_NUMBER;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  /** Reads past any words that are 0. */
  void skipZeros() {
    while (hasNext()
        && text.charAt(position) == '0'
        && (position + 1 == text.length() || endsWord(text.charAt(position + 1)))) {
      next();
    }
  }

  /** Returns the word that was read last, fit for a message. */
  String word() {
    return Checks.excerpt(text.substring(start, end));
  }

  /** Returns the line of the word that was read last. */
  int line() {
    return line;
  }

  private void skipToWord() {
    boolean inComment = false;
    for (; hasNext() && (inComment || endsWord(text.charAt(position))); position++) {
      char c = text.charAt(position);
      inComment = c != '\n' && (inComment || startsComment(c));
      lineOfNext += c == '\n' ? 1 : 0;
    }
  }

  private static boolean endsWord(char c) {
    return c <= ' '
        || c == ','
        || c == ';'
        || startsComment(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  private static boolean startsComment(char c) {
    return c == '#' || c == '%';
  }
}
