package twolayer.report.internal.diagram;

import static twolayer.math.Bits.ERASED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import twolayer.code.Decoding;
import twolayer.report.internal.diagram.Sketch.Factor;
import twolayer.scheme.DecodingGraph;
import twolayer.scheme.Stepper;
import twolayer.scheme.TimeNode;

/** A run of the paper's decoder, told in pictures. */
public final class Replay {
  public record Scene(Sketch sketch, String caption) {}

  /** A step that recovered bits, with the values of all bits before and after it. */
  @SuppressWarnings("ArrayRecordComponent") // private, and never compared
  private record Step(int iteration, boolean ofSlots, int[] before, int[] after) {}

  private final DecodingGraph graph;
  private final int[] received;
  private final List<Step> steps = new ArrayList<>();

  public Replay(DecodingGraph graph, int[] received) {
    this.graph = graph;
    this.received = received;
    Stepper stepper = Stepper.start(graph, received);
    int told;
    do {
      told = steps.size();
      for (boolean ofSlots : new boolean[] {true, false}) {
        int[] before = Sketch.values(stepper.state());
        if ((ofSlots ? stepper.timeStep() : stepper.outerStep()) > 0) {
          int[] after = Sketch.values(stepper.state());
          steps.add(new Step(stepper.state().iterations(), ofSlots, before, after));
        }
      }
    } while (steps.size() > told);
  }

  /** Returns a scene for each step, in which all nodes of one kind answer at once. */
  public List<Scene> steps() {
    return steps.stream()
        .map(
            step ->
                scene(
                    step,
                    step.before(),
                    step.after(),
                    helpers(step),
                    step.ofSlots() ? "time step" : "outer step"))
        .toList();
  }

  /** Returns what arrived, and then a scene for each node that is the first to recover a bit. */
  public List<Scene> nodeByNode() {
    int[] known = new int[graph.nodes()];
    Arrays.fill(known, ERASED);
    List<Scene> scenes = new ArrayList<>();
    scenes.add(
        new Scene(
            Sketch.ofStep(graph, received, known, known),
            "The sums have arrived, and all " + known.length + " bits are unknown."));
    for (Step step : steps) {
      for (Factor helper : helpers(step)) {
        int[] next = known.clone();
        helper.members().forEach(node -> next[node] = step.after()[node]);
        if (!Arrays.equals(known, next)) {
          scenes.add(scene(step, known, next, List.of(helper), name(step, helper)));
          known = next;
        }
      }
    }
    return scenes;
  }

  private Scene scene(Step step, int[] before, int[] after, List<Factor> active, String who) {
    long recovered = unknown(before) - unknown(after);
    return new Scene(
        Sketch.ofStep(graph, received, before, after).activating(step.ofSlots(), active),
        "Iteration %s, %s: %s recovered, %s still unknown."
            .formatted(
                step.iteration(),
                who,
                recovered == 1 ? "1 bit" : recovered + " bits",
                unknown(after)));
  }

  private String name(Step step, Factor helper) {
    if (step.ofSlots()) {
      return "slot " + helper.index();
    }
    String kind = graph.decoding() == Decoding.PEELING ? "a check" : "the decoder";
    return kind + " of user " + graph.userOf(helper.members().get(0));
  }

  /** Returns the nodes that recover a bit in a step. */
  private List<Factor> helpers(Step step) {
    Sketch sketch = Sketch.ofStep(graph, received, step.before(), step.after());
    return (step.ofSlots() ? sketch.slots() : sketch.outer())
        .stream()
            .filter(node -> node.members().stream().anyMatch(n -> sketch.bits().get(n).fresh()))
            .filter(node -> answers(step, node))
            .toList();
  }

  /** Tells whether a node can answer. A slot reveals all its unknown bits or none. */
  private boolean answers(Step step, Factor node) {
    int[] inputs = node.members().stream().mapToInt(n -> step.before()[n]).sorted().toArray();
    if (step.ofSlots()) {
      int[] others = Arrays.copyOfRange(inputs, 1, inputs.length);
      return TimeNode.message(received[node.index()], others) != ERASED;
    }
    return graph.decoding() != Decoding.PEELING || unknown(inputs) == 1;
  }

  private static long unknown(int[] values) {
    return Arrays.stream(values).filter(value -> value == ERASED).count();
  }
}
