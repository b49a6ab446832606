package twolayer.simulation;

import java.util.Map;
import java.util.TreeMap;
import twolayer.internal.Checks;
import twolayer.internal.files.Point;

/**
 * How an experiment's frames are counted.
 *
 * @param unitsPerFrame the units that a frame has of each kind of loss, {@link Tally#FAILURES} too
 * @param facts see {@link Experiment.Trials#facts}
 */
record Layout(int framesPerTrial, Map<String, Long> unitsPerFrame, Map<String, String> facts) {
  static Layout of(Experiment<?> experiment, Experiment.Trials trials) {
    Map<String, Long> units = new TreeMap<>(trials.unitsPerFrame());
    units.put(Tally.FAILURES, 1L);
    return new Layout(
        Checks.between("frames per trial", experiment.framesPerTrial(), 1, Long.SIZE),
        units,
        new Point(trials.facts()).parameters());
  }
}
