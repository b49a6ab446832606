package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.Iteration;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.analysis.SoftIteration;
import twolayer.channel.Channel;
import twolayer.channel.GaussianChannel;
import twolayer.code.BchCode;
import twolayer.code.CyclicCode;
import twolayer.code.Decoding;
import twolayer.code.GolayCode;
import twolayer.code.LinearCode;
import twolayer.code.OuterDecoder;
import twolayer.code.ReedMullerCode;
import twolayer.math.BinaryMatrix;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;
import twolayer.simulation.Tally;

/** Short codes under sum-product, decoded as their design says. */
class BlockDecodingTest {
  private static final Receiver SOFT = SumProductDecoder.create();
  private static final LinearCode HAMMING = CyclicCode.of(7, "1 + x + x^3");

  /** A separate program's rates of the likeliest word, each from 200,000 frames. */
  @ParameterizedTest
  @CsvSource({"2, 0.0481", "3, 0.0122"})
  void golayFailsAsItsLikeliestWordDoes(double ebn0, double expected) {
    Design design =
        Design.of(1, 0, "x", GolayCode.of(24)).withChannel(GaussianChannel.atEbN0(ebn0));
    SimulationResult result = Simulation.of(design, 0.5).withFrames(4_000).run();
    assertEquals(expected, result.frameErrorRate().value(), 4 * Math.sqrt(expected / 4_000));
    assertTrue(result.notes().toString().contains(result.parameters().get("outer-decoder")));
  }

  @Test
  void aLongBchCodeLosesTheFramesThatThePapersDecoderLoses() {
    Simulation run =
        Simulation.of(Design.of(1, 0.45, "x", BchCode.of(127, 64)), 0.5).withFrames(100);
    List<Long> failed = run.run().firstFailedFrames();
    assertEquals(10, failed.size());
    assertEquals(failed, run.withReceiver(SOFT).run().firstFailedFrames());
  }

  @ParameterizedTest
  @MethodSource("twolayer.channel.Channels#all")
  void aLoneUserGetsTheLikeliestWordOrTheLikeliestBits(Channel kind) {
    Channel channel = (kind.ebn0().isPresent() ? kind.withEbN0(0) : kind).withErasure(0.2);
    Design design = Design.of(1, 0, "0.5 x + 0.5 x^2", HAMMING).withChannel(channel);
    for (int seed = 0; seed < 60; seed++) {
      Frame frame = Scheme.of(design, 0.25, HAMMING).send(seed);
      Map<List<Integer>, Double> likelihoods = likelihoods(frame);
      double most = Collections.max(likelihoods.values());
      DecodedFrame block = SOFT.receive(frame.graph(), frame.observation());
      if (block.erasedBits() == 0) {
        assertEquals(
            1, likelihoods.get(IntStream.of(block.codeword(0)).boxed().toList()) / most, 1e-4);
      } else {
        assertTrue(likelihoods.values().stream().filter(one -> one > 0.999 * most).count() > 1);
      }
      DecodingGraph bitwise =
          DecodingGraph.of(16, List.of(frame.graph().user(0).withDecoding(Decoding.BITWISE_MAP)));
      int[] bits = SOFT.receive(bitwise, frame.observation()).codeword(0);
      for (int bit = 0; bit < bits.length; bit++) {
        double lead = 0;
        for (Map.Entry<List<Integer>, Double> word : likelihoods.entrySet()) {
          lead += (2 * word.getKey().get(bit) - 1) * word.getValue() / most;
        }
        if (Math.abs(lead) > 1e-3) {
          assertEquals(lead > 0 ? 1 : 0, bits[bit]);
        }
      }
    }
  }

  @Test
  void withManyUsersItRecoversWhatThePapersDecoderDoesAndMore() {
    Design design =
        Design.of(6, 0.1, "0.4 x^3 + 0.6 x^4", ReedMullerCode.of(5, 3))
            .withDecoding(Decoding.BITWISE_MAP);
    Simulation run = Simulation.of(design, 0.22).withFrames(60);
    SimulationResult soft =
        run.withReceiver(SOFT)
            .withWatcher(
                (index, frame, decoded) -> {
                  DecodedFrame sure =
                      ErasureDecoder.create().receive(frame.graph(), frame.observation());
                  assertTrue(frame.lostBits(decoded) <= frame.lostBits(sure), "frame " + index);
                })
            .run();
    assertTrue(2 * soft.failedFrames() < run.run().failedFrames());
  }

