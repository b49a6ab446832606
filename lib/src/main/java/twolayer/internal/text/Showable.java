package twolayer.internal.text;

import java.util.Map;

/** A value that knows how a notebook should show it. */
public interface Showable {
  /**
   * Returns the value in one or more forms, by MIME type: a string for {@code text/plain} and
   * {@code text/html}, and maps, lists and strings for a JSON type.
   */
  Map<String, Object> forms();
}
