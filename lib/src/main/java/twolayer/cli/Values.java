package twolayer.cli;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;
import twolayer.analysis.Recursion;
import twolayer.channel.Channel;
import twolayer.code.Decoding;
import twolayer.code.ProfileKind;
import twolayer.internal.text.Keywords;
import twolayer.scheme.Receiver;
import twolayer.scheme.Schedule;
import twolayer.search.Method;

/** Reads the values of options, the same way in every locale. A count may be written as 1e6. */
final class Values {
  private static final String DECIMAL_COMMA = "write a point in place of a decimal comma";

  /** A comma-separated list of probabilities. */
  record Probabilities(List<Double> values) {}

  /** A comma-separated list of rates. */
  record Rates(List<Double> values) {}

  /** A comma-separated list of whole numbers. */
  record Counts(List<Integer> values) {}

  /** A comma-separated list of levels in dB, as it was typed and as numbers. */
  record Decibels(String text, List<Double> values) {
    /** Returns a note if the list could be one number with a decimal comma. */
    Optional<String> doubt() {
      return text.matches("[-+]?\\d+,\\d+")
          ? Optional.of("--ebn0 " + text + " is two values; for one, " + DECIMAL_COMMA)
          : Optional.empty();
    }
  }

  /** A fraction, which may be written as a percentage. */
  record Share(double value) {}

  private Values() {}

  static void register(CommandLine parser) {
    parser
        .registerConverter(Double.class, Values::number)
        .registerConverter(Integer.class, text -> whole(text, BigDecimal::intValueExact))
        .registerConverter(int.class, text -> whole(text, BigDecimal::intValueExact))
        .registerConverter(double.class, Values::number)
        .registerConverter(Long.class, text -> whole(text, BigDecimal::longValueExact))
        .registerConverter(Probabilities.class, text -> new Probabilities(fractions(text, "[2-9]")))
        .registerConverter(Rates.class, text -> new Rates(fractions(text, "[1-9]")))
        .registerConverter(Counts.class, Values::counts)
        .registerConverter(Decibels.class, Values::decibels)
        .registerConverter(Share.class, Values::share)
        .registerConverter(Path.class, Values::path);
    named(parser, Decoding.class, Decoding::named);
    named(parser, Channel.class, Channel::named);
    keywords(parser, SweepOptions.Measure.class);
    named(parser, Receiver.class, ReceiverOptions::parse);
    keywords(parser, ProfileKind.class);
    keywords(parser, Recursion.class);
    keywords(parser, Schedule.class);
    keywords(parser, FamilyOptions.Kind.class);
    keywords(parser, Method.class);
  }

  private static <E extends Enum<E>> void keywords(CommandLine parser, Class<E> type) {
    named(parser, type, text -> Keywords.parse("it", type, text));
  }

  private static <T> void named(CommandLine parser, Class<T> type, Function<String, T> byName) {
    parser.registerConverter(
        type,
        text -> {
          try {
            return byName.apply(text);
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
          }
        });
  }

  /** Refuses what can only be a decimal comma. 0,1 is two probabilities, but 0 is no rate. */
  private static List<Double> fractions(String text, String tenths) {
    if (text.matches("(.*[ ,])?0,(\\d{2,}|" + tenths + ")([ ,].*)?")) {
      throw new TypeConversionException(
          "commas separate the values of " + text + "; " + DECIMAL_COMMA);
    }
    return items(text).stream().map(Values::number).toList();
  }

  private static Counts counts(String text) {
    if (text.matches(".*,0\\d\\d.*")) {
      throw new TypeConversionException(
          "commas separate the values of " + text + "; write 1000 without one");
    }
    return new Counts(
        items(text).stream().map(item -> whole(item, BigDecimal::intValueExact)).toList());
  }

  private static Decibels decibels(String text) {
    String numbers = text.replace('−', '-').replaceAll("(?i)(?<=\\d) ?dB(?=,|$)", "");
    return new Decibels(numbers, items(numbers).stream().map(Values::number).toList());
  }

  private static Share share(String text) {
    String size = text.strip().replaceFirst("^(±|\\+/?-)", "");
    return new Share(
        size.endsWith("%") ? number(size.substring(0, size.length() - 1)) / 100 : number(size));
  }

  private static List<String> items(String text) {
    return Arrays.asList(text.split(",", -1));
  }

  private static double number(String text) {
    return decimal(text, "a number", "give one value, and " + DECIMAL_COMMA).doubleValue();
  }

  private static <T> T whole(String text, Function<BigDecimal, T> exact) {
    String advice = "give one value, and write 1000 without a separator";
    if (text.matches("[1-9]\\d{0,2}\\.\\d{3}")) { // a thousand in much of the world, and 1 here
      throw new TypeConversionException("\"" + text + "\" is ambiguous; " + advice);
    }
    try {
      return exact.apply(decimal(text, "a whole number", advice));
    } catch (ArithmeticException e) {
      throw new TypeConversionException("\"" + text + "\" is not a whole number, or is too large");
    }
  }

  private static BigDecimal decimal(String text, String kind, String adviceOnComma) {
    try {
      return new BigDecimal(text.strip().replace("_", ""));
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "\"" + text + "\" is not " + kind + (text.contains(",") ? "; " + adviceOnComma : ""));
    }
  }

  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the file name is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(text + " is no path here; try a UTF-8 locale");
    }
  }
}
