package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.channel.Channel;
import twolayer.channel.GaussianChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.math.RandomStreams;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

/** Sum-product under noise and fading, against enumeration and closed forms. */
class NoisyDecodingTest {
  private static final Design FOUR_USERS =
      Design.of(4, 0, "0.5 x + 0.5 x^2", LdpcEnsemble.regular(3, 6));

  @Property(seed = "1", tries = 200)
  void theTimeNodeEqualsEnumeration(@ForAll long seed) {
    RandomGenerator random = RandomStreams.of(seed);
    GaussianChannel channel = GaussianChannel.atEbN0(random.nextDouble(-10, 6));
    double[] others = random.doubles(random.nextInt(10)).toArray();
    double y = random.nextDouble(-1, 1) * (others.length + 1);
    double[] weights = new double[2];
    for (int pattern = 0; pattern < 2 << others.length; pattern++) {
      double x = others.length + 1 - 2 * Integer.bitCount(pattern);
      double weight = Math.exp(-Math.pow((y - x) / channel.sigma(), 2) / 2);
      for (int bit = 0; bit < others.length; bit++) {
        weight *= (pattern >> bit & 2) == 0 ? 1 - others[bit] : others[bit];
      }
      weights[pattern & 1] += weight;
    }
    assertEquals(
        weights[1] / (weights[0] + weights[1]), SoftTimeNode.message(channel, y, others), 1e-7);
  }

  /** One slot is a tree, on which sum-product gives the exact posteriors. */
  @Property(seed = "1", tries = 50)
  void aFadingSlotEqualsEnumeration(@ForAll long seed) {
    RandomGenerator random = RandomStreams.of(seed);
    int users = random.nextInt(1, 9);
    GaussianChannel channel = GaussianChannel.atEbN0(3).withRayleighFading();
    Design design = Design.of(users, 0, "x", OuterCode.none()).withChannel(channel);
    Frame frame = Scheme.of(design, 1, OuterCode.none().build(1, 1)).send(seed);
    Observation seen = frame.observation();
    double[] ones = new double[users];
    double all = 0;
    for (int pattern = 0; pattern < 1 << users; pattern++) {
      double noise = seen.value(0);
      for (int user = 0; user < users; user++) {
        noise -= seen.gain(user) * (1 - 2 * (pattern >> user & 1));
      }
      double weight = Math.exp(-Math.pow(noise / channel.sigma(), 2) / 2);
      all += weight;
      for (int user = 0; user < users; user++) {
        ones[user] += (pattern >> user & 1) * weight;
      }
    }
    double[] beliefs = SumProductDecoder.create().beliefs(frame.graph(), seen).get(1);
    DecodedFrame fast = SumProductDecoder.create().receive(frame.graph(), seen);
    for (int user = 0; user < users; user++) {
      assertEquals(ones[user] / all, beliefs[user], 1e-5);
      assertEquals(ones[user] / all > 0.5 ? 1 : 0, fast.codeword(user)[0]);
    }
  }

  /**
   * Three faint bits are hardly more than noise to eight strong ones, and are told next to nothing.
   */
  @Property(seed = "1", tries = 30)
  void aCrowdedSlotTriesItsStrongestBitsAndComesCloseToEnumeration(@ForAll long seed) {
    RandomGenerator random = RandomStreams.of(seed);
    User user = User.of(OuterCode.none().build(1, 1), new int[][] {{0}});
    List<User> users =
        IntStream.range(0, 11)
            .mapToObj(index -> user.withGain(random.nextDouble(0.5, 2) / (index % 4 == 1 ? 50 : 1)))
            .toList();
    DecodingGraph graph = DecodingGraph.of(1, users);
    Observation seen = graph.send(GaussianChannel.atEbN0(12), seed).observation();
    double[] exact = TextbookSumProduct.posteriors(graph, seen, 1);
    SumProductDecoder decoder = SumProductDecoder.create();
    assertArrayEquals(exact, decoder.withEnumeratedBits(11).beliefs(graph, seen).get(1), 1e-5);
    double[] crowded = decoder.beliefs(graph, seen).get(1);
    for (int bit = 0; bit < exact.length; bit++) {
      assertEquals(exact[bit], crowded[bit], bit % 4 == 1 ? 0.06 : 1e-3);
    }
  }

