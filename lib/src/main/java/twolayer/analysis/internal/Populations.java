package twolayer.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import twolayer.analysis.SoftIteration;
import twolayer.analysis.internal.EdgeTypes.Kind;
import twolayer.analysis.internal.NodeSamples.Batch;
import twolayer.channel.Channel;
import twolayer.code.Decoding;
import twolayer.code.LinearCode;
import twolayer.internal.Checks;
import twolayer.internal.Rounding;
import twolayer.internal.belief.Lanes;
import twolayer.internal.belief.Odds;
import twolayer.math.RandomStreams;
import twolayer.scheme.Design;

/**
 * Density evolution on any channel without fading, with the sum-product decoder's own rules.
 *
 * <p>A population of bits, in the design's exact proportions, holds a message on each edge. Half of
 * the bits are 1, and a slot's edge has the value of its bit as its type, so a channel need not
 * treat 0 and 1 alike. A check does, so it sees every bit as 0: its messages are the odds Pr[wrong
 * value] / Pr[sent value]. Noise is drawn afresh in every iteration. A block decoder takes the
 * place of the checks.
 */
public final class Populations {
  private static final int BYTES_PER_EDGE = 64;

  /** The checks have several edges for each bit, so a part of them shows their uncertainty. */
  private static final int STRIDE = 7;

  /** A lean of up to this many standard deviations is left alone, which keeps ties exact. */
  private static final int CHANCE = 4;

  /** A base matrix gets at least this many bits for each column. */
  private static final int LEAST_PER_KIND = 500;

  /** Slots with so many bits, so many of which are 1. An erased slot tells nothing. */
  private record SlotKind(int nodes, int degree, int ones, boolean erased) {}

  private final Channel channel;
  private final RandomGenerator random;

  /** Bit i, whose value is i mod 2, has the edges start[i] to start[i + 1] - 1. */
  private final int[] checkStart;

  private final int[] slotStart;
  private final List<SlotKind> slotKinds;
  private final Samples checks;
  private final NodeSamples slots;

  private final float[] bitToCheck;
  private final float[] checkToBit;
  private final float[] bitToTime;
  private final float[] timeToBit;

  /** For each bit, the product of its checks' messages, and that of its slots'. */
  private final double[] fromChecks;

  private final double[] fromSlots;
  private final double[] logs;
  private int iterations;

  /** Starts with about {@code size} bits, for an occupancy q. */
  public Populations(Lanes lanes, Design design, double occupancy, int size, long seed) {
    channel = design.channel();
    random = RandomStreams.of(seed);
    EdgeTypes types =
        design.decoding() == Decoding.PEELING ? EdgeTypes.of(design.outer()) : EdgeTypes.ofBlocks();
    int bits = types.count() > 1 ? Math.max(size, LEAST_PER_KIND * types.bits().size()) : size;
    double edges =
        design.repetition().meanDegree()
            + types.bits().stream().mapToDouble(kind -> kind.share() * kind.types().size()).sum();
    Checks.fitsInMemory("a population of " + size, BYTES_PER_EDGE * edges * bits);
    checkStart = new int[bits + 1];
    slotStart = new int[bits + 1];
    IntStream.Builder checkTypes = IntStream.builder();
    IntStream.Builder slotTypes = IntStream.builder();
    int bit = 0;
    int[] counts =
        Rounding.apportion(types.bits().stream().mapToDouble(Kind::share).toArray(), bits);
    for (int index = 0; index < counts.length; index++) {
      Kind kind = types.bits().get(index);
      int count = counts[index];
      for (int copies :
          kind.punctured() || count == 0 ? new int[count] : design.repetition().degreesOf(count)) {
        kind.types().forEach(checkTypes::add);
        for (int copy = 0; copy < copies; copy++) {
          slotTypes.add(bit % 2);
        }
        checkStart[bit + 1] = checkStart[bit] + kind.types().size();
        slotStart[bit + 1] = slotStart[bit] + copies;
        bit++;
      }
    }
    List<Batch> checkBatches =
        types.checks().stream()
            .map(kind -> new Batch((int) Math.round(kind.share() * bits), kind.types()))
            .toList();
    checks =
        design.decoding() != Decoding.PEELING && design.outer() instanceof LinearCode code
            ? new WordSamples(code, design.softDecoder(code), bits)
            : new NodeSamples(
                lanes, false, checkBatches, types.count(), checkTypes.build().toArray(), random);
    slotKinds = slotKinds(design, occupancy, slotStart[bits]);
    slots =
        new NodeSamples(
            lanes,
            true,
            slotKinds.stream().map(Populations::batch).toList(),
            2,
            slotTypes.build().toArray(),
            random);
    bitToCheck = new float[checkStart[bits]];
    bitToTime = new float[slotStart[bits]];
    Arrays.fill(bitToCheck, 1);
    Arrays.fill(bitToTime, 1);
    checkToBit = bitToCheck.clone();
    timeToBit = bitToTime.clone();
    fromChecks = new double[bits];
    Arrays.fill(fromChecks, 1);
    fromSlots = fromChecks.clone();
    logs = new double[design.users() + 1];
  }