  /**
   * Two users exchange only certain and blank messages, and one check is decoded exactly by
   * peeling.
   */
  @Test
  void sampledWordsFollowTheExactRecursionOfASingleCheck() {
    Design design = Design.of(2, 0.1, "0.5 x + 0.5 x^2", ReedMullerCode.of(3, 2));
    Convention five = Convention.converged().withIterations(5);
    Iteration exact =
        DensityEvolution.of(design.withDecoding(Decoding.PEELING), five).trace(0.5).get(4);
    SoftIteration sampled =
        SoftDensityEvolution.of(design, five).withPopulation(100_000).trace(0.5).get(4);
    assertEquals(exact.checkToBit(), sampled.checkToBit(), 0.015);
    assertEquals(exact.bitToTime(), sampled.bitToTime(), 0.015);
  }

  /** With many users a frame is large, and so it loses what density evolution says. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sampledWordsPredictRealFrames(boolean noisy) {
    Design adder = Design.of(200, 0.1, "x^2", ReedMullerCode.of(4, 2));
    Design design = noisy ? adder.withChannel(GaussianChannel.atEbN0(3)) : adder;
    double rate = (noisy ? 1.0 : 2.0) / 200;
    double real =
        Simulation.of(design, rate)
            .withReceiver(SOFT)
            .withFrames(12)
            .run()
            .lostBitFraction()
            .value();
    assertTrue(real > 0.01, "lost " + real);
    assertEquals(
        real, SoftDensityEvolution.of(design).withPopulation(10_000).loss(rate), 0.25 * real);
  }

  @Test
  void aDecoderOfOnesOwnServesErasuresAndOdds() {
    Decoding repeat =
        Decoding.of(
            "two equal bits", code -> (OuterDecoder.Soft) odds -> new double[] {odds[1], odds[0]});
    Design map =
        Design.of(3, 0.2, "x^2", LinearCode.of("twice", BinaryMatrix.parse("11")))
            .withDecoding(Decoding.BITWISE_MAP);
    for (Receiver receiver : List.of(ErasureDecoder.create(), SOFT)) {
      Function<Design, Long> lost =
          design ->
              Simulation.of(design, 0.2)
                  .withReceiver(receiver)
                  .withFrames(300)
                  .run()
                  .count(Tally.BITS);
      assertTrue(lost.apply(map) > 0);
      assertEquals(lost.apply(map), lost.apply(map.withDecoding(repeat)));
    }
  }

  @Test
  void aDecoderThatAnswersNonsenseIsRefused() {
    Design design = Design.of(1, 0.2, "x", HAMMING);
    Map<String, OuterDecoder.Soft> broken =
        Map.of(
            "all 7 bits",
            odds -> new double[1],
            "0 or more",
            odds -> Arrays.stream(odds).map(one -> -one).toArray());
    broken.forEach(
        (cause, decoder) ->
            assertRefused(
                Simulation.of(design.withDecoding(Decoding.of("mine", code -> decoder)), 0.5)
                        .withReceiver(SOFT)
                    ::run,
                cause));
  }

  /** Returns p(y | word) for each codeword of a lone user. */
  private static Map<List<Integer>, Double> likelihoods(Frame frame) {
    Observation seen = frame.observation();
    Map<List<Integer>, Double> likelihoods = new HashMap<>();
    for (int message = 0; message < 16; message++) {
      int[] word =
          HAMMING.encode(new int[] {message & 1, message >> 1 & 1, message >> 2 & 1, message >> 3});
      double log = 0;
      for (int bit = 0; bit < word.length; bit++) {
        for (int slot : frame.graph().pattern(0).slotsOf(bit)) {
          double signal = seen.gain(0) * seen.channel().symbol(word[bit]);
          log += seen.isErased(slot) ? 0 : seen.channel().logLikelihood(seen.value(slot), signal);
        }
      }
      likelihoods.put(IntStream.of(word).boxed().toList(), Math.exp(log));
    }
    return likelihoods;
  }
}
