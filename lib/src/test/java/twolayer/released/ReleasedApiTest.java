package twolayer.released;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import twolayer.scheme.Design;

/**
 * Every name that the last release's manual and notebooks show is still there, or the changelog
 * says what to write instead. A name is a type, {@code Type.CONSTANT} or {@code
 * Type.method/arguments}.
 */
class ReleasedApiTest {
  /** The JDK's packages that a notebook has, from its kernel and setup.jsh, or often adds. */
  private static final String IMPORTED =
      "java.lang java.io java.math java.net java.time java.util java.util.concurrent"
          + " java.util.function java.util.prefs java.util.regex java.util.stream tech.tablesaw.api";

  /** A longer line of a notebook is a picture. */
  private static final int LONGEST_LINE = 1_000;

  private static final List<Class<?>> TYPES = new ArrayList<>();

  @BeforeAll
  static void findTypes() throws IOException, URISyntaxException {
    Path home = Path.of(Design.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
      Path root = jar == null ? home : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root)) {
        files
            .map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
            .filter(name -> name.endsWith(".class") && !name.contains(".internal."))
            .flatMap(name -> load(name.replaceFirst("\\.class$", "")))
            .filter(ReleasedApiTest::isVisible)
            .forEach(TYPES::add);
      }
    }
  }

  @Test
  void everyNameThatWasShownIsKeptOrHasAnUpgradeStep() throws IOException {
    Set<String> today = TYPES.stream().flatMap(ReleasedApiTest::names).collect(Collectors.toSet());
    String pages = manualAndNotebooks();
    List<String> shown = today.stream().filter(name -> isShown(name, pages)).toList();
    String changelog = Files.readString(Path.of("docs/changelog.md"));
    List<String> lost =
        Baseline.promises("api.txt", shown).stream()
            .filter(name -> !today.contains(name))
            .map(name -> name.split("/", -1)[0])
            .map(name -> today.contains(typeOf(name)) ? name : typeOf(name))
            .filter(
                name -> !Pattern.compile("(?m)^\\|[^|]*`" + name + "\\b").matcher(changelog).find())
            .distinct()
            .toList();
    assertEquals(List.of(), lost, "docs/changelog.md has no upgrade step for these");
  }

  /** Where two packages that are imported whole share a name, neither type can be used by it. */
  @Test
  void noNameIsAmbiguousInANotebook() {
    List<String> packages =
        Stream.concat(Stream.of(IMPORTED.split(" ")), TYPES.stream().map(Class::getPackageName))
            .distinct()
            .toList();
    List<String> clashes = new ArrayList<>();
    for (Class<?> type : TYPES) {
      if (type.getEnclosingClass() == null) {
        packages.stream()
            .flatMap(name -> load(name + "." + type.getSimpleName()))
            .filter(other -> other != type && isVisible(other))
            .forEach(other -> clashes.add(type.getName() + " and " + other.getName()));
      }
    }
    assertEquals(List.of(), clashes);
  }

  private static Stream<String> names(Class<?> type) {
    Stream<String> methods =
        Stream.of(type.getMethods())
            .filter(method -> method.getDeclaringClass().getName().startsWith("twolayer."))
            .map(method -> method.getName() + "/" + method.getParameterCount());
    Stream<String> members =
        Stream.concat(methods, Stream.of(type.getFields()).map(Field::getName));
    return Stream.concat(Stream.of(""), members.map(member -> "." + member))
        .map(member -> type.getSimpleName() + member);
  }

  /** Text cannot tell whose member a call names, so this errs toward promising more. */
  private static boolean isShown(String name, String pages) {
    String member = name.replaceAll(".*\\.|/.*", "");
    String use = name.contains(".") ? "([.`]|::)" + member : "\\b" + member;
    return pages.contains(typeOf(name)) && Pattern.compile(use + "\\b").matcher(pages).find();
  }

  private static String typeOf(String name) {
    return name.split("\\.", -1)[0];
  }

  private static String manualAndNotebooks() throws IOException {
    StringBuilder pages = new StringBuilder(Files.readString(Path.of("README.md")));
    for (String folder : List.of("docs", "notebooks")) {
      try (Stream<Path> files = Files.list(Path.of(folder))) {
        for (Path file : files.toList()) {
          if (file.toString().matches(".*(?<!architecture|changelog)\\.(md|ipynb)")) {
            Files.readAllLines(file).stream()
                .filter(line -> line.length() < LONGEST_LINE)
                .forEach(pages::append);
          }
        }
      }
    }
    return pages.toString();
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.getPackageName().endsWith(".cli")
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static Stream<Class<?>> load(String name) {
    try {
      return Stream.of(Class.forName(name, false, Design.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      return Stream.empty();
    }
  }
}
