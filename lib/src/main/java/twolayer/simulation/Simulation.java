package twolayer.simulation;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import twolayer.channel.AdderChannel;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.internal.Checks;
import twolayer.math.RandomStreams;
import twolayer.scheme.Decoder;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Frame;
import twolayer.scheme.FrameBatch;
import twolayer.scheme.Receiver;
import twolayer.scheme.Scheme;
import twolayer.scheme.SumProductDecoder;

/**
 * A Monte Carlo run: random messages, really encoded, sent and decoded. One outer code serves the
 * whole run and all its users. A seed gives the same counts on any number of threads.
 *
 * <pre>{@code
 * SimulationResult result = Simulation.of(design, 0.22).withPrecision(0.2).run();
 * }</pre>
 */
public final class Simulation implements Experiment<SimulationResult> {
  private static final int DEFAULT_LENGTH = 1_000;
  private static final long CODE_STREAM = -1;

  /** Precision comes from graphs, and a receiver gains little speed from more frames on each. */
  private static final int MOST_FRAMES_PER_PRECISE_GRAPH = 16;

  private static final int BYTES_PER_NODE = 32;
  private static final int BYTES_PER_EDGE = 12;
  private static final int BYTES_PER_SLOT = 56;

  private final Design design;
  private final double rate;

  // Set only on a fresh copy, before a with-method returns it.
  private int length;
  private RunPlan plan = RunPlan.create();
  private Optional<Receiver> receiver = Optional.empty();
  private boolean singletonsOnly;
  private Optional<FrameWatcher> watcher = Optional.empty();
  private Optional<Integer> framesPerGraph = Optional.empty();

  /** Given up when memory runs short, so that a sweep's finished points hold no codes. */
  private volatile SoftReference<Scheme> built = new SoftReference<>(null);

  private volatile boolean wasBuilt;

  private Simulation(Design design, double rate) {
    this.design = design;
    this.rate = rate;
    length = design.outer().fixedLength().orElse(DEFAULT_LENGTH);
  }

  /**
   * Returns a run of 1,000 frames with seed 1, on every core. An ensemble gets length 1,000. The
   * receiver is the paper's decoder on the adder channel, and {@link SumProductDecoder} on others.
   *
   * @param rate R<sub>t</sub>, at most {@link Design#maxRate()}
   */
  public static Simulation of(Design design, double rate) {
    design.occupancy(rate);
    return new Simulation(design, rate);
  }

  /** Runs the points of a sweep in turn. An interrupt ends it and returns what was counted. */
  public static List<SimulationResult> runAll(List<Simulation> sweep) {
    return runAll(sweep, Simulation::run);
  }

  /** Runs a sweep like {@link #runAll(List)}, each point in a given way, such as resuming it. */
  public static List<SimulationResult> runAll(
      List<Simulation> sweep, Function<Simulation, SimulationResult> runner) {
    return Experiment.sweep(sweep, runner);
  }

  /** Returns this run with block length n. A code of fixed length takes no other. */
  public Simulation withLength(int length) {
    int fixed = design.outer().fixedLength().orElse(Checks.length(length));
    if (length != fixed) {
      throw Checks.refusal(
          "length must be %d for %s, but is %d", fixed, design.outer().name(), length);
    }
    return with(copy -> copy.length = length);
  }

  /** Returns this run with another seed, threads and ends, all at once. */
  public Simulation withPlan(RunPlan plan) {
    return with(copy -> copy.plan = plan);
  }

  /** Returns this run with another seed, for the code, the patterns, messages and the channel. */
  public Simulation withSeed(long seed) {
    return withPlan(plan.withSeed(seed));
  }

  /** Returns this run with a cap on the frames. */
  public Simulation withFrames(long frames) {
    return withPlan(plan.withFrames(frames));
  }

  /** Returns this run, ending early with the graph on which the failed frames reach a number. */
  public Simulation withStopAtFailures(long failures) {
    return withPlan(plan.withStopAtFailures(failures));
  }

