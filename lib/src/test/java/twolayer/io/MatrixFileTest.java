package twolayer.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import twolayer.Mutations;
import twolayer.code.LinearCode;
import twolayer.io.MatrixFile.Format;
import twolayer.math.BinaryMatrix;
import twolayer.math.PlainAlgebra;
import twolayer.math.RandomStreams;

/** In these files a tilde stands for a line break. */
class MatrixFileTest {
  private static final BinaryMatrix MATRIX =
      BinaryMatrix.ofRows(4, new int[][] {{0, 1, 3}, {1, 2}});
  private static final String MARKET = "%%MatrixMarket matrix ";
  private static final String SHIFTS = "0 -1 1 0~2 1 -1 0~";

  /** Those shifts lifted by 3, by hand: each moves the identity's ones to the right. */
  private static final BinaryMatrix LIFTED =
      BinaryMatrix.parse(
          """
          100 000 010 100
          010 000 001 010
          001 000 100 001
          001 010 000 100
          100 001 000 010
          010 100 000 001
          """);

  @TempDir Path folder;

  static Stream<String> oneMatrix() {
    return Stream.of(
        "4 2~2 3~1 2 1 1~3 2~1 0~1 2~2 0~1 0~1 2 4~2 3 0~",
        "4 2 2 3 1 2 1 1 3 2 1 1 2 2 1 1 2 4 2 3",
        "4.0,2.0,,~2.0,3.0,,~1,2,1,1~3,2,,~1.0,0.0,,~1,2~2,0~1,0~1,2,4~2,3,0",
        "1 1 0 1~0 1 1 0",
        "1101~0110~",
        "2 4~1 1 0 1~0 1 1 0",
        "1,1,0,1,~0,1,1,0,~,,,,~",
        "sep=;~\"1\";\"1\";\"0\";\"1\"~0;1;1;0~",
        "1,0;1,0;0,0;1,0~0,0;1,0;1,0;0,0~",
        "\tTRUE\tTRUE\tFALSE\tTRUE~\tFALSE\tTRUE\tTRUE\tFALSE\t~",
        ",0,1,2,3~0,1,1,0,1~1,0,1,1,0~",
        "0,1,2,3~1,1,0,1~0,1,1,0~",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"~\"1\",1,1,0,1~\"2\",0,1,1,0~",
        "# name: H~# rows: 2~ 1.0000000e+00 1.0000000e+00 0.0000000e+00 1e+00~ 0 1 1 0~~",
        "H = [1 1 0 1;  % first~     0 1 1 0];~",
        "H = np.array([[1., 1.,~ 0., 1.],~ [0., 1.,~ 1., 0.]], dtype=float32)~",
        MARKET + "coordinate pattern general~% mine~2 4 5~2 3~1 1~1 2~1 4~2 2~",
        MARKET + "coordinate integer general~2 4 6~1 1 1~1 2 1~1 3 0~1 4 1~2 2 1~2 3 1",
        MARKET + "Coordinate REAL general~2 4 5~1 1 1.0e+00~1 2 1.~1 4 1~2 2 1~2 3 1",
        MARKET + "array integer general~2 4~1~0~1~1~0~1~1~0~",
        MARKET + "coordinate unsigned-integer general~2 4 5~1 1 1~1 2 1~1 4 1~2 2 1~2 3 1",
        MARKET + "array unsigned-integer general~2 4~1~0~1~1~0~1~1~0~",
        "4 2 1~0 0 -1 0~-1 0 0 -1");
  }

  @ParameterizedTest
  @MethodSource("oneMatrix")
  void tellsTheFormatFromTheContent(String text) throws IOException {
    assertEquals(MATRIX, file(text).read().parityCheck());
  }

  @Test
  void mirrorsASymmetricMatrix() throws IOException {
    BinaryMatrix expected = BinaryMatrix.parse("110/101/010");
    assertEquals(expected, matrix(file(MARKET + "coordinate pattern symmetric~3 3 3~1 1~2 1~3 2")));
    assertEquals(expected, matrix(file(MARKET + "array real symmetric~3 3~1~1~0~0~1~0")));
  }

  @Test
  void liftsABaseMatrix() throws IOException {
    assertEquals(LIFTED, matrix(file("4 2 3~~" + SHIFTS)));
    for (String text :
        List.of(
            SHIFTS,
            "4 2~" + SHIFTS,
            "4 2 3~" + SHIFTS,
            "0 - 1 0~2 1 – 0",
            "0;−1;1;0~2;1;-1;0",
            "P = [0 -1 1 0; 2 1 -1 0]",
            ",0,1,2,3~0,0,-1,1,0~1,2,1,-1,0",
            "V1,V2,V3,V4~0,-1,1,0~2,1,-1,0",
            "255 -1 10 3~11 100 -1 0")) {
      assertEquals(LIFTED, matrix(file(text).withLifting(3)), text);
    }
  }

