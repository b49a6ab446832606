package twolayer.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** {@code ./run bench [PATTERN]}: runs the benchmarks under JMH, and ends with their summary. */
public final class Benchmarks {
  private Benchmarks() {}

  /** Runs the benchmarks whose names hold the regular expression in the argument, or all. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    String pattern = args.length == 0 ? "." : args[0];
    Path notes = Files.createTempFile("twolayer-notes", ".txt");
    notes.toFile().deleteOnExit();
    OptionsBuilder options = new OptionsBuilder();
    options.include("(?i)" + pattern).forks(1).shouldFailOnError(true);
    options.jvmArgsPrepend("-D" + Notes.FILE + "=" + notes);
    try {
      List<Summary.Timing> timings = new ArrayList<>();
      for (RunResult result : new Runner(options.build()).run()) {
        timings.add(timing(result));
      }
      System.out.println("\n" + Summary.of(timings));
      Files.readAllLines(notes).stream().distinct().forEach(System.out::println);
    } catch (NoBenchmarksException | PatternSyntaxException e) {
      System.err.println("No benchmark matches '" + pattern + "'; see lib/src/bench for names.");
      System.exit(2);
    } catch (RunnerException e) {
      System.err.println("The benchmarks failed: " + e.getMessage());
      System.exit(1);
    }
  }

  private static Summary.Timing timing(RunResult run) throws ClassNotFoundException {
    BenchmarkParams params = run.getParams();
    Result<?> result = run.getPrimaryResult();
    String name = params.getBenchmark();
    if (!result.getScoreUnit().endsWith("/op")) {
      throw new IllegalStateException(name + " must measure a time, not a throughput");
    }
    int dot = name.lastIndexOf('.');
    double unit = params.getTimeUnit().toNanos(1) * 1e-9;
    return new Summary.Timing(
        Class.forName(name.substring(0, dot)),
        name.substring(dot + 1),
        params.getParamsKeys().stream().map(key -> key + "=" + params.getParam(key)).toList(),
        result.getScore() * unit,
        result.getStatistics().getStandardDeviation() * unit);
  }
}
