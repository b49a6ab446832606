package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import twolayer.channel.AdderChannel;
import twolayer.channel.Channels;
import twolayer.channel.GaussianChannel;
import twolayer.code.CyclicCode;
import twolayer.code.Decoding;
import twolayer.code.GolayCode;
import twolayer.code.LdpcEnsemble;
import twolayer.code.LinearCode;
import twolayer.code.OuterCode;
import twolayer.math.BinaryMatrix;
import twolayer.math.RandomStreams;

/** Graphs from patterns and gains of one's own, whose users need not be alike. */
class OwnGraphTest {
  private static final LinearCode BIT = OuterCode.none().build(1, 1);
  private static final Receiver SOFT = SumProductDecoder.create();

  @Test
  void twoUncodedUsersSixDecibelsApartLoseWhatASeparateProgramComputed() {
    int length = 20_000;
    int[][] everySlot =
        IntStream.range(0, length).mapToObj(slot -> new int[] {slot}).toArray(int[][]::new);
    User weak = User.of(OuterCode.none().build(length, 1), everySlot);
    DecodingGraph graph =
        DecodingGraph.of(length, List.of(weak, weak.withGain(Math.pow(10, 6 / 20.0))));
    Frame frame = graph.send(GaussianChannel.atEbN0(8), 1);
    DecodedFrame decoded = SOFT.withIterations(1).receive(graph, frame.observation());
    // Four standard errors.
    assertEquals(0.018462, (double) decoded.lostBits(0, frame.codeword(0)) / length, 0.0038);
    assertEquals(0.006268, (double) decoded.lostBits(1, frame.codeword(1)) / length, 0.0022);
  }

  /** Codes of two lengths and kinds, in frames that overlap in part. */
  @Test
  void everyReceiverDecodesUsersWhoDifferAndStartLate() {
    LinearCode ldpc = LdpcEnsemble.regular(3, 6).build(60, 1);
    LinearCode other = LdpcEnsemble.regular(3, 6).build(96, 2);
    RandomGenerator random = RandomStreams.of(1);
    List<User> users = new ArrayList<>();
    for (LinearCode code : List.of(ldpc, other, GolayCode.of(24), ldpc, other)) {
      int delay = 150 * users.size();
      int[] slots = random.ints(delay, delay + 400).distinct().limit(2L * code.length()).toArray();
      int[][] pattern = new int[code.length()][];
      Arrays.setAll(pattern, bit -> Arrays.copyOfRange(slots, 2 * bit, 2 * bit + 2));
      users.add(User.of(code, pattern));
    }
    DecodingGraph graph = DecodingGraph.of(1_000, users);
    assertEquals(
        List.of(156, 2, 1), List.of(graph.firstNode(2), graph.userOf(156), graph.userOf(155)));
    Frame frame = graph.send(AdderChannel.withErasureProbability(0.1), 1);
    for (Receiver receiver :
        List.of(
            ErasureDecoder.create(),
            ErasureDecoder.singleton(),
            SOFT,
            RoundingReceiver.withDoubt(0.1))) {
      DecodedFrame decoded = receiver.receive(graph, frame.observation());
      assertTrue(decoded.isComplete() && frame.lostBits(decoded) == 0, receiver.name());
      assertArrayEquals(frame.message(2), decoded.message(2));
    }
    assertRefused(graph::code, "differ", "user(u).code()");

    Frame lossy = graph.send(AdderChannel.withErasureProbability(0.7), 1);
    DecodedFrame stalled = ErasureDecoder.create().receive(graph, lossy.observation());
    assertTrue(stalled.erasedBits() > 0);
    assertEquals(
        stalled.erasedBits(),
        StoppingSet.in(stalled, lossy.received()).stream().mapToInt(StoppingSet::size).sum());
  }