  @Test
  void aBlockMayHaveSeveralShifts() throws IOException {
    BinaryMatrix matrix = matrix(file("4 2 5~0 -1 1&3 0~2 1 -1 0&4"));
    assertEquals(
        List.of(20, 10, 40, 10),
        List.of(matrix.columns(), matrix.rows(), matrix.ones(), matrix.rank()));
    assertArrayEquals(new int[] {2, 10, 13, 17}, matrix.row(2));
    assertEquals(matrix, matrix(file("0,-,1+3,0~2,1,-,0+4").withLifting(5)));
    assertRefused(file("2 1 5~0 1&6")::read, "differ modulo the lifting 5");
    assertRefused(file("0 -1 1&3 0~2 1 -1 0&4")::read, "--lifting");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 0 1 0 2~1 1 0 1 3~1 2 0 2 1                               | 100 | the key protograph
          0 0 1 0 2~1 1 0 1 3~1 2 0 2 1                               | 4   | the key protograph
          4 2~1 1 0 1~0 1 1 1                                         | 27  | matrix-format
          0,1,2,3,4,5~0,-1,11,3,0,-1~22,1,-1,0,0,0~6,17,4,-1,-1,0     | 27  | labels of the columns
          0,0,-1,11,3~1,22,1,-1,0~2,6,17,4,-1                         | 27  | labels of the rows
          0,7 2 14 -~6 0,15 - 1                                       | 16  | write 0&7
          0, 7 2 14 -~6 0, 15 - 1                                     | 16  | write 0&7
          0 -1 1 0~2 1 -1 0~~1 1 1 0                                  | 3   | two tables
          0 0 5~0 1 3~0 3 0~1 0 2~1 2 7~1 3 0                         | 8   | more checks than bits
          Row;Column;Set;~;;0;1~0;0;5;2~;1;3;1                        | 8   | list of blocks
          Row index;Column index;Set index~0;0;5                      | 8   | -1 for an empty one
          """)
  void aTableThatMayBeSomethingElseIsRefused(String text, int lifting, String advice)
      throws IOException {
    assertRefused(file(text).withLifting(lifting)::read, advice);
  }

  @Test
  void aSizeOrAFormatSettlesWhatATableIs() throws IOException {
    assertEquals(
        54, matrix(file("0 1 2 3~5 -1 7 11").withLifting(27).withFormat(Format.QC)).rows());
    assertEquals(3, matrix(file("110~011~~101").withFormat(Format.DENSE)).rows());
    assertRefused(file("3 1 2~1 2 2")::readProtograph, "may count edges");
    MatrixFile counts = file("0 0 1 0 2~1 1 0 1 3~1 2 0 2 1").withLifting(100);
    assertEquals(1_500, matrix(counts.withFormat(Format.PROTOGRAPH)).ones());
    assertEquals(0, matrix(counts.withFormat(Format.QC)).row(0)[0]);
    assertEquals(counts.readProtograph().lift(100), counts.withFormat(Format.PROTOGRAPH).read());
    assertEquals(10, matrix(file("4 2~0 1 2 3~0 2 4 1").withLifting(5)).rows());
    assertEquals(10, matrix(file("0 0 0 0~0 1 2 3").withLifting(5)).rows());
    assertEquals(
        3, file("4 2~" + SHIFTS + "~1 1 1 0").withLifting(3).read().puncturedBits().length);
    for (String text : List.of("110~~011~~101", "110~# more~011~101", "[110~011~~101]")) {
      assertEquals(BinaryMatrix.parse("110/011/101"), matrix(file(text)));
    }
  }

  @Test
  void aBinaryFileIsRefusedWithTheLineThatExportsIt() throws IOException {
    Map<String, String> advice =
        Map.of(
            "MATLAB 5.0 MAT-file, Platform: GLNXA64\0",
            "dlmwrite",
            "\223NUMPY\1\0v\0",
            "numpy.savetxt",
            "PK\3\4" + "\0".repeat(26) + "H.npy",
            "numpy.load(FILE)[NAME]",
            "PK\3\4" + "\0".repeat(26) + "indices.npy",
            "scipy.io.mmwrite");
    for (Map.Entry<String, String> form : advice.entrySet()) {
      Path file =
          Files.writeString(folder.resolve("h"), form.getKey(), StandardCharsets.ISO_8859_1);
      assertRefused(MatrixFile.at(file)::read, form.getValue());
    }
  }

  @Test
  void aLastLineMarksTheColumnsThatAreSent() throws IOException {
    MatrixFile file = file("4 2 3~~" + SHIFTS + "~1 0 1 1~");
    LinearCode code = file.read();
    assertArrayEquals(new int[] {3, 4, 5}, code.puncturedBits());
    assertEquals(6 / 9.0, code.rate());
    List<String> notes = new ArrayList<>();
    assertEquals(LIFTED, file.readMatrix(notes::add));
    assertTrue(notes.toString().contains("punctured columns [2]"), notes.toString());
  }

  @Test
  void aFirstRowOfThreeIsAHeaderOnlyIfItFits() throws IOException {
    assertEquals(2 * 5, matrix(file("3 2 5~0 1 2~2 1 0")).rows());
    assertEquals(3 * 7, matrix(file("3 4 5~0 1 2~2 1 0").withLifting(7)).rows());
  }

  @Test
  void anOptionSettlesADoubt() throws IOException {
    MatrixFile ones = file("1 1 1 1~1 1 1 1");
    assertRefused(ones::read, "valid as alist and as dense", "--format");
    assertEquals(BinaryMatrix.parse("1"), matrix(ones.withFormat(Format.ALIST)));
    assertEquals(BinaryMatrix.parse("1111/1111"), matrix(ones.withFormat(Format.DENSE)));
    MatrixFile groups = file("0 10~11 1");
    assertRefused(groups::read, "bits or shifts", "--format dense", "--lifting");
    assertEquals(BinaryMatrix.parse("010/111"), matrix(groups.withFormat(Format.DENSE)));
    assertEquals(2 * 12, matrix(groups.withLifting(12)).columns());
    MatrixFile headless = file("2 4 5~1 1~1 2~1 4~2 2~2 3");
    assertEquals(MATRIX, matrix(headless.withFormat(Format.MATRIX_MARKET)));
  }

  @Test
  void anOptionThatDoesNotFitIsRefused() throws IOException {
    assertRefused(file("4 2 3~" + SHIFTS).withLifting(5)::read, "gives the lifting 3, but 5");
    assertRefused(file(SHIFTS).withFormat(Format.QC)::read, "--lifting");
    assertRefused(file(Alist.text(MATRIX)).withLifting(3)::read, "only to a base matrix");
    assertRefused(file("1101~0110").withLayout(Alist.Layout.ROWS_FIRST)::read, "only to an alist");
    assertRefused(file("0 1 2 3 4 5 6 7~0 - 1 1 1 1 1 0").withLifting(9)::read, "labels", "8 2");
    assertRefused(file("1 2 3 4~0 - 1 1").withLifting(3)::read, "labels", "4 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          users = 7~erasure = 0.1                       | 1 | unknown kind
          format = 1~users = 7                          | 1 | unknown kind
          <html>~<body>                                 | 1 | unknown kind
          54 9318 14392 27561~55 7263                   | 1 | unknown kind
          3 1 4~1 3~1 1 1~3~1 1~1 2~1 3~1 1 2 2 3 3     | 1 | not binary
          4 2~2 3~1 2 1 1~3 2~1~1 3~2~1~1 2 4~2 3       | 6 | a row of column 2
          1 1 0 1~~0 1 1                                | 3 | row 2 of the matrix must have 4 entries
          1 1 0 1~0 1 O 0                               | 2 | holds "O"
          1 1 0.5 1~0 1 1 0                             | 1 | holds "0.5"
          `#DIV/0!,1,0~0,1,1`                           | 1 | error value
          NaN,1,0~0,1,1                                 | 1 | holds "NaN"
          1101~01x0                                     | 2 | holds "01x0"
          1000 100~3 6~3 3 x                            | 3 | the degree of column 3
          1,1,,1~,1,1,                                  | 1 | an empty cell
          [[1 1 ... 1]~ [0 1 ... 0]]                    | 1 | abridged
          [[1 1 0 1]~ [0 1 1 0]                         | 2 | never closed
          H = [1 1 0 1]~G = [0 1 1 0]                   | 2 | out of place
          `# name: H~# type: matrix~1 1 0~# name: G~# type: matrix~0 1 1` | 5 | second matrix
          1 1 0 1~0 1 1 0~~1 0 0 1~0 1 1 1              | 4 | two tables
          nc: 4~mc: 2~pattern [2]: 1 1~shorten [0]:     | 1 | "nc: 4"
          int h[2][4] = {~{1, 1, 0, 1},~{0, 1, 1, 0}};  | 1 | "int h[2][4] = {"
          H = [1 1 0 1; ...~0 1 1 0];                   | 1 | at the end of "H = [1 1 0 1; ..."
          3 4~1 1 0 1~0 1 1 0                           | 3 | does not fit its first line
          0 -1 1 0~2 1 -1 0                             | 1 | --lifting
          1 1 1~1 2 1~2 2 1                             | 2 | Matrix Market header
          4 2 3~0 -1 1 0                                | 2 | row 2 of the shifts, but the file ends
          4 2 3~0 -1 1 0~2 1 -2 0                       | 3 | found "-2"
          2 4 3~0 -1 1 0~2 1 -1 0                       | 2 | expected 2 entries
          4 1 3~0 -1 1 0~2 1 -1 0                       | 3 | puncturing line
          4 1 3~0 -1 1 0~1 1 1 0~1                      | 4 | the end of the file
          4 2 99999999999~0 -1 1 0~2 1 -1 0             | 1 | limit of 1,000,000
          @coordinate complex general~1 2 0             | 1 | found "matrix coordinate complex
          @coordinate real general~1 2 1~1 1 2          | 3 | a binary entry
          @coordinate real general~1 2 1~1 1            | 3 | the line ends
          @coordinate pattern general~1 2 1~0 1         | 3 | from 1 to 1
          @coordinate pattern general~1 2 2~1 1         | 3 | entry 2 of 2, but the file ends
          @coordinate pattern general~1 2 1~1 1~1 2     | 4 | the end of the file
          @coordinate pattern general~1 2 2~1 2~1 2     | 4 | row 1, column 2 is given twice
          @coordinate pattern symmetric~1 2 0           | 2 | as many rows as columns
          @coordinate pattern general~1 1000001 0       | 2 | limit of 1,000,000
          @array real general~1000000 1000000~1         | 3 | the file ends
          """)
  void refusesWithTheLineAndTheCause(String text, int line, String cause) throws IOException {
    assertRefused(file(text.replace("@", MARKET))::read, "h, line " + line + ":", cause);
  }

