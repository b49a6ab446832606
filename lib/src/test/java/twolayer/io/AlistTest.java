package twolayer.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import twolayer.Mutations;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.io.Alist.Layout;
import twolayer.math.BinaryMatrix;
import twolayer.math.PlainAlgebra;
import twolayer.math.RandomStreams;

class AlistTest {
  private static final BinaryMatrix MATRIX = BinaryMatrix.parse("1101/0110");
  private static final String PADDED = "4 2\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n2 0\n1 0\n1 2 4\n2 3 0\n";
  private static final String UNPADDED = PADDED.replace(" 0", "");

  @TempDir Path folder;

  static Stream<String> dialects() {
    return Stream.of(
        PADDED,
        UNPADDED,
        PADDED.replace("\n", " \r\n").strip(),
        PADDED.replace('\n', '\r'),
        UNPADDED.replace(' ', '\t') + "  ",
        UNPADDED.replace("\n", "\n\n  "),
        "#made by hand\n" + UNPADDED.replace("3 2\n", "3 2 # rows\n% lists 1 2 3\n"),
        "\uFEFF" + PADDED.replace(' ', '\u00A0'),
        PADDED.replace(' ', ','),
        PADDED.replace("1 2 4", "4 1 2"),
        PADDED.replace("2 3\n", "5 9\n"),
        PADDED.replace('\n', ' '),
        UNPADDED.replace(' ', '\n'));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void readsEveryDialect(String text) throws IOException {
    assertEquals(MATRIX, read(text));
  }

  @Test
  void readsUtf16UnderAnyName() throws IOException {
    LinearCode code = alist(Files.writeString(folder.resolve("my 4.2.3"), PADDED, UTF_16)).read();
    assertEquals(MATRIX, code.parityCheck());
    assertEquals("my 4.2.3", code.name());
    assertEquals(Decoding.PEELING, code.defaultDecoding());
  }

  @Test
  void anEmptyListMayBeBlankZeroOrLeftOut() throws IOException {
    for (String empty : List.of("\n", "0\n", "0 0\n", "")) {
      String text = "3 2\n1 2\n1 0 1\n0 2\n2\n" + empty + "2\n" + empty + "1 3\n";
      assertEquals(BinaryMatrix.parse("000/101"), read(text));
    }
  }

  @Test
  void writesThePaddedForm() throws IOException {
    Alist.write(folder.resolve("h"), MATRIX);
    assertEquals(PADDED, Files.readString(folder.resolve("h")));
  }

  @Test
  void whatIsWrittenIsReadBack() {
    RandomGenerator random = RandomStreams.of(1);
    for (int trial = 0; trial < 60; trial++) {
      BinaryMatrix matrix =
          PlainAlgebra.random(random.nextInt(12), random.nextInt(1, 20), trial / 100.0, random);
      Alist.write(folder.resolve("h"), matrix);
      assertEquals(matrix, alist(folder.resolve("h")).readMatrix(note -> {}));
    }
  }

  @Test
  void writesNothingThatItCouldNotRead() {
    int[][] oneLongRow = {IntStream.range(0, 1001).toArray()};
    Path file = folder.resolve("h");
    assertRefused(() -> Alist.write(file, BinaryMatrix.ofRows(1001, oneLongRow)), "1,000", "1001");
    assertFalse(Files.exists(file));
  }

  @Test
  void aFileStoredRowsFirstIsNeverMisreadInSilence() throws IOException {
    Path file = write("2 4\n3 2\n3 2\n1 2 1 1\n1 2 4\n2 3\n1\n1 2\n2\n1\n");
    assertEquals(MATRIX, alist(file).withLayout(Layout.ROWS_FIRST).read().parityCheck());
    assertRefused(() -> alist(file).read(), "4 checks on 2 bits", "rows-first");
    Alist.write(file, BinaryMatrix.parse("110/011/101/110"));
    assertEquals(1, alist(file).read().dimension());
    assertTrue(alist(file).read().notes().toString().contains("rows first"));
  }

  /** A slash stands for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                         | 1 | the number of columns, but the file ends
          4 2/2 3/1 2 1 1/3 2/1/1 2/2/1/1 2 4        | 9 | a column of row 2, but the file ends
          4 2/2 3/1 2 1 1/3 2/1/1 3/2/1/1 2 4/2 3    | 6 | a row of column 2, from 1 to 2
          4 2/2 3/1 2 1 1/3 2/1/1 -2/2/1/1 2 4/2 3   | 6 | but found "-2"
          4 2/2 3/1 2 1 1/3 2/1/1 1/2/1/1 2 4/2 3    | 6 | repeats 1
          4 2/2 3/1 2 1 1/3 2/1/1 2/2/1/1 2 4/2 4    | 7 | expected row 2 on line 10 to name column 3
          4 2/2 3/1 2 1 1/3 3/1/1 2/2/1/1 2 4/1 2 3  | 10 | expected column 1 on line 5 to name row 2
          4 2/2 3/1 2 1 1/3 2/1/1/2/1/1 2 4/2 3      | 6 | column 2, whose degree is 2, but found 1
          4 2/2 3/1 2 1 1/3 2/1 2/1 2/2/1/1 2 4/2 3  | 5 | whose degree is 1, but found more
          4 2/2 3/1 2 1 1/3 2/0/0 1/1/0/0 1 3/1 2    | 6 | indices that start at 1
          3 2/2 3/1 2 1 1/3 2/1/1 2/2/1/1 2 4/2 3    | 3 | expected 3 column degrees
          5 2/2 3/1 2 1 1/3 2/1/1 2/2/1/1 2 4/2 3    | 3 | expected 5 column degrees
          4 2/1 3/1 2 1 1/3 2/1/1 2/2/1/1 2 4/2 3    | 3 | stated maximum of 1
          4 2/2 3/1 2 1 1/3 2/1/1 2/2/1/1 2 4/2 3/1  | 11 | the end of the file
          1000001 2                                  | 1 | limit of 1,000,000
          99999999999999999999 2                     | 1 | limit of 1,000,000
          4 2/2 1001                                 | 2 | limit of 1,000
          1000000 1000000/1000 1000/1000             | 3 | the file ends
          """)
  void refusesWithTheLineAndWhatWasExpected(String text, int line, String expected) {
    assertRefused(() -> read(text.replace('/', '\n')), "h.alist, line " + line + ":", expected);
  }

  @Test
  void refusesWhatIsNoTextFileWithinTheLimit() throws IOException {
    Path file = folder.resolve("h");
    assertRefused(() -> alist(file).read(), "no file");
    assertRefused(() -> alist(folder).read(), "folder");
    Files.write(file, new byte[] {0x1f, (byte) 0x8b, 8, 0, 0, 0});
    assertRefused(() -> alist(file).read(), "compressed");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((64 << 20) + 1);
    }
    assertRefused(() -> alist(file).read(), "limit of 64 MB");
  }

  @Test
  void aDamagedFileGivesTheSameMatrixOrAClearRefusal() throws IOException {
    List<String> pieces =
        List.of("0", "1", "2", " 3 ", "\n", "#", "-1", "1.5", "999999", "1e9", "");
    RandomGenerator random = RandomStreams.of(2);
    int refused = 0;
    for (int trial = 0; trial < 3_000; trial++) {
      String text = Mutations.of(trial % 2 == 0 ? PADDED : UNPADDED, pieces, random);
      try {
        assertEquals(MATRIX, read(text), text); // the two sets of lists check each other
      } catch (IllegalArgumentException e) {
        assertTrue(
            e.getMessage().matches(".*h.alist(, line \\d+: .*expected| is not a text).*"), text);
        refused++;
      }
    }
    assertTrue(refused > 1_000 && refused < 3_000);
  }

  private BinaryMatrix read(String text) throws IOException {
    return alist(write(text)).readMatrix(note -> {});
  }

  private static MatrixFile alist(Path file) {
    return MatrixFile.at(file).withFormat(MatrixFile.Format.ALIST);
  }

  private Path write(String text) throws IOException {
    Files.deleteIfExists(folder.resolve("h.alist")); // much faster than cutting it short
    return Files.writeString(folder.resolve("h.alist"), text);
  }
}
