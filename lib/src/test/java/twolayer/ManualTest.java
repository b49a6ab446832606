package twolayer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in docs/library.md compile and run, with the imports that a notebook has. */
class ManualTest {
  private static final String PROGRAM =
      """
      import java.util.*;
      %s
      public class Examples {
        public static void run(Path scratch) throws Exception {
          %s
        }
      }
      """;

  @Test
  void examplesCompileAndRun(@TempDir Path scratch) throws Exception {
    String imports = matches("(?m)^(import .*;)$", Path.of("notebooks/setup.jsh"));
    String examples =
        matches("(?s)```java\n(.*?)```", Path.of("docs/library.md"))
            .replace("Path.of(\"my-results\")", "scratch");
    Path source =
        Files.writeString(scratch.resolve("Examples.java"), PROGRAM.formatted(imports, examples));

    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertEquals(0, status, messages.toString(StandardCharsets.UTF_8));

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {scratch.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Examples").getMethod("run", Path.class).invoke(null, scratch);
    }
    assertTrue(Files.size(scratch.resolve("rates.pdf")) > 0, "the last example did not run");
  }

  private static String matches(String pattern, Path file) throws Exception {
    return Pattern.compile(pattern)
        .matcher(Files.readString(file))
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.joining("\n"));
  }
}