  /**
   * Two words meet in one slot, so both take their nodes in an order that gives the same messages.
   */
  @Property(seed = "1", tries = 40)
  void beliefsEqualThoseOfTheTextbookTwin(@ForAll long seed, @ForAll boolean fades) {
    RandomGenerator random = RandomStreams.of(seed);
    User parity =
        User.of(LinearCode.of("parity", BinaryMatrix.parse("111")), new int[][] {{0}, {1, 2}, {3}});
    User hamming =
        User.of(CyclicCode.of(7, "1 + x + x^3"), new int[][] {{3}, {4}, {5}, {}, {6}, {7, 8}, {9}});
    DecodingGraph graph =
        DecodingGraph.of(
            10,
            List.of(
                parity.withGain(random.nextDouble(0.5, 2)),
                hamming.withDecoding(Decoding.BITWISE_MAP)));
    GaussianChannel noise = GaussianChannel.atEbN0(random.nextDouble(-3, 3)).withErasure(0.1);
    Observation seen = graph.send(fades ? noise.withRayleighFading() : noise, seed).observation();
    List<double[]> beliefs = SumProductDecoder.create().beliefs(graph, seen);
    int iterations = beliefs.size() - 1;
    assertArrayEquals(
        TextbookSumProduct.posteriors(graph, seen, iterations), beliefs.get(iterations), 1e-4);
  }

  @Test
  void refusesWhatCannotBeSent() {
    User user = User.of(BIT, new int[][] {{0, 1}});
    DecodingGraph loud = DecodingGraph.of(2, List.of(user, user.withGain(2)));
    LinearCode punctured = LinearCode.of("parity", BinaryMatrix.parse("111")).withPunctured(0);
    assertRefused(() -> User.of(BIT, new int[][] {{0}, {1}}), "1 coded bits", "2");
    assertRefused(() -> User.of(BIT, new int[][] {{1, 1}}), "slot 1 is used twice");
    assertRefused(() -> User.of(BIT, new int[][] {{-1}}), "count from 0");
    assertRefused(() -> User.of(punctured, new int[][] {{0}, {1}, {2}}), "bit 0 is punctured");
    assertRefused(() -> user.withGain(Double.NaN), "gain");
    assertRefused(() -> DecodingGraph.of(1, List.of(user)), "slot 1", "0 to 0");
    assertRefused(() -> DecodingGraph.of(1, List.of()), "users");
    assertRefused(
        () -> loud.send(AdderChannel.withErasureProbability(0), 1), "no gains", "GaussianChannel");
  }

  @Test
  void noReceiverDropsAGain() {
    User user = User.of(BIT, new int[][] {{0}});
    DecodingGraph graph = DecodingGraph.of(1, List.of(user, user.withGain(2)));
    GaussianChannel channel = GaussianChannel.atEbN0(10);
    Observation seen = graph.send(channel, 1).observation();
    assertEquals(2, seen.gain(1));
    assertRefused(
        () -> RoundingReceiver.withDoubt(0.1).receive(graph, seen), "gains", "sum-product");
    assertRefused(
        () -> ErasureDecoder.create().decode(graph, new int[] {1}), "gains", "sum-product");
    assertRefused(
        () -> SOFT.receive(graph, Observation.of(channel, new double[] {1})), "0 gains are known");
  }

  @Test
  void aChannelThatCannotTakeBitsForNoiseRefusesACrowdedSlot() {
    User user = User.of(BIT, new int[][] {{0}});
    DecodingGraph graph =
        DecodingGraph.of(
            1, IntStream.range(0, 10).mapToObj(bit -> user.withGain(1 << bit)).toList());
    Frame frame = graph.send(new Channels.Saturating(1_024), 1);
    assertRefused(() -> SOFT.receive(graph, frame.observation()), "variance", "withEnumeratedBits");
    assertEquals(
        0,
        frame.lostBits(
            SumProductDecoder.create().withEnumeratedBits(10).receive(graph, frame.observation())));
  }
}
