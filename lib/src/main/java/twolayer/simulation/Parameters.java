package twolayer.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channel;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.internal.files.Point;
import twolayer.internal.files.Sha256;
import twolayer.internal.text.Keywords;
import twolayer.math.BinaryMatrix;
import twolayer.scheme.Design;
import twolayer.scheme.Receiver;
import twolayer.scheme.Scheme;
import twolayer.scheme.SlotRule;

/** Experiments as checkpoints know them. Stored files rest on these names and values. */
final class Parameters {
  static final String SEED = "seed";
  static final String LENGTH = "length";
  static final String FRAMES_PER_GRAPH = "frames-per-graph";

  static final String OUTER_DECODER = "outer-decoder";

  private Parameters() {}

  static Point of(Experiment<?> experiment) {
    Map<String, Object> values = new LinkedHashMap<>(experiment.parameters());
    values.put(SEED, experiment.plan().seed());
    values.put(FRAMES_PER_GRAPH, TrialSizes.of(experiment));
    return new Point(values);
  }

  /** Adds the receiver and, if it decodes whole words softly, the method that the code gets. */
  static void putReceiver(
      Map<String, Object> values, Receiver receiver, Design design, Supplier<LinearCode> code) {
    values.put("decoder", receiver.name());
    if (design.decoding() != Decoding.PEELING
        && receiver.slotRule().equals(Optional.of(SlotRule.SUM_PRODUCT))) {
      values.put(OUTER_DECODER, design.softDecoder(code.get()).method());
    }
  }

  /** Returns what a listing should know of a run, without building its code or its receiver. */
  static Map<String, Object> facts(Scheme scheme, Receiver receiver) {
    Map<String, Object> facts =
        new TreeMap<>(Map.of("dimension", scheme.code().dimension(), "slots", scheme.slots()));
    receiver.schedule().ifPresent(schedule -> facts.put("schedule", Keywords.of(schedule)));
    return facts;
  }

  static Map<String, Object> of(Scheme scheme) {
    Design design = scheme.design();
    Map<String, Object> values = of(design, scheme::code);
    putCode(values, scheme.code());
    values.put(LENGTH, scheme.code().length());
    values.put("slots", scheme.slots());
    return values;
  }

  /** The code is asked for only if the design has no other way to name it. */
  static Map<String, Object> of(Design design, Supplier<LinearCode> code) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("users", design.users());
    Channel channel = design.channel();
    if (!(channel instanceof AdderChannel)) {
      values.put("channel", channel.name());
      channel.ebn0().ifPresent(ebn0 -> values.put("ebn0", ebn0));
    }
    values.put("erasure", design.erasure());
    values.put("repetition", design.repetition());
    if (design.outer() instanceof LdpcEnsemble ensemble) {
      values.put("lambda", ensemble.lambda());
      values.put("rho", ensemble.rho());
      values.put("construction", Keywords.of(ensemble.construction()));
    } else if (!design.outer().equals(OuterCode.none())) {
      putCode(values, code.get());
    }
    values.put("decoding", design.decoding().name());
    return values;
  }

  private static void putCode(Map<String, Object> values, LinearCode code) {
    BinaryMatrix matrix = code.parityCheck();
    values.put(
        "matrix",
        Sha256.of(
            IntStream.range(0, matrix.rows()).mapToObj(row -> Arrays.toString(matrix.row(row)))));
    if (code.sentLength() < code.length()) {
      values.put("punctured", Sha256.of(Stream.of(Arrays.toString(code.puncturedBits()))));
    }
  }
}
