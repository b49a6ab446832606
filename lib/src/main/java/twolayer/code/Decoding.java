package twolayer.code;

import java.util.List;
import java.util.function.Function;
import twolayer.internal.Checks;
import twolayer.internal.text.Keywords;

/**
 * How the outer layer is decoded: a name, and the {@link OuterDecoder} that it makes for a code.
 * Simulation, density evolution and search all take it from the design.
 *
 * <p>Both MAP decodings also take odds, and give the same extrinsic ones. These are exact, by the
 * syndrome trellis or a sum over all codewords, where n − k or k is small: at 128 bits, up to 14 or
 * 16. Other codes of up to 1,024 bits get an approximation by ordered statistics. {@link
 * OuterDecoder.Soft#method} says which.
 *
 * <p>A rule of your own may work on erasures, or with an {@link OuterDecoder.Soft} also on odds.
 * Analysis of erasures samples its {@link OuterDecoder#fillIn}.
 *
 * <pre>{@code
 * Decoding twice = Decoding.of("two rounds of peeling", code -> {
 *   OuterDecoder once = code.decoder(Decoding.PEELING);
 *   return bits -> once.fillIn(bits) + once.fillIn(bits);
 * });
 * }</pre>
 */
public final class Decoding {
  /**
   * Each check answers by itself: one with a single erased bit gives that bit, and a soft receiver
   * runs sum-product on the checks. This is the paper's rule for LDPC codes.
   */
  public static final Decoding PEELING = new Decoding("peeling", LinearCode::peeling);

  /**
   * Decides on the likeliest word: of erasures, the whole word if only one codeword fits, and else
   * nothing. This is the paper's rule for short codes. Of odds, it leaves erased only the bits in
   * which equally likely best words differ.
   */
  public static final Decoding BLOCK_MAP =
      new Decoding("block-map", code -> code.map(/* wholeWord= */ true));

  /**
   * Decides each bit by its posterior: of erasures, every bit on which all codewords that fit
   * agree. No decoder loses fewer bits.
   */
  public static final Decoding BITWISE_MAP =
      new Decoding("bitwise-map", code -> code.map(/* wholeWord= */ false));

  private static final List<Decoding> STANDARD = List.of(PEELING, BLOCK_MAP, BITWISE_MAP);

  private final String name;
  private final Function<LinearCode, ? extends OuterDecoder> decoders;

  private Decoding(String name, Function<LinearCode, ? extends OuterDecoder> decoders) {
    this.name = name;
    this.decoders = decoders;
  }

  /**
   * Returns a rule of your own.
   *
   * @param name names the rule and every setting that changes its results. Checkpoints compare it
   * @param decoders makes the decoder of a code
   */
  public static Decoding of(String name, Function<LinearCode, ? extends OuterDecoder> decoders) {
    if (name.isBlank() || STANDARD.stream().anyMatch(rule -> rule.name.equals(name))) {
      throw Checks.refusal(
          "a decoding of your own needs a name of its own, but has \"%s\"", Checks.excerpt(name));
    }
    return new Decoding(name, decoders);
  }

  /** Returns the rule that files and commands call "peeling", "block-map" or "bitwise-map". */
  public static Decoding named(String name) {
    return Keywords.parse("decoding", STANDARD, Decoding::name, name);
  }

  /** Returns the three rules that the library has. */
  public static Decoding[] values() {
    return STANDARD.toArray(Decoding[]::new);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }

  boolean isStandard() {
    return STANDARD.contains(this);
  }

  OuterDecoder decoderOf(LinearCode code) {
    return decoders.apply(code);
  }
}
