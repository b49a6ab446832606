package twolayer.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twolayer.analysis.Convention;
import twolayer.analysis.DensityEvolution;
import twolayer.analysis.ErrorFloor;
import twolayer.analysis.Recursion;
import twolayer.code.LdpcEnsemble;
import twolayer.code.ProfileKind;
import twolayer.code.ReedMullerCode;
import twolayer.io.Alist;
import twolayer.io.DesignFile;
import twolayer.math.BinaryMatrix;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.simulation.Simulation;
import twolayer.simulation.SimulationResult;

class CommandsTest {
  static final String LDPC = "notebooks/designs/table-2-erasure-0.1.toml";
  private static final String SHORT = "notebooks/designs/table-3-users-31.toml";

  @TempDir Path folder;

  /** The expected values come from a separate implementation in Python and C. */
  @Test
  void thresholdGivesTheReferenceValues() {
    Invocation run = Invocation.of("threshold " + LDPC);
    assertTrue(run.out().startsWith("users,erasure,outer_rate,threshold,capacity,"));
    assertEquals(0.813471, run.number("outer_rate"), 1e-6);
    assertEquals(0.239091, run.number("threshold"), 1e-6);
    assertEquals(0.314568, run.number("capacity"), 1e-6);
    assertEquals(
        0.23278, Invocation.of("threshold %s --iterations 50", LDPC).number("threshold"), 1e-5);
    assertEquals(
        0.04658, Invocation.of("threshold %s --profile linear", SHORT).number("threshold"), 1e-5);
  }

  /** The (3,6) code has the published threshold σ = 0.881, and antipodal inputs need 0.1871 dB. */
  @Test
  void thresholdInNoiseEndsItsRowWithDecibels() throws IOException {
    Path file = folder.resolve("regular.toml");
    DesignFile.write(file, Design.of(1, 0, "x", LdpcEnsemble.regular(3, 6)));
    Invocation run =
        Invocation.of("threshold %s --channel gaussian --rate 0.5 --population 5000", file);
    assertEquals(-20 * Math.log10(0.881), run.number("ebn0_threshold"), 0.1);
    assertEquals(0.1871, run.number("ebn0_limit"), 1e-4);
    assertTrue(run.out().contains(",method,ebn0_threshold,ebn0_limit,"), run::out);
  }

  @Test
  void thresholdPassesOnItsConventionAndSaysIt() {
    Convention convention =
        Convention.converged()
            .withTarget(0.003)
            .withProfile(ProfileKind.STEP)
            .withRecursion(Recursion.GRAPH);
    Invocation run =
        Invocation.of("threshold %s --target 3e-3 --profile step --recursion graph", SHORT);
    assertEquals(
        DensityEvolution.of(DesignFile.read(SHORT), convention).threshold().rate(),
        run.number("threshold"));
    assertTrue(run.out().contains("step profile") && run.err().contains("target 0.003"));
  }

  @Test
  void listsMakeASweep() {
    Invocation run = Invocation.of("threshold %s --users 7,2 --erasure 0,1", LDPC);
    assertEquals(List.of("7", "7", "2", "2"), run.column("users"));
    assertEquals(List.of("0.0", "1.0", "0.0", "1.0"), run.column("erasure"));
    assertEquals("0.0", run.column("threshold").get(1));
    assertTrue(run.err().contains("for a tenth, write 0.1"));
  }

  @Test
  void thresholdTellsTheMostUsersAtARate() {
    Invocation run = Invocation.of("threshold %s --rate 0.239,0.24", LDPC);
    assertEquals(List.of("7", "6"), run.column("user_threshold"));
  }

  @Test
  void simulateGivesWhatTheLibraryDoes() {
    Invocation run =
        Invocation.of(
            "simulate %s --rate 0.22 --frames 1e3 --length 400 --seed 5 --stop-at-failures 9"
                + " --frames-per-graph 2 --iterations 20 --threads 2",
            LDPC);
    SimulationResult result =
        Simulation.of(DesignFile.read(LDPC), 0.22)
            .withLength(400)
            .withSeed(5)
            .withStopAtFailures(9)
            .withFramesPerGraph(2)
            .withReceiver(ErasureDecoder.create().withIterations(20))
            .run();
    assertTrue(
        run.out()
            .startsWith(
                "users,erasure,length,dimension,slots,rate,seed,frames,failed_frames,"
                    + "frame_error_rate,lost_bit_fraction,"));
    assertEquals(result.frames(), (long) run.number("frames"));
    assertEquals(result.lostBitFraction().value(), run.number("lost_bit_fraction"));
    assertEquals(result.frameErrorRate().upper(), run.number("frame_error_rate_upper"));
    assertEquals(result.lostPacketFraction().lower(), run.number("lost_packet_fraction_lower"));
    assertEquals(run.number("dimension") / run.number("slots"), run.number("rate"));
    assertEquals(List.of("failures"), run.column("stop_reason"));
    assertTrue(run.err().contains("note: girth"));
  }

