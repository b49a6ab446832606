package twolayer.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import twolayer.internal.Checks;

/** Enum constants as files and commands spell them: {@code BLOCK_MAP} is {@code block-map}. */
public final class Keywords {
  private Keywords() {}

  /** Returns a constant's keyword. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the constant with a keyword, in any case, or refuses with the list of all. */
  public static <E extends Enum<E>> E parse(String name, Class<E> type, String keyword) {
    return parse(name, List.of(type.getEnumConstants()), Keywords::of, keyword);
  }

  /** Returns the choice with a keyword, in any case, or refuses with the list of all. */
  public static <T> T parse(
      String name, List<T> choices, Function<T, String> keywordOf, String keyword) {
    for (T choice : choices) {
      if (keywordOf.apply(choice).equalsIgnoreCase(keyword.strip().replace('_', '-'))) {
        return choice;
      }
    }
    String all = choices.stream().map(keywordOf).collect(Collectors.joining(", "));
    throw Checks.refusal("%s must be one of %s, but is \"%s\"", name, all, keyword);
  }
}
