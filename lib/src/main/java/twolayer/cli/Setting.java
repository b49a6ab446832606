package twolayer.cli;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Applies the options that were given, so that the library alone holds the defaults. */
record Setting<T>(T value) {
  static <T> Setting<T> of(T value) {
    return new Setting<>(value);
  }

  <V> Setting<T> with(@Nullable V option, BiFunction<T, V, T> change) {
    return option == null ? this : of(change.apply(value, option));
  }
}
