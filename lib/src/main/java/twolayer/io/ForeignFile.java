package twolayer.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Recognizes the forms that matrices come in but that are not read, and says how to export them.
 */
final class ForeignFile {
  static final String BLOCK_FORM =
      "write a table with a row for each row of blocks, a shift for each block, and -1 for an empty"
          + " one";

  private static final int TELLING_BYTES = 512;

  private record Form(String start, String advice) {
    boolean fits(String text) {
      return Pattern.compile(start, Pattern.DOTALL).matcher(text).lookingAt();
    }
  }

  private static final List<Form> BINARY =
      List.of(
          new Form(
              "MATLAB \\d\\.\\d MAT-file|Octave-1-[LB]",
              "a MATLAB or Octave file; export the matrix there with dlmwrite('h.csv', full(H))"),
          new Form(
              "\\x93NUMPY",
              "a NumPy file; export it with numpy.savetxt('h.txt', numpy.load(FILE), fmt='%d')"),
          new Form(
              "PK\\x03\\x04.{26}(indices|row|offsets)\\.npy",
              "a sparse SciPy matrix; export it with scipy.io.mmwrite('h.mtx',"
                  + " scipy.sparse.load_npz(FILE).astype(int))"),
          new Form(
              "PK\\x03\\x04.{26}\\w+\\.npy",
              "a NumPy archive; export the matrix with numpy.savetxt('h.txt',"
                  + " numpy.load(FILE)[NAME], fmt='%d')"),
          new Form(
              "PK\\x03\\x04.{26}(\\[Content_Types|_rels/|docProps/|xl/|mimetype)|\\xD0\\xCF\\x11\\xE0",
              "an office document; save it as CSV or plain text"));

  /** Titles such as "Row index;Column index", below any comments and a heading. */
  private static final Pattern BLOCK_LIST =
      Pattern.compile(
          "(?i)(?:\\s*+[#%].*+)*+(?:.*+\n){0,2}?[\\s\"]*+"
              + "row[\\w ]{0,12}?[\\s,;\"]++col(?:umn)?(?:_?index)?\\b");

  private ForeignFile() {}

  /** Says what a binary file is and how to export it, if it is of a known kind. */
  static Optional<String> binary(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, TELLING_BYTES), ISO_8859_1);
    return BINARY.stream().filter(form -> form.fits(start)).map(Form::advice).findFirst();
  }

  /**
   * Tells whether a text lists the blocks of a base matrix one to a line, as 5G's standard does.
   */
  static boolean listsBlocks(String text) {
    return BLOCK_LIST.matcher(text).lookingAt();
  }
}
