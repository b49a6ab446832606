package twolayer.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import twolayer.code.Decoding;
import twolayer.io.DesignFile;
import twolayer.scheme.Design;

/** A design file, and the options that override it or sweep over it. */
final class DesignOptions {
  @Parameters(paramLabel = "DESIGN", description = "A design file.")
  Path file = Path.of("");

  @Option(names = "--users", paramLabel = "N,...", description = "Users, in place of the design's.")
  Values.@Nullable Counts users;

  @Option(
      names = "--erasure",
      paramLabel = "E,...",
      description = "Erasure probabilities, in place of the design's.")
  Values.@Nullable Probabilities erasure;

  @Option(
      names = "--decoding",
      paramLabel = "RULE",
      description = "peeling, block-map or bitwise-map, in place of the design's.")
  @Nullable Decoding decoding;

  /** Returns a design for each number of users and, within that, each erasure probability. */
  List<Design> sweep(Output output) {
    Design read = DesignFile.read(file);
    Design design = decoding == null ? read : read.withDecoding(decoding);
    List<Double> erasures = erasure == null ? List.of(design.erasure()) : erasure.values();
    List<Design> sweep = new ArrayList<>();
    for (int count : users == null ? List.of(design.users()) : users.values()) {
      erasures.forEach(probability -> sweep.add(design.withUsers(count).withErasure(probability)));
    }
    if (erasures.equals(List.of(0.0, 1.0))) {
      output.note("--erasure 0,1 is the two values 0 and 1; for a tenth, write 0.1");
    }
    return sweep;
  }
}
