package twolayer.code;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twolayer.internal.Checks;
import twolayer.math.NodeDegreeDistribution;
import twolayer.math.RandomStreams;

/**
 * The codes that are lifted from a small graph. Entry (i, j) counts the parallel edges between its
 * check i and its bit j. Analysis follows those edges, and needs no lifting. A simulation lifts it
 * to the block length, which counts the punctured bits and must be a multiple of its columns.
 *
 * <pre>{@code
 * int[][] edges = {{0, 0, 1, 0, 2}, {1, 1, 0, 1, 3}, {1, 2, 0, 2, 1}};
 * Protograph ar4ja = Protograph.of("AR4JA", edges).withPuncturedColumns(4); // rate 1/2
 * QuasiCyclicCode code = ar4ja.lift(512); // k = 1,024
 * }</pre>
 */
public final class Protograph implements OuterCode {
  private static final long LIFTING_SEED = 1;

  private final String name;
  private final int[][] edges;
  private final int[] punctured;

  private Protograph(String name, int[][] edges, int[] punctured) {
    this.name = name;
    this.edges = edges;
    this.punctured = punctured;
    if (edges.length >= columns()) {
      throw Checks.refusal(
          "a protograph must have more columns than rows, or it leaves no message bit, but %s has"
              + " %d and %d",
          name, columns(), edges.length);
    }
    if (punctured.length > edges.length) {
      throw Checks.refusal(
          "the %d rows of %s cannot determine %d punctured columns; puncture fewer",
          edges.length, name, punctured.length);
    }
    for (int row = 0; row < edges.length; row++) {
      Checks.between("the degree of a protograph's check", checkDegree(row), 1, Checks.MAX_DEGREE);
    }
    for (int column = 0; column < columns(); column++) {
      Checks.between("the degree of a protograph's bit", bitDegree(column), 1, Checks.MAX_DEGREE);
    }
  }

  /** Returns the protograph with these numbers of edges, given by rows. */
  public static Protograph of(String name, int[][] edges) {
    if (edges.length == 0 || Arrays.stream(edges).anyMatch(row -> row.length != edges[0].length)) {
      throw Checks.refusal("a protograph must have at least one row, and rows of one length");
    }
    Arrays.stream(edges)
        .flatMapToInt(Arrays::stream)
        .forEach(count -> Checks.between("a number of edges", count, 0, Checks.MAX_DEGREE));
    return new Protograph(name, copy(edges), new int[0]);
  }

  /** Returns this protograph with these columns, counted from 0, and no others unsent. */
  public Protograph withPuncturedColumns(int... columns) {
    IntStream unsent =
        Arrays.stream(columns).map(j -> Checks.between("a punctured column", j, 0, columns() - 1));
    return new Protograph(name, edges, unsent.distinct().sorted().toArray());
  }

  /**
   * Returns this protograph without these columns, counted from 0, whose bits are known to be 0.
   * The other columns keep their puncturing, and are numbered anew.
   */
  public Protograph withShortenedColumns(int... columns) {
    if (columns.length == 0) {
      return this;
    }
    Shortening shortening = new Shortening("column", columns(), columns, punctured);
    int[][] kept =
        Arrays.stream(edges)
            .map(row -> shortening.kept().map(column -> row[column]).toArray())
            .toArray(int[][]::new);
    return new Protograph(shortening.name(name), kept, shortening.renumbered(punctured));
  }

  /**
   * Returns a code with Z copies of each node, in which column j holds the bits from j Z on. Its
   * shifts are drawn for a large girth, and are the same in every call.
   *
   * <p>Several shifts in one block leave short cycles and light codewords at any Z. So parallel
   * edges are first spread over f copies, and that graph is lifted by Z / f, which is then the
   * code's own {@link QuasiCyclicCode#lifting}. Here f is the largest divisor of Z that is at most
   * 8 and √Z, if there is one as large as every entry.
   */
  public QuasiCyclicCode lift(int lifting) {
    return lift(lifting, LIFTING_SEED);
  }