  /** Lets the checks answer, and then the slots. */
  public SoftIteration iterate() {
    speak(checkStart, checkToBit, bitToCheck, /* asSent= */ false);
    checks.answer(bitToCheck, checkToBit, random);
    multiply(checkStart, checkToBit, fromChecks);
    speak(slotStart, timeToBit, bitToTime, /* asSent= */ true);
    removeBias();
    drawOutputs();
    slots.answer(bitToTime, timeToBit, random);
    multiply(slotStart, timeToBit, fromSlots);
    return new SoftIteration(
        iterations++,
        uncertainty(bitToCheck, STRIDE),
        uncertainty(checkToBit, STRIDE),
        uncertainty(bitToTime, 1),
        uncertainty(timeToBit, 1));
  }

  /** Returns the fraction of bits that all their messages leave undecided or decide wrongly. */
  public double loss() {
    if (checks instanceof WordSamples words) {
      speak(checkStart, checkToBit, bitToCheck, /* asSent= */ false);
      return words.loss(bitToCheck, random);
    }

    int bits = checkStart.length - 1;
    return (double) IntStream.range(0, bits).filter(bit -> wrongOdds(bit) > 1 - Lanes.TIE).count()
        / bits;
  }

  /**
   * Returns the Bhattacharyya parameter E[√(Pr[wrong] / Pr[sent])] of one copy of a bit, when all
   * other bits of its slot are known. On the adder channel it is ε.
   */
  public double bhattacharyya() {
    double sum = 0;
    double edges = 0;
    for (SlotKind kind : slotKinds) {
      for (int edge = 0; edge < kind.nodes * kind.degree; edge++, edges++) {
        double sent = channel.signal(kind.ones, kind.degree);
        double wrong =
            channel.signal(kind.ones + (edge % kind.degree < kind.ones ? -1 : 1), kind.degree);
        double y = channel.observe(sent, random);
        double logOdds = channel.logLikelihood(y, wrong) - channel.logLikelihood(y, sent);
        // 1 / cosh(L / 2) has the same mean as exp(L / 2), and far less spread.
        sum += kind.erased ? 1 : 1 / StrictMath.cosh(logOdds / 2);
      }
    }
    return sum / edges;
  }

  /** A bit multiplies its messages, but for the one from the node that it speaks to. */
  private void speak(int[] start, float[] heard, float[] said, boolean asSent) {
    for (int bit = 0; bit < start.length - 1; bit++) {
      float total = (float) (asSent && bit % 2 == 1 ? 1 / wrongOdds(bit) : wrongOdds(bit));
      for (int edge = start[bit]; edge < start[bit + 1]; edge++) {
        said[edge] = total / heard[edge];
      }
    }
  }

