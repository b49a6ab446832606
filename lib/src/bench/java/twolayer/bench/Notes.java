package twolayer.bench;

import static java.nio.file.StandardOpenOption.APPEND;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Lines for the end of the summary, about what a time cannot say: memory used, or where a search
 * stood when it was stopped. Benchmarks run in JVMs of their own, so the lines go through a file.
 */
public final class Notes {
  /** The system property that names the file. */
  static final String FILE = "twolayer.bench.notes";

  private Notes() {}

  /** Adds a line. Call it from a set-up or tear-down method, so that it is not timed. */
  @FormatMethod
  public static void add(String format, Object... arguments) {
    String line = String.format(Locale.ROOT, format, arguments) + "\n";
    try {
      Files.writeString(Path.of(System.getProperty(FILE)), line, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