  /** Returns the numbers of edges, by rows. */
  public int[][] edges() {
    return copy(edges);
  }

  /** Returns the columns that are never sent, in ascending order. */
  public int[] puncturedColumns() {
    return punctured.clone();
  }

  @Override
  public String name() {
    return name;
  }

  /** Returns the design rate, (columns − rows) / (columns − punctured columns). */
  @Override
  public double rate() {
    return (double) (columns() - edges.length) / (columns() - punctured.length);
  }

  @Override
  public OptionalInt fixedLength() {
    return OptionalInt.empty();
  }

  @Override
  public Decoding defaultDecoding() {
    return Decoding.PEELING;
  }

  @Override
  public QuasiCyclicCode build(int length, long seed) {
    if (Checks.length(length) % columns() != 0) {
      throw Checks.refusal(
          "length must be a multiple of the %d columns of %s, such as %d, but is %d; give such a"
              + " length, or a lifting",
          columns(), name, (length / columns() + 1) * columns(), length);
    }
    return lift(length / columns(), seed);
  }

  /** Returns the transfer of its degrees alone, under peeling. */
  @Override
  public OuterTransfer transfer(Decoding decoding) {
    if (decoding != Decoding.PEELING) {
      throw needsOneCode(decoding + " decoding");
    }
    return OuterTransfer.ofGraph(
        distribution(columns(), this::bitDegree),
        distribution(edges.length, this::checkDegree).toEdgePerspective(),
        "degree distributions of " + name);
  }

  @Override
  public OuterTransfer transfer(Decoding decoding, ProfileKind kind) {
    throw needsOneCode("an erasure profile");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Protograph that
        && name.equals(that.name)
        && Arrays.deepEquals(edges, that.edges)
        && Arrays.equals(punctured, that.punctured);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, Arrays.deepHashCode(edges), Arrays.hashCode(punctured));
  }

  @Override
  public String toString() {
    return "%s: a protograph of %s x %s%s"
        .formatted(
            name,
            edges.length,
            columns(),
            punctured.length == 0 ? "" : ", " + punctured.length + " punctured");
  }

  private QuasiCyclicCode lift(int lifting, long seed) {
    IntSummaryStatistics entries =
        Arrays.stream(edges).flatMapToInt(Arrays::stream).summaryStatistics();
    Checks.between("the lifting of " + name, lifting, entries.getMax(), Checks.MAX_LENGTH);
    QuasiCyclicCode.requireRoom(edges.length, columns(), entries.getSum(), lifting);
    int copies = ShiftSearch.firstLifting(entries.getMax(), lifting);
    RandomGenerator random = RandomStreams.of(seed);
    int[][] spread = copies == 1 ? edges : ShiftSearch.spread(edges, copies, random);
    int[] unsent =
        Arrays.stream(punctured)
            .flatMap(column -> IntStream.range(column * copies, (column + 1) * copies))
            .toArray();
    return QuasiCyclicCode.of(
            name, ShiftSearch.draw(spread, lifting / copies, random), lifting / copies)
        .withPuncturedColumns(unsent);
  }

  private int columns() {
    return edges[0].length;
  }

  private int bitDegree(int column) {
    return Arrays.stream(edges).mapToInt(row -> row[column]).sum();
  }

  private int checkDegree(int row) {
    return Arrays.stream(edges[row]).sum();
  }

  private IllegalArgumentException needsOneCode(String what) {
    return Checks.refusal(
        "the analysis of %s needs one code, but %s is a protograph; give it a lifting", what, name);
  }

  private static NodeDegreeDistribution distribution(int nodes, IntUnaryOperator degree) {
    Map<Integer, Integer> counts = new TreeMap<>();
    IntStream.range(0, nodes).map(degree).forEach(d -> counts.merge(d, 1, Integer::sum));
    return Transfers.fractions(counts, nodes);
  }

  private static int[][] copy(int[][] table) {
    return Arrays.stream(table).map(int[]::clone).toArray(int[][]::new);
  }
}