  @Test
  void theSoftDecoderGoesPastThePapersDecoder() {
    String simulate = "simulate %s --rate 0.245 --length 2000 --frames 4 --decoder %s";
    assertTrue(Invocation.of(simulate, LDPC, "erasure").number("lost_bit_fraction") > 0.5);
    assertTrue(Invocation.of(simulate, LDPC, "sum-product").number("lost_bit_fraction") < 0.01);
    Invocation run = Invocation.of("threshold %s --decoder sum-product --population 1000", LDPC);
    assertTrue(run.number("threshold") > 0.25, run.out());
  }

  @Test
  void aCheckpointChangesNoRow() {
    String sweep = "simulate %s --users 6,7 --rate 0.2,0.23 --length 400 --frames %s";
    Path file = folder.resolve("a checkpoint");
    assertEquals(
        4, Invocation.of(sweep + " --checkpoint %s", LDPC, 70, file).column("rate").size());
    assertEquals(
        Invocation.of(sweep, LDPC, 150),
        Invocation.of(sweep + " --checkpoint %s", LDPC, 150, file));
  }

  @Test
  void optimizeWritesADesignThatItsOwnCommentsDescribe() throws IOException {
    Path file = folder.resolve("best design.toml");
    Invocation run =
        Invocation.of(
            "optimize --erasure 0.1 --output %s --max-degree-two 0.3 --mean-load 4 --outage 0.1"
                + " --max-repetition 8 --threads 1 --seed 3",
            file);
    assertEquals(run.out(), Files.readString(file));
    Design design = DesignFile.read(file);
    assertEquals(7, design.users()); // Pr[N > 6] = 0.111 and Pr[N > 7] = 0.051
    assertTrue(((LdpcEnsemble) design.outer()).lambda().fraction(2) <= 0.3 + 1e-12);
    assertTrue(design.repetition().maxDegree() <= 8);
    List<String> lines = run.out().lines().toList();
    double stated = Double.parseDouble(lines.get(0).split("[ ,]", -1)[2]);
    assertEquals(stated + 5e-7, Invocation.of("threshold %s", file).number("threshold"), 5e-7);
    assertEquals(run.out(), Invocation.of(lines.get(2).split("\\./run ", 2)[1]).out());
  }

  @Test
  void optimizeTakesShortCodes() {
    Invocation run =
        Invocation.of("optimize --users 7 --erasure 0.1 --family reed-muller --max-m 4 --starts 1");
    assertTrue(run.out().contains("reed-muller = { m = 4, r = 3 }"), run.toString());
  }

  @Test
  void optimizeForTheSoftDecoderKeepsItsErrorFloor() {
    Path file = folder.resolve("d");
    Invocation run =
        Invocation.of(
            "optimize --users 3 --erasure 0.1 --decoder sum-product --error-floor 0.001 --max-degree 6"
                + " --starts 1 --output %s",
            file);
    assertTrue(run.out().contains("(sum-product decoder"), run.toString());
    assertTrue(ErrorFloor.frameErrorRate(DesignFile.read(file)) <= 0.001);
  }

  @Test
  void optimizeDesignsForALengthAndSaysHowToMeasureItAgain() {
    Path file = folder.resolve("d");
    Invocation run =
        Invocation.of(
            "optimize --users 3 --erasure 0.1 --length 200 --frame-error-rate 0.1 --candidates 2"
                + " --frames 1000 --output %s",
            file);
    assertEquals(0, run.status(), run.err());
    List<String> lines = run.out().lines().toList();
    Invocation again =
        Invocation.of(lines.get(1).split("\\./run ", 2)[1].replace("DESIGN", "%s"), file);
    assertTrue(lines.get(0).contains(": " + again.column("failed_frames").get(0) + " of 1,000"));
    assertTrue(again.number("frame_error_rate_upper") <= 0.1);
  }

