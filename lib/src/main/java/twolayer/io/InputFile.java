package twolayer.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import twolayer.internal.Checks;

/** Reads a text file or a pipe, in whichever common encoding an editor saved it. */
final class InputFile {
  private static final int CHUNK_BYTES = 1 << 16;

  private InputFile() {}

  /**
   * Returns the text, with \n for every line break and no byte-order mark.
   *
   * @param heapPerByte the memory that reading and parsing take, for each byte of the file
   */
  static String read(Path file, int heapPerByte) {
    byte[] bytes = bytes(file, heapPerByte);
    Optional<String> foreign = ForeignFile.binary(bytes);
    if (foreign.isPresent()) {
      throw Checks.refusal("%s is not a text file, but %s", file, foreign.get());
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw Checks.refusal(
          "%s is not a text file; unpack it if it is compressed, or save it as plain text", file);
    }
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns the refusal of a line, which is counted from 1. */
  static IllegalArgumentException refusal(Path file, int line, String problem) {
    return Checks.refusal("%s, line %d: %s", file, line, problem);
  }

  private static byte[] bytes(Path file, int heapPerByte) {
    if (Files.notExists(file)) {
      throw Checks.refusal("there is no file %s", file);
    }
    if (Files.isDirectory(file)) {
      throw Checks.refusal("%s is a folder; name a file", file);
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      requireRoom(file, Files.size(file), heapPerByte);
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      byte[] chunk = new byte[CHUNK_BYTES];
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        requireRoom(file, content.size() + (long) count, heapPerByte); // a pipe states no size
        content.write(chunk, 0, count);
      }
      return content.toByteArray();
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + e.getMessage(), e);
    }
  }

  private static void requireRoom(Path file, long bytes, int heapPerByte) {
    if (bytes > Checks.MAX_FILE_BYTES) {
      throw Checks.refusal(
          "%s is larger than the limit of %d MB on an input file",
          file, Checks.MAX_FILE_BYTES >> 20);
    }
    Checks.fitsInMemory("reading " + file, (double) bytes * heapPerByte);
  }

  private static String decode(byte[] bytes) {
    // UTF-16 starts with a byte-order mark, or else with an ASCII character, half of which is 0.
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      return new String(bytes, UTF_16BE);
    }
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      return new String(bytes, UTF_16LE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