  /**
   * Returns this run, drawing graphs until the frame error rate is known to a precision, such as
   * 0.2 for ±20%. The cap on the frames still holds, and is a million unless it is set.
   */
  public Simulation withPrecision(double precision) {
    return withPrecision(precision, Tally.FAILURES);
  }

  /** Asks a precision of {@link Tally#BITS}, {@link Tally#PACKETS} or {@link Tally#FAILURES}. */
  public Simulation withPrecision(double precision, String kind) {
    return withPlan(plan.withPrecision(precision, kind));
  }

  /** Returns this run on at most this many threads. It uses fewer if memory is short. */
  public Simulation withThreads(int threads) {
    return withPlan(plan.withThreads(threads));
  }

  /**
   * Returns this run with every frame handed to a receiver. Without this call, codes decoded by
   * peeling go through a much faster shortcut that loses the same bits as {@link ErasureDecoder}.
   *
   * <p>A receiver has its own default for the frames per graph, and so may meet other frames. To
   * look at a run as it is, use {@link #withWatcher}.
   */
  public Simulation withReceiver(Receiver receiver) {
    receiver.requireChannel(design.channel());
    return with(copy -> copy.receiver = Optional.of(receiver));
  }

  /** Returns {@link #withReceiver} for a decoder of the adder channel. */
  public Simulation withDecoder(Decoder decoder) {
    return withReceiver(decoder);
  }

  /** Returns this run with {@link ErasureDecoder#singleton()}, through the shortcut if it can. */
  public Simulation withSingletonDecoding() {
    ErasureDecoder.singleton().requireChannel(design.channel());
    return with(
        copy -> {
          copy.receiver = Optional.empty();
          copy.singletonsOnly = true;
        });
  }

  /**
   * Returns this run with each frame shown to a watcher, in order and on the calling thread. The
   * frames and the counts stay the same, but the run takes one thread and no shortcut.
   */
  public Simulation withWatcher(FrameWatcher watcher) {
    return with(copy -> copy.watcher = Optional.of(watcher));
  }

  /**
   * Returns this run with patterns drawn afresh every 1 to 64 frames. The default is {@link
   * Receiver#framesPerGraph}, and at most 16 if a precision is asked of a run without the shortcut.
   * Fewer cost speed and give tighter intervals when graphs or failures are few.
   */
  public Simulation withFramesPerGraph(int frames) {
    int checked = Checks.between("frames per graph", frames, 1, FrameBatch.MAX_FRAMES);
    return with(copy -> copy.framesPerGraph = Optional.of(checked));
  }

  /** Returns the design. */
  public Design design() {
    return design;
  }

  /** Returns the rate asked for. {@link Scheme#rate()} gives the one reached. */
  public double rate() {
    return rate;
  }

  /** Returns the block length n. */
  public int length() {
    return length;
  }

  /** Returns the seed. */
  public long seed() {
    return plan.seed();
  }

  /** Returns the receiver whose losses are counted. */
  public Receiver receiver() {
    return receiver.orElse(singletonsOnly ? ErasureDecoder.singleton() : defaultReceiver(design));
  }

  /** Returns the {@link #receiver()}, and refuses if it is not a decoder of the adder channel. */
  public Decoder decoder() {
    if (receiver() instanceof Decoder decoder) {
      return decoder;
    }
    throw Checks.refusal("\"%s\" is no Decoder; call receiver()", receiver().name());
  }

  /** Returns the number of frames that share one graph. */
  public int framesPerGraph() {
    boolean sparing = plan.precision().isPresent() && !hasShortcut();
    int usual = receiver().framesPerGraph(design, length);
    return framesPerGraph.orElse(sparing ? Math.min(usual, MOST_FRAMES_PER_PRECISE_GRAPH) : usual);
  }

