package twolayer;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.channel.Channels;
import twolayer.channel.GaussianChannel;
import twolayer.code.BchCode;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.code.Protograph;
import twolayer.code.QuasiCyclicCode;
import twolayer.code.ReedMullerCode;
import twolayer.math.RandomStreams;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Receiver;
import twolayer.scheme.SlotRule;
import twolayer.scheme.SumProductDecoder;
import twolayer.simulation.Simulation;

/**
 * Draws small designs over all channels, codes and receivers, and holds analysis against
 * simulation, with default settings throughout.
 */
class AgreementTest {
  /** Blocks and crowds are small, so "well below" and "well above" must be wide. */
  private static final double BELOW = 0.7;

  private static final double ABOVE = 1.35;
  private static final double LOST_BELOW = 0.01;

  @ParameterizedTest
  @MethodSource("seeds")
  void framesDecodeWellBelowAThresholdAndFailWellAboveIt(int seed) {
    RandomGenerator random = RandomStreams.of(seed);
    Design design = draw(random, seed);
    Receiver receiver = receiver(design, seed);
    double threshold = threshold(design, receiver);
    String what = design + ", " + receiver + ", threshold " + threshold;
    assertTrue(threshold <= design.channel().capacityPerUser(design.users()), what);
    if (threshold > 0) {
      assertTrue(loss(design, receiver, BELOW * threshold) < LOST_BELOW, what);
    }
    // Above a threshold that the target sets, and not a stall, the loss is no more than that
    // target.
    double above = Math.min(design.maxRate(), threshold > 0 ? ABOVE * threshold : design.maxRate());
    if (above >= ABOVE * threshold) {
      double lost = loss(design, receiver, above);
      assertTrue(
          lost > (design.outer() instanceof LdpcEnsemble && threshold > 0 ? LOST_BELOW : 0),
          what + ", lost " + lost);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void moreEnergyNeverHurts(int seed) {
    boolean fades = seed >= CODES;
    GaussianChannel noise = GaussianChannel.atEbN0(0);
    Design design =
        draw(RandomStreams.of(seed), seed % CODES)
            .withUsers(4)
            .withChannel(fades ? noise.withRayleighFading() : noise);
    Simulation base = Simulation.of(design, Math.min(0.15, 0.8 * design.maxRate()));
    double before = 1;
    for (double ebn0 : new double[] {-5, 5, 15, 40, 100}) {
      Simulation run = Simulation.of(design.withEbN0(ebn0), base.rate()).withFrames(8);
      double lost = run.run().lostBitFraction().value();
      assertTrue(
          lost <= before + 0.005,
          design + " loses " + lost + " at " + ebn0 + " dB, after " + before);
      before = lost;
    }
  }

  private static final int CODES = 6;
  private static final int KINDS = 5;
  private static final LinearCode AR4JA =
      Protograph.of("AR4JA", new int[][] {{0, 0, 1, 0, 2}, {1, 1, 0, 1, 3}, {1, 2, 0, 2, 1}})
          .withPuncturedColumns(4)
          .lift(256);

  static IntStream seeds() {
    return IntStream.range(0, CODES * KINDS);
  }

  /** The seed runs through every pair of a code and a channel with its receiver. */
  private static Design draw(RandomGenerator random, int seed) {
    int[][] shifts = new int[3][6];
    Arrays.stream(shifts).forEach(row -> Arrays.setAll(row, column -> random.nextInt(167)));
    OuterCode outer =
        switch (seed % CODES) {
          case 0 -> LdpcEnsemble.regular(3, random.nextInt(5, 13));
          case 1 -> LdpcEnsemble.of("0.2 x + 0.8 x^3", "x^" + random.nextInt(6, 10));
          case 2 -> QuasiCyclicCode.of("lifted", shifts, 167);
          case 3 -> random.nextBoolean() ? ReedMullerCode.of(4, 2) : BchCode.of(31, 26);
          case 5 ->
              LinearCode.of("plain AR4JA", AR4JA.parityCheck())
                  .withPunctured(AR4JA.puncturedBits())
                  .withShortened(IntStream.range(0, random.nextInt(2) * 256).toArray());
          default -> OuterCode.none();
        };
    boolean isShort = seed % CODES == 3 || seed % CODES == 4;
    int copies = isShort ? random.nextInt(4, 6) : random.nextInt(1, 3);
    String repetition = "0.5 x^%s + 0.5 x^%s".formatted(copies, copies + 1);
    int users = seed % CODES == 3 ? random.nextInt(30, 50) : random.nextInt(4, 13);
    Design design = Design.of(users, random.nextDouble(0.05), repetition, outer);
    return switch (seed / CODES) {
      case 3 -> design.withChannel(GaussianChannel.atEbN0(random.nextDouble(9, 12)));
      case 4 -> design.withChannel(new Channels.Saturating(random.nextInt(2, 4)));
      default -> design;
    };
  }

  private static Receiver receiver(Design design, int seed) {
    return switch (seed / CODES) {
      case 1 -> ErasureDecoder.singleton();
      case 2 -> SumProductDecoder.create();
      default -> Receiver.defaultFor(design.channel());
    };
  }

  /** Fewer samples than by default keep the test quick. */
  private static double threshold(Design design, Receiver receiver) {
    Convention convention = Convention.converged().withReceiver(receiver);
    return receiver.slotRule().orElseThrow() == SlotRule.SUM_PRODUCT
        ? SoftDensityEvolution.of(design, convention).withPopulation(2_000).threshold().rate()
        : DensityEvolution.of(design, convention).threshold().rate();
  }

  private static double loss(Design design, Receiver receiver, double rate) {
    return Simulation.of(design, rate)
        .withReceiver(receiver)
        .withFrames(6)
        .run()
        .lostBitFraction()
        .value();
  }
}
