package twolayer.bench;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets two benchmark methods of a class side by side. For each combination of parameters, the
 * summary gives the ratio of the baseline's time to the contender's, and says whether it meets the
 * target. With neither bound, the ratio is only shown.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Repeatable(Comparison.List.class)
public @interface Comparison {
  /** The method expected to take longer. */
  String baseline();

  /** The method expected to take less time. */
  String contender();

  /** The lowest ratio that meets the target. */
  double atLeast() default 0;

  /** The highest ratio that meets the target, for a cost that must not grow too fast. */
  double atMost() default Double.POSITIVE_INFINITY;

  /** Holds the comparisons of a class that has several. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface List {
    Comparison[] value();
  }
}