  @Test
  void theLimitsHoldInEveryFormat() throws IOException {
    assertRefused(file("1".repeat(1_001))::read, "limit of 1,000 on a degree");
    assertRefused(file("0".repeat(1_000_001))::read, "limit of 1,000,000");
    assertRefused(file("0 ".repeat(1_001)).withLifting(2)::read, "limit of 1,000 on a degree");
    assertRefused(file(MARKET + "array real general~1001 1" + "~1".repeat(1_001))::read, "degree");
    assertRefused(file(SHIFTS).withLifting(250_001)::read, "1,000,004 bits", "limit");
  }

  @Test
  void aRandomMatrixIsTheSameInEveryFormat() throws IOException {
    RandomGenerator random = RandomStreams.of(1);
    for (int trial = 0; trial < 40; trial++) {
      BinaryMatrix matrix =
          PlainAlgebra.random(random.nextInt(1, 6), random.nextInt(2, 9), 0.4, random);
      String dense = matrix.toString().replaceAll("(?<=\\d)(?=\\d)", " ").replace('/', '~');
      String size = matrix.rows() + " " + matrix.columns();
      StringBuilder market = new StringBuilder(MARKET + "coordinate pattern general~");
      market.append(size + " " + matrix.ones());
      for (int row = 0; row < matrix.rows(); row++) {
        for (int column : matrix.row(row)) {
          market.append("~" + (row + 1) + " " + (column + 1));
        }
      }
      String shifts = dense.replace('0', '-').replace('1', '0');
      assertEquals(matrix, matrix(file(Alist.text(matrix))));
      assertEquals(matrix, matrix(file(dense).withFormat(Format.DENSE)));
      assertEquals(matrix, matrix(file(market.toString())));
      String header = matrix.columns() + " " + matrix.rows() + " 1~";
      assertEquals(matrix, matrix(file(header + shifts).withLifting(1)), shifts);
    }
  }