  @Test
  void codeDescribesAMatrix() {
    Path file = folder.resolve("h");
    Alist.write(file, BinaryMatrix.parse("110/011/101"));
    assertEquals(
        new Invocation(0, "length,checks,ones,rank,dimension,girth\n3,3,6,2,1,6\n", ""),
        Invocation.of("code %s", file));
    Alist.write(file, BinaryMatrix.parse("10/11/01"));
    assertTrue(Invocation.of("code %s", file).err().contains("--rows-first"));
    assertTrue(Invocation.of("code %s --rows-first", file).out().endsWith("\n3,2,4,2,1,\n"));
  }

  @Test
  void codeGivesTheProfile() {
    Path file = folder.resolve("h");
    Alist.write(file, ReedMullerCode.of(4, 2).parityCheck());
    Invocation run = Invocation.of("code --profile %s", file);
    assertTrue(run.out().startsWith("erasures,failure_probability,method"));
    assertEquals(17, run.column("erasures").size());
    assertEquals("" + 140 / 1820.0, run.column("failure_probability").get(4)); // 140 planes
    assertEquals("exact", run.column("method").get(4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"threshold", "simulate", "optimize", "code"})
  void everyCommandHasHelp(String command) {
    Invocation run = Invocation.of(command + " --help");
    assertEquals(0, run.status());
    assertTrue(run.out().startsWith("Usage: twolayer " + command));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          thresold                                                 | did you mean
          threshold                                                | DESIGN
          threshold missing.toml                                   | there is no file missing.toml
          threshold %s --frames 9                                  | --frames
          threshold %s --users 7,1001                              | between 1 and 1,000
          threshold %s --users 1,000                               | write 1000
          threshold %s --users 6,,7                                | not a whole number
          threshold %s --users 6 --users 7                         | only once
          threshold %s --erasure 0,05                              | decimal comma
          threshold %s --erasure 0,1,0,2                           | decimal comma
          threshold %s --erasure 0.1,-0.1                          | but is -0.1
          threshold %s --erasure NaN                               | not a number
          threshold %s --target 0,001                              | decimal comma
          threshold %s --profile linear                            | no erasure profile
          threshold %s --recursion papr                            | one of paper, graph
          threshold %s --rate 0.2,0.3                              | 0.25883
          threshold %s --seed 2                                    | only to --decoder sum-product
          threshold %s --decoder sum-product --recursion graph            | only to --decoder erasure
          simulate %s --frames 9                                   | --rate
          simulate %s --rate 0,1 --frames 9                        | decimal comma
          simulate %s --rate 0.2,0.3 --frames 9                    | 0.25883
          simulate %s --rate 0.2,1e-9 --frames 9                   | limit
          simulate %s --rate 0.2 --frames 0                        | at least 1
          simulate %s --rate 0.2 --frames 10.000                   | ambiguous
          simulate %s --rate 0.2 --frames 1e30                     | too large
          simulate %s --rate 0.2 --frames 9 --length 1000001       | 1,000,000
          simulate %s --rate 0.2 --frames 9 --checkpoint no/such/c | there is no folder
          optimize --erasure 0.1                                   | --users
          optimize --erasure 0.1 --users 7 --outage 0.1            | either
          optimize --erasure 0,1 --users 7                         | decimal comma
          optimize --erasure 1 --users 7                           | no rate above 0
          optimize --erasure 0.1 --users 7 --max-m 4               | only to --family reed-muller
          optimize --erasure 0.1 --users 7 --generations 4         | differential-evolution
          optimize --erasure 0.1 --users 7 --output no/such/d      | there is no folder
          optimize --erasure 0.1 --users 7 --length 500            | --frame-error-rate
          optimize --erasure 0.1 --users 7 --error-floor 0.1 --family golay | only to --family ldpc
          optimize --erasure 0 --users 7 --decoder sum-product --family none | LDPC
          code %s                                                  | unknown kind
          code %s --method step                                    | --profile
          """)
  void badInputExitsWithTwoAndOneMessageBeforeAnyRow(String command, String cause) {
    Invocation run = Invocation.of(command, LDPC);
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().matches("error: .*\n") && run.err().contains(cause), run.err());
  }
}