  /**
   * True beliefs expect as many ones as there are. A sample leans one way by chance, each slot
   * answers that with a lean the other way, and bits with many copies multiply it: unchecked, it
   * swings wider in every iteration. So a lean beyond chance is taken out, by one Newton step.
   */
  private void removeBias() {
    double excess = 0;
    double variance = 1;
    for (int bit = 0; bit < slotStart.length - 1; bit++) {
      for (int edge = slotStart[bit]; edge < slotStart[bit + 1]; edge++) {
        float zero = 1 / (1 + bitToTime[edge]);
        excess += 1 - zero - bit % 2;
        variance += zero * (1 - zero);
      }
    }
    if (Math.abs(excess) > CHANCE * Math.sqrt(variance)) {
      float factor = (float) StrictMath.exp(Math.max(-1, Math.min(1, -excess / variance)));
      for (int edge = 0; edge < bitToTime.length; edge++) {
        bitToTime[edge] *= factor;
      }
    }
  }

  private static void multiply(int[] start, float[] heard, double[] products) {
    for (int bit = 0; bit < products.length; bit++) {
      double product = 1;
      for (int edge = start[bit]; edge < start[bit + 1]; edge++) {
        product *= heard[edge];
      }
      products[bit] = product;
    }
  }

  private double wrongOdds(int bit) {
    double odds = bit % 2 == 1 ? 1 / fromSlots[bit] : fromSlots[bit];
    return Odds.limit(odds, Odds.STRONGEST) * fromChecks[bit];
  }

  private void drawOutputs() {
    for (int batch = 0; batch < slotKinds.size(); batch++) {
      SlotKind kind = slotKinds.get(batch);
      for (int node = 0; node < kind.nodes && !kind.erased; node++) {
        double observed = channel.observe(channel.signal(kind.ones, kind.degree), random);
        for (int ones = 0; ones <= kind.degree; ones++) {
          logs[ones] = channel.logLikelihood(observed, channel.signal(ones, kind.degree));
        }
        slots.setTable(batch, node, logs, kind.degree + 1);
      }
    }
  }

  /** Shares out some edges among the slots. What rounding takes from one kind goes to the next. */
  private static List<SlotKind> slotKinds(Design design, double occupancy, int edges) {
    List<SlotKind> kinds = new ArrayList<>();
    int erased = (int) Math.round(design.erasure() * edges / 2);
    kinds.add(new SlotKind(erased, 1, 0, true));
    kinds.add(new SlotKind(erased, 1, 1, true));
    BinomialDistribution others = new BinomialDistribution(null, design.users() - 1, occupancy);
    double owed = 0;
    for (int degree = 1; degree <= design.users(); degree++) {
      double share = (1 - design.erasure()) * edges * others.probability(degree - 1);
      BinomialDistribution values = new BinomialDistribution(null, degree, 0.5);
      for (int ones = 0; ones <= degree && share > 1e-3; ones++) {
        owed += share * values.probability(ones);
        int nodes = (int) Math.round(owed / degree);
        if (nodes > 0) {
          kinds.add(new SlotKind(nodes, degree, ones, false));
          owed -= (double) nodes * degree;
        }
      }
    }
    return kinds;
  }

  private static Batch batch(SlotKind kind) {
    return new Batch(
        kind.nodes,
        IntStream.range(0, kind.degree).mapToObj(bit -> bit < kind.ones ? 1 : 0).toList());
  }

  /** Returns the mean of 4 Pr[0] Pr[1] over every so many messages, or 1 if there are none. */
  private static double uncertainty(float[] ratios, int stride) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < ratios.length; i += stride, count++) {
      float zero = 1 / (1 + ratios[i]);
      sum += zero * (1 - zero);
    }
    return count == 0 ? 1 : 4 * sum / count;
  }
}
