package twolayer.scheme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.analysis.Convention;
import twolayer.analysis.SoftDensityEvolution;
import twolayer.channel.GaussianChannel;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.internal.belief.Lanes;
import twolayer.simulation.Simulation;

class SumProductDecoderTest {
  private static final Design DESIGN =
      Design.of(
          7,
          0.1,
          "0.6 x + 0.4 x^2",
          LdpcEnsemble.of("0.2 x + 0.5 x^2 + 0.3 x^7", "0.5 x^2 + 0.5 x^13"));

  /** Frames on which the two differ are a fair coin's tosses if neither is worse. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void failsNoMoreFramesThanItsTextbookTwin(boolean noisy) {
    Design adder = Design.of(4, 0.1, "0.6 x + 0.4 x^2", LdpcEnsemble.regular(3, 6));
    Design design = noisy ? adder.withChannel(GaussianChannel.atEbN0(4.5)) : adder;
    Simulation run = Simulation.of(design, noisy ? 0.2 : 0.29).withLength(48).withFrames(96);
    int[] failures = new int[4]; // by 2 · the twin failed + sum-product failed
    run.withReceiver(SumProductDecoder.create())
        .withWatcher(
            (index, frame, fast) -> {
              DecodedFrame slow =
                  new TextbookSumProduct().receive(frame.graph(), frame.observation());
              failures[(frame.lostBits(slow) > 0 ? 2 : 0) + (frame.lostBits(fast) > 0 ? 1 : 0)]++;
            })
        .run();
    String counts = Arrays.toString(failures);
    assertTrue(
        failures[0] > 10 && failures[3] > 10, "the frames are not near the limit: " + counts);
    assertTrue(failures[1] - failures[2] <= 3 * Math.sqrt(failures[1] + failures[2]), counts);
  }

  /** On these frames a short cycle talks itself into odds of 10¹² for a wrong value. */
  @ParameterizedTest
  @ValueSource(longs = {594, 1538})
  void aBitThatIsSureOfTheWrongValueIsTalkedOutOfIt(long seed) {
    Design design = Design.of(7, 0.1, "0.6 x^2 + 0.4 x^5", OuterCode.none());
    Frame frame = Scheme.of(design, 0.25, design.outer().build(6, 1)).send(seed);
    assertEquals(
        0, frame.lostBits(SumProductDecoder.create().decode(frame.graph(), frame.received())));
  }

  /** The last JVM starts as the runnable jar does, without the module. */
  @ParameterizedTest
  @CsvSource({
    "-Dno.vectors, false",
    "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=16, true",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED -XX:MaxVectorSize=32, true"
  })
  void everyWidthGivesTheSameResults(String options, boolean vectors) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    Process child =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(vectors + " " + Probe.results(), printed);
  }

  /** Prints whether its JVM has vectors, and every decision and iteration count of some frames. */
  static final class Probe {
    public static void main(String[] arguments) {
      System.out.print((Lanes.widest().width() > 1) + " " + results());
    }

    static String results() {
      StringBuilder text = new StringBuilder();
      GaussianChannel noise = GaussianChannel.atEbN0(7);
      Design four = Design.of(4, 0.3, "x", LdpcEnsemble.regular(3, 6));
      Design fading = four.withChannel(noise.withRayleighFading());
      for (Design design : List.of(four, four.withChannel(noise), fading, fading.withUsers(12))) {
        FrameBatch batch = Scheme.of(design, 0.3, design.outer().build(48, 1)).sendBatch(1, 0, 20);
        String[] frames = new String[batch.frames()];
        SumProductDecoder.create()
            .receiveAll(
                batch.graph(),
                batch.observations(),
                (decoded, lane) ->
                    frames[lane] = decoded.iterations() + ":" + Arrays.hashCode(decoded.nodes));
        text.append(Arrays.toString(frames));
      }
      return text.append(
              Double.toHexString(
                  SoftDensityEvolution.of(
                          DESIGN.withChannel(noise), Convention.converged().withIterations(3))
                      .withPopulation(1_000)
                      .trace(0.2)
                      .get(2)
                      .bitToTime()))
          .toString();
    }
  }
}
