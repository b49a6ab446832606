package twolayer.report;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twolayer.analysis.Iteration;
import twolayer.analysis.Threshold;
import twolayer.channel.AdderChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.internal.Rounding;
import twolayer.internal.text.Keywords;
import twolayer.internal.text.Markup;
import twolayer.scheme.Design;
import twolayer.search.Optimum;
import twolayer.simulation.ExperimentResult;
import twolayer.simulation.RandomAccessResult;
import twolayer.simulation.SimulationResult;

/** The library's results as tables. */
final class Results {
  private static final String EBN0 = "Eb/N0 (dB)";

  private record Kind<T>(Class<T> type, Function<Rows<T>, Rows<?>> columns) {
    boolean covers(List<?> values) {
      return !values.isEmpty() && values.stream().allMatch(type::isInstance);
    }

    Table table(List<?> values) {
      return columns.apply(Rows.of(values.stream().map(type::cast).toList())).table();
    }
  }

  private static final List<Kind<?>> KINDS =
      List.of(
          new Kind<>(Design.class, Results::designs),
          new Kind<>(Threshold.class, Results::thresholds),
          new Kind<>(Optimum.class, Results::optima),
          new Kind<>(Iteration.class, Results::iterations),
          new Kind<>(SimulationResult.class, Results::simulations),
          new Kind<>(RandomAccessResult.class, Results::randomAccess));

  static final List<Class<?>> TYPES = KINDS.stream().<Class<?>>map(Kind::type).toList();

  private Results() {}

  /** Tells whether the values are all of one known kind. */
  static boolean cover(List<?> values) {
    return KINDS.stream().anyMatch(kind -> kind.covers(values));
  }

  /** Returns a row for each result, without the columns that are empty throughout. */
  static Table table(List<?> results) {
    Table table =
        KINDS.stream().filter(k -> k.covers(results)).findFirst().orElseThrow().table(results);
    List.copyOf(table.columns()).stream()
        .filter(column -> column.countMissing() == results.size())
        .forEach(table::removeColumns);
    return table;
  }

  /** Returns a row for each field of one result. */
  static Table upright(Object result) {
    return Rows.of(table(List.of(result)).columns())
        .labels(result.getClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", " "), Column::name)
        .column("Value", Results::onlyCell)
        .table();
  }

  /** The values of one result share a column of data, so a polynomial gets Unicode's powers. */
  private static String onlyCell(Column<?> column) {
    String cell = Cells.of(column).get(1);
    return Cells.areLabels(column) ? Markup.withRaisedDigits(cell) : cell;
  }

  private static Rows<Design> designs(Rows<Design> rows) {
    return rows.column("Users", Design::users)
        .column("Erasure", Design::erasure)
        .column("Γ(x)", Design::repetition)
        .column("λ(x)", design -> design.outer() instanceof LdpcEnsemble e ? e.lambda() : null)
        .column("ρ(x)", design -> design.outer() instanceof LdpcEnsemble e ? e.rho() : null)
        .column("Outer code", d -> d.outer() instanceof LdpcEnsemble ? null : d.outer().name())
        .column("Outer rate", Design::outerRate)
        .column("Channel", Results::channel)
        .column(EBN0, Results::ebn0);
  }

  private static Rows<Design> optima(Rows<Optimum> rows) {
    return designs(
        rows.column("Rate", optimum -> roundedDown(optimum.rate())).map(Optimum::design));
  }

  private static Rows<Threshold> thresholds(Rows<Threshold> rows) {
    return rows.column("Users", threshold -> threshold.design().users())
        .column("Erasure", threshold -> threshold.design().erasure())
        .column("Threshold", threshold -> roundedDown(threshold.rate()))
        .column("Occupancy", Threshold::occupancy)
        .column("Method", Threshold::method);
  }

  private static Rows<Iteration> iterations(Rows<Iteration> rows) {
    return rows.column("Iteration", Iteration::index)
        .column("P_vc", Iteration::bitToCheck)
        .column("P_cv", Iteration::checkToBit)
        .column("P_vt", Iteration::bitToTime)
        .column("P_tv", Iteration::timeToBit)
        .column("Loss after outer step", Iteration::lossAfterOuterStep)
        .column("Loss after time step", Iteration::lossAfterTimeStep);
  }

  private static Rows<SimulationResult> simulations(Rows<SimulationResult> rows) {
    return rows.column("Users", result -> result.design().users())
        .column("Erasure", result -> result.design().erasure())
        .column("Length", result -> result.scheme().code().length())
        .column("Rate", result -> result.scheme().rate())
        .column("Frames", SimulationResult::frames)
        .column("Failed frames", SimulationResult::failedFrames)
        .estimate("Frame error rate", SimulationResult::frameErrorRate)
        .estimate("Lost bit fraction", SimulationResult::lostBitFraction)
        .column("Stopped by", result -> Keywords.of(result.stopReason()))
        .column("Channel", result -> channel(result.design()))
        .column(EBN0, result -> ebn0(result.design()))
        .column("Counts", Results::partial);
  }

  private static Rows<RandomAccessResult> randomAccess(Rows<RandomAccessResult> rows) {
    return rows.column("Designed users", result -> result.scheme().design().users())
        .column("Rate", result -> result.scheme().rate())
        .column("Designed outage", RandomAccessResult::designedOutage)
        .column("Frames", ExperimentResult::frames)
        .column("Failed frames", ExperimentResult::failedFrames)
        .estimate("Frame error rate", ExperimentResult::frameErrorRate)
        .column("Stopped by", result -> Keywords.of(result.stopReason()))
        .column("Counts", Results::partial);
  }

  /** The paper's channel goes without saying. */
  private static @Nullable String channel(Design design) {
    return design.channel() instanceof AdderChannel ? null : design.channel().name();
  }

  private static @Nullable Double ebn0(Design design) {
    return design.channel().ebn0().stream().boxed().findAny().orElse(null);
  }

  private static @Nullable String partial(ExperimentResult result) {
    String where = result.savedIn().map(file -> "saved in " + file).orElse("not saved");
    return result.isPartial() ? "partial, " + where : null;
  }

  /** Rounds to the six decimals that a column shows, so that a rate can be typed back. */
  private static double roundedDown(double rate) {
    return (double) Rounding.floor(rate * 1e6) / 1e6;
  }
}