  @Test
  void aDamagedFileGivesAMatrixThatReadsBackOrARefusalWithItsPlace() throws IOException {
    List<String> texts = oneMatrix().toList();
    List<String> pieces = List.of("0", "1", " 2 ", "~", "#", "-", ",", ";", "[", "]", ".", "x", "");
    RandomGenerator random = RandomStreams.of(2);
    int refused = 0;
    for (int trial = 0; trial < 2_000; trial++) {
      String text = Mutations.of(texts.get(trial % texts.size()), pieces, random);
      BinaryMatrix matrix;
      try {
        matrix = matrix(file(text));
      } catch (IllegalArgumentException e) {
        String places = "(, line \\d+: | is ambiguous| is not a text| holds no matrix)";
        assertTrue(e.getMessage().matches("(?s).*h" + places + ".*"), text + e);
        refused++;
        continue;
      }
      assertEquals(matrix, matrix(file(Alist.text(matrix)).withFormat(Format.ALIST)), text);
    }
    assertTrue(refused > 1_000 && refused < 2_000, "refused " + refused);
  }

  private static BinaryMatrix matrix(MatrixFile file) {
    return file.readMatrix(note -> {});
  }

  private MatrixFile file(String text) throws IOException {
    Files.deleteIfExists(folder.resolve("h")); // much faster than cutting it short
    return MatrixFile.at(Files.writeString(folder.resolve("h"), text.replace('~', '\n')));
  }
}
