package twolayer.internal.files;

import java.util.Map;

/**
 * One section of a checkpoint. Names hold no "=", and nothing holds a line break.
 *
 * @param values the counts of a run, or the finished steps of a search
 * @param about what a listing needs beside these, such as the units of a loss
 */
public record Entry(Point point, Map<String, String> values, Map<String, String> about) {
  /**
   * The name in {@link #about} that is followed by a kind of loss, and gives its units in a frame.
   */
  public static final String UNITS = "units-of-";

  /** Tells whether the values are the counts of a run. */
  public boolean isRun() {
    return values.containsKey("frames");
  }
}
