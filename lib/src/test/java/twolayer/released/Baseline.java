package twolayer.released;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** What the last release promises, as a text file with one promise on each line. */
public final class Baseline {
  private static final Path FOLDER = Path.of("lib/src/test/resources/released");

  private Baseline() {}

  /**
   * Returns the promises in a file. With the system property {@code twolayer.release}, today's
   * first replace them.
   */
  public static List<String> promises(String name, Collection<String> today) throws IOException {
    Path file = FOLDER.resolve(name);
    if (System.getProperty("twolayer.release") != null) {
      Files.write(file, new TreeSet<>(today));
    }
    List<String> released = Files.readAllLines(file);
    assertFalse(released.isEmpty(), file + " is empty");
    return released;
  }
}