  /** Q(√(2 Eb/N0)), whatever the repetition, and under fading (1 − √(γ / (1 + γ))) / 2. */
  @ParameterizedTest
  @CsvSource({"x, 4, false, 0.0125008", "x^3, 4, false, 0.0125008", "x^2, 10, true, 0.0232687"})
  void aLoneUserWithoutACodeLosesWhatTheTextbookSays(
      String repetition, double ebn0, boolean fades, double loss) {
    GaussianChannel noise = GaussianChannel.atEbN0(ebn0);
    Design design =
        Design.of(1, 0, repetition, OuterCode.none())
            .withChannel(fades ? noise.withRayleighFading() : noise);

    SimulationResult result = Simulation.of(design, 0.25).withLength(20).withFrames(10_000).run();

    // Four standard errors: a frame's loss has a variance of at most 0.005 here.
    assertEquals(loss, result.lostBitFraction().value(), fades ? 0.003 : 0.001);
  }

  /** A separate simulator failed about 65% and 2% of these frames. */
  @ParameterizedTest
  @CsvSource({"3.5, 0.45, 0.85", "4.0, 0, 0.1"})
  void fourUsersFailAsInASeparateSimulator(double ebn0, double least, double most) {
    double failed =
        Simulation.of(FOUR_USERS.withChannel(GaussianChannel.atEbN0(ebn0)), 0.2)
            .withLength(2_000)
            .withFrames(96)
            .withFramesPerGraph(16)
            .withReceiver(SumProductDecoder.create().withIterations(100))
            .run()
            .frameErrorRate()
            .value();
    assertTrue(least <= failed && failed <= most, failed + " failed");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-10, 10, 60})
  void beliefsStayNumbersAtAnyNoise(double ebn0) {
    GaussianChannel noise = GaussianChannel.atEbN0(ebn0);
    for (Channel channel : List.of(noise, noise.withRayleighFading())) {
      Design design = FOUR_USERS.withUsers(12).withChannel(channel);
      Frame frame = Scheme.of(design, 0.3, design.outer().build(60, 1)).send(1);
      for (double[] ones : SumProductDecoder.create().beliefs(frame.graph(), frame.observation())) {
        assertTrue(Arrays.stream(ones).allMatch(one -> one >= 0 && one <= 1));
      }
    }
  }

  @Test
  void whatHasNoMeaningIsRefusedWithARemedy() {
    Design noisy = FOUR_USERS.withChannel(GaussianChannel.atEbN0(3));
    Frame frame = Scheme.of(noisy, 0.2, noisy.outer().build(60, 1)).send(1);
    assertRefused(frame::received, "sum-product");
    assertRefused(
        () -> ErasureDecoder.create().receive(frame.graph(), frame.observation()), "sum-product");
    assertRefused(
        () ->
            RoundingReceiver.withDoubt(0.1)
                .forDesign(noisy.withChannel(GaussianChannel.atEbN0(3).withRayleighFading())),
        "sum-product");
  }

  /** For one bit, the likelier value is wrong with the probability 1 / (1 + exp(2 |y| / σ²)). */
  @Test
  void roundingErasesWhatIsInDoubt() {
    GaussianChannel channel = GaussianChannel.atEbN0(0);
    Design design = Design.of(1, 0, "x", OuterCode.none()).withChannel(channel);
    DecodingGraph graph = Scheme.of(design, 1, OuterCode.none().build(4, 1)).graph(1);
    double edge = Math.log(99) / 4;
    Observation seen =
        Observation.of(channel, new double[] {1.01 * edge, 0.99 * edge, -1.01 * edge, Double.NaN});
    assertArrayEquals(
        new int[] {0, -1, 1, -1}, RoundingReceiver.withDoubt(0.01).rounded(graph, seen));
  }
}
