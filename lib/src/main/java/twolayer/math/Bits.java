package twolayer.math;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import twolayer.internal.Checks;

/** Words as arrays of 0, 1 and {@link #ERASED}, and their conversion from and to text. */
public final class Bits {
  /** The paper's symbol e: a bit that is not known, or a slot that the channel erased. */
  public static final int ERASED = -1;

  private Bits() {}

  /** Returns a text's UTF-8 bytes as a word of the given length, padded with zeros. */
  public static int[] fromText(String text, int length) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (8L * bytes.length > Checks.length(length)) {
      throw Checks.refusal(
          "the text takes %d bits, but the word has %d; shorten it or use a longer code",
          8L * bytes.length, length);
    }
    int[] bits = new int[length];
    for (int i = 0; i < 8 * bytes.length; i++) {
      bits[i] = (bytes[i / 8] >> (7 - i % 8)) & 1;
    }
    return bits;
  }

  /** Undoes {@link #fromText}. A byte with an erased bit reads as a question mark. */
  public static String toText(int[] bits) {
    byte[] bytes = new byte[bits.length / 8];
    for (int i = 0; i < bytes.length; i++) {
      int value = 0;
      for (int bit = 8 * i; bit < 8 * i + 8; bit++) {
        value = (value << 1) | bits[bit]; // an erased bit makes the value negative for good
      }
      bytes[i] = (byte) (value < 0 ? '?' : value);
    }
    return new String(bytes, StandardCharsets.UTF_8).replace("\0", "");
  }

  /** Returns bits or sums as text, such as "1 0 e 2". */
  public static String format(int[] symbols) {
    return Arrays.stream(symbols)
        .mapToObj(symbol -> symbol == ERASED ? "e" : Integer.toString(symbol))
        .collect(Collectors.joining(" "));
  }
}