  /** Builds the code and the frame that this run uses. */
  public Scheme scheme() {
    Scheme scheme = built.get();
    if (scheme != null) {
      return scheme;
    }
    // The results of an interrupted sweep must still be able to show their schemes.
    boolean interrupted = wasBuilt && Thread.interrupted();
    try {
      return build();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Sends again the frame with an index, counted from 0, exactly as the run does. */
  public Frame frame(long index) {
    int lane = (int) (Checks.frame(index) % framesPerGraph());
    return scheme().sendBatch(seed(), index / framesPerGraph(), lane + 1).frame(lane);
  }

  @Override
  public SimulationResult run() {
    return Experiment.super.run();
  }

  /**
   * Goes on from a tally, and ends with exactly the counts of an unbroken run.
   *
   * @param saved a tally from a run that differed at most in its ends and its threads
   * @param saver is handed, on this thread, each later tally from which a run can go on
   * @throws IllegalArgumentException if an unbroken run would have ended before that tally
   */
  public SimulationResult resume(Tally saved, Consumer<Tally> saver) {
    return runFrom(saved, saver::accept);
  }

  @Override
  public void requireResumable(Tally saved) {
    Run.requireResumable(
        this, saved, "the saved run at rate " + rate + " with " + design.users() + " users");
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public Map<String, Object> parameters() {
    Map<String, Object> values = Parameters.of(design, this::code);
    values.put("length", length);
    values.put("rate", rate);
    values.put("seed", seed());
    values.put("frames-per-graph", framesPerGraph());
    values.put("decoder", receiver().name());
    return values;
  }

  @Override
  public int framesPerTrial() {
    return framesPerGraph();
  }

  @Override
  public int trialsAtOnce() {
    double nodes = (double) design.users() * length;
    double slots = length * design.outerRate() / rate;
    double edges = nodes * design.repetition().meanDegree();
    double bytes = BYTES_PER_NODE * nodes + BYTES_PER_EDGE * edges + BYTES_PER_SLOT * slots;
    bytes += takesShortcut() ? 0 : receiver().bytesNeeded(design, length);
    bytes += watcher.isEmpty() ? 0 : Integer.BYTES * nodes * framesPerGraph();
    String job =
        String.format(
            Locale.ROOT,
            "a frame of %,.0f slots for %,d users at length %,d",
            slots,
            design.users(),
            length);
    int fit = Checks.fitsInMemory(job, bytes);
    return watcher.isEmpty() ? fit : 1;
  }

  /** Builds the code, since its true dimension decides whether the frame is long enough. */
  @Override
  public void requireFeasible() {
    trialsAtOnce();
    SweepCodes.keep(design.outer(), length, codeSeed(), build().code());
  }

  @Override
  public Trials prepare() {
    Scheme scheme = build();
    Engine engine =
        takesShortcut()
            ? new PackedPeeling(scheme.code().parityCheck(), singletonsOnly)
            : new ReceiverEngine(receiver(), watcher);
    return new GraphTrials(scheme, seed(), engine);
  }

  @Override
  public SimulationResult result(ExperimentResult counts) {
    return new SimulationResult(counts, this);
  }

  static Receiver defaultReceiver(Design design) {
    return isOnAdder(design) ? ErasureDecoder.create() : SumProductDecoder.create();
  }

  private static boolean isOnAdder(Design design) {
    return design.channel() instanceof AdderChannel;
  }

  private boolean hasShortcut() {
    return receiver.isEmpty() && isOnAdder(design) && design.decoding() == Decoding.PEELING;
  }

  private boolean takesShortcut() {
    return hasShortcut() && watcher.isEmpty();
  }

  private Scheme build() {
    Scheme scheme = Scheme.of(design, rate, code());
    built = new SoftReference<>(scheme);
    wasBuilt = true;
    return scheme;
  }

  private LinearCode code() {
    return SweepCodes.get(design.outer(), length, codeSeed());
  }

  private long codeSeed() {
    return RandomStreams.derive(seed(), CODE_STREAM);
  }

  private Simulation with(Consumer<Simulation> change) {
    Simulation copy = new Simulation(design, rate);
    copy.length = length;
    copy.plan = plan;
    copy.receiver = receiver;
    copy.singletonsOnly = singletonsOnly;
    copy.watcher = watcher;
    copy.framesPerGraph = framesPerGraph;
    change.accept(copy);
    return copy;
  }
}
