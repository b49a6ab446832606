package twolayer.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import twolayer.report.internal.plot.Look;

class PrintTest {
  private static final Table RUNS =
      Rows.of("Rate", 0.1, 0.2)
          .column("Loss", r -> r * r)
          .column("Loss, low", r -> 0.0)
          .column("Loss, high", r -> r)
          .table();
  private static final Figure FIGURE =
      Figure.of("f", "Rate R_t (bits/slot)", "Loss at ε")
          .logY()
          .add(Series.points(RUNS, "Rate", "Loss").interval().label("first 50% & #1 码"))
          .vertical(0.25, "threshold", "first 50% & #1 码")
          .size(PrintSize.IEEE_COLUMN);

  @TempDir Path folder;

  @Test
  void aPdfHasItsWidthAndRealTextOfItsSizeInAnEmbeddedFont() throws IOException {
    List<TextPosition> letters = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            letters.add(letter);
          }
        };
    try (PDDocument pdf = Loader.loadPDF(FIGURE.save(folder.resolve("f.pdf")).toFile())) {
      assertEquals(3.5 * 72, pdf.getPage(0).getMediaBox().getWidth(), 0.01);
      reader.getText(pdf);
    }
    String text = letters.stream().map(TextPosition::getUnicode).collect(Collectors.joining());
    assertTrue(text.contains("Loss at ε") && text.contains("first 50% & #1 \uFFFD"), text);
    assertTrue(letters.stream().allMatch(letter -> letter.getFont().isEmbedded()));
    assertEquals(8, letters.get(text.indexOf("threshold")).getTextMatrix().getScaleY(), 0.02);
  }

  @Test
  void anSvgAndAPngHaveTheirTrueWidth() throws IOException {
    assertTrue(Files.readString(FIGURE.save(folder.resolve("f.svg"))).contains("width=\"88.9mm\""));
    assertEquals(3.5 * 600, ImageIO.read(FIGURE.save(folder.resolve("f.png")).toFile()).getWidth());
  }

  @Test
  void filesAreTheSameInEveryLocale() throws IOException {
    Locale before = Locale.getDefault();
    for (String format : List.of("pdf", "svg", "tex", "csv", "dat")) {
      byte[] expected = Files.readAllBytes(FIGURE.save(folder.resolve("f." + format)));
      for (String locale : List.of("ar-EG", "de-DE", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(locale));
        try {
          Path file = FIGURE.save(folder.resolve("g." + format));
          assertArrayEquals(expected, Files.readAllBytes(file), format + " in " + locale);
        } finally {
          Locale.setDefault(before);
        }
      }
    }
  }

  @Test
  void pgfplotsGetsEscapedTextAndTheThresholdLine() throws IOException {
    String tex = Files.readString(FIGURE.save(folder.resolve("f.tex")));
    assertTrue(tex.matches("[ -~\n]*"));
    assertTrue(tex.contains("{first 50\\% \\& \\#1 {[U+7801]}}"), tex);
    assertTrue(
        Pattern.compile("x y \\\\\\\\\\s+(0\\.25 \\S+ \\\\\\\\\\s+){2}}").matcher(tex).find(), tex);
  }

  @Test
  void itsDataKeepsTheThresholdLineUnderHeadersOfOneWord() {
    assertEquals(
        List.of(
            "Series Rate_R_t_bits_slot Loss_at_epsilon Loss_at_epsilon_low Loss_at_epsilon_high",
            "first_50_1_threshold 0.25 nan nan nan"),
        Tables.dat(FIGURE.labeledData().rows(2)).lines().toList());
  }

  @Test
  void inPrintNoTwoSeriesDifferInColorAlone() {
    List<String> labels = List.of("LDPC", "Capacity", "a", "b", "c", "d");
    Function<Series, List<Look>> looks =
        series ->
            Look.of(labels.stream().flatMap(l -> series.label(l).traces().stream()).toList(), true);
    assertEquals(
        6,
        looks.apply(Series.line(RUNS, "Rate", "Loss")).stream().map(Look::dash).distinct().count());
    assertEquals(
        6,
        looks.apply(Series.points(RUNS, "Rate", "Loss")).stream()
            .map(Look::symbol)
            .distinct()
            .count());
    double[] grays =
        looks.apply(Series.bars(RUNS, "Rate", "Loss")).stream()
            .map(Look::shade)
            .mapToDouble(c -> 0.299 * c.getRed() + 0.587 * c.getGreen() + 0.114 * c.getBlue())
            .toArray();
    for (int i = 1; i < grays.length; i++) {
      assertTrue(grays[i] - grays[i - 1] > 30, Arrays.toString(grays));
    }
  }

  @Test
  void aThresholdLineTakesTheColorOfItsSeries() {
    Figure plain = Figure.of("f", "x", "y").add(Series.point("Reed-Muller", 0, 0));
    long marker = reddish(plain.vertical(1, ""));
    long line = reddish(plain.vertical(1, "", "Reed-Muller")) - marker;
    assertTrue(line >= 400, "the line is 400 pixels long, but has " + line + " of its color");
    assertThrows(
        IllegalArgumentException.class,
        () -> plain.vertical(1, "", "LDPC").save(folder.resolve("f.svg")));
  }

  @Test
  void aLineInTheStyleOfASeriesHasNoMarker() throws IOException {
    Figure plain =
        Figure.of("f", "x", "y")
            .xRange(0, 1)
            .yRange(0, 1)
            .add(Series.point("Reed-Muller", 0.1, 0.9));
    for (Figure lined :
        List.of(plain.vertical(0.5, "", "Reed-Muller"), plain.horizontal(0.5, "", "Reed-Muller"))) {
      assertEquals(count("mark=", plain, "tex"), count("mark=", lined, "tex"));
      assertEquals(count("<path", plain, "svg") + 1, count("<path", lined, "svg"));
    }
  }

  /** The line y = 1000 x runs on far above the plot, and y = x / 1000 far to its right. */
  @Test
  void aClippedLineKeepsItsSlope() throws IOException {
    for (double[] end : new double[][] {{1, 1_000}, {1_000, 1}, {1e12, 2e12}}) {
      Table far =
          Rows.of("t", 0.0, 1.0).column("x", t -> t * end[0]).column("y", t -> t * end[1]).table();
      Figure figure = Figure.of("f", "x", "y").xRange(0, 1).yRange(0, 1).lines(far, "x", "y");
      Matcher second =
          Pattern.compile("0 0 \\S+\\s+(\\S+) (\\S+)")
              .matcher(Files.readString(figure.save(folder.resolve("f.tex"))));
      assertTrue(second.find());
      double x = Double.parseDouble(second.group(1));
      double y = Double.parseDouble(second.group(2));
      assertEquals(3, Math.max(x, y), 2, "off the plot, but too near for pgfplots to move it");
      assertEquals(1, y / x / (end[1] / end[0]), 1e-8);
    }
  }

  @Test
  void aLineFromFarAwayIsDrawnLikeOneFromNearby() {
    DoubleFunction<int[]> pixels =
        reach -> {
          Table line = Rows.of("x", -reach, reach).column("y", x -> 3 * x).table();
          return Pixels.of(Figure.of("f", "x", "y").xRange(0, 1).yRange(0, 1).lines(line, "x", "y"))
              .all();
        };
    int[] near = pixels.apply(2.5);
    int[] far = pixels.apply(1_000.5);
    assertTrue(
        IntStream.range(0, near.length)
            .allMatch(i -> Math.abs((near[i] & 0xFF) - (far[i] & 0xFF)) < 32));
  }

  @Test
  void refusesASizeThatCannotBeRead() {
    assertThrows(IllegalArgumentException.class, () -> new PrintSize(3.5, 8));
    assertThrows(IllegalArgumentException.class, () -> new PrintSize(88, Double.NaN));
  }

  private long count(String text, Figure figure, String format) throws IOException {
    return Pattern.compile(text)
        .matcher(Files.readString(figure.save(folder.resolve("f." + format))))
        .results()
        .count();
  }

  private static long reddish(Figure figure) {
    return Arrays.stream(Pixels.of(figure).all())
        .filter(p -> (p >> 16 & 0xFF) - (p & 0xFF) > 80)
        .count();
  }
}
