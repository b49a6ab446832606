package twolayer.cli;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import twolayer.cli.Output.Row;
import twolayer.code.ErasureProfile;
import twolayer.code.LinearCode;
import twolayer.code.ProfileKind;
import twolayer.internal.Checks;
import twolayer.internal.text.Keywords;
import twolayer.io.Alist;
import twolayer.io.MatrixFile;
import twolayer.io.MatrixFile.Format;
import twolayer.math.BinaryMatrix;
import twolayer.math.Interval;

@Command(name = "code", description = "Describe the parity-check matrix in a file, as CSV.")
final class CodeCommand implements Runnable {
  private final Output output;

  @Parameters(
      paramLabel = "FILE",
      description = "An alist, dense text or CSV, Matrix Market, quasi-cyclic or protograph file.")
  Path file = Path.of("");

  @Option(names = "--profile", description = "Print the erasure profile instead.")
  boolean profile;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "exact, sampled, union, step or linear. Default: exact where in reach, else sampled.")
  @Nullable ProfileKind method;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "alist, dense, matrix-market, qc or protograph. Default: told from the content.")
  @Nullable String format;

  @Option(
      names = "--lifting",
      paramLabel = "Z",
      description = "The lifting of a base matrix or protograph whose file does not give it.")
  @Nullable Integer lifting;

  @Option(names = "--rows-first", description = "An alist file starts with the number of checks.")
  boolean rowsFirst;

  CodeCommand(Output output) {
    this.output = output;
  }

  @Override
  public void run() {
    Alist.Layout layout = rowsFirst ? Alist.Layout.ROWS_FIRST : Alist.Layout.COLUMNS_FIRST;
    MatrixFile source =
        Setting.of(MatrixFile.at(file).withLayout(layout))
            .with(
                format, (it, name) -> it.withFormat(Keywords.parse("--format", Format.class, name)))
            .with(lifting, MatrixFile::withLifting)
            .value();
    if (profile) {
      printProfile(source.read());
    } else if (method == null) {
      printSummary(source.readMatrix(output::note));
    } else {
      throw Checks.refusal("--method applies only with --profile");
    }
  }

  private void printSummary(BinaryMatrix matrix) {
    int rank = matrix.rank();
    OptionalInt girth = matrix.girth();
    output.print(
        new Row()
            .add("length", matrix.columns())
            .add("checks", matrix.rows())
            .add("ones", matrix.ones())
            .add("rank", rank)
            .add("dimension", matrix.columns() - rank)
            .add("girth", girth.isPresent() ? girth.getAsInt() : null));
    if (girth.isEmpty()) {
      output.note("the graph has no cycle, so its girth is left empty");
    }
  }

  private void printProfile(LinearCode code) {
    ErasureProfile failures = method == null ? code.profile() : code.profile(method);
    code.notes().forEach(output::note);
    output.note(failures.toString());
    for (int erasures = 0; erasures <= failures.length(); erasures++) {
      Interval interval = failures.interval(erasures);
      output.print(
          new Row()
              .add("erasures", erasures)
              .add("failure_probability", failures.failureProbability(erasures))
              .add("method", failures.kind().keyword())
              .add("failure_probability_lower", interval.lower())
              .add("failure_probability_upper", interval.upper()));
    }
  }
}
