package twolayer.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import twolayer.internal.run.Partial;
import twolayer.internal.run.Progress;
import twolayer.io.Checkpoint;
import twolayer.math.RandomStreams;

/** The loop itself, on experiments whose counts are known. */
class ExperimentTest {
  private static final RunPlan PLAN = RunPlan.create().withThreads(1);

  /** Frames with four "parts" each. */
  private record Own(RunPlan plan, Consumer<Trial> send) implements Experiment<ExperimentResult> {
    @Override
    public Map<String, Object> parameters() {
      return Map.of();
    }

    @Override
    public Trials prepare() {
      return new Trials() {
        @Override
        public void send(Trial trial) {
          send.accept(trial);
        }

        @Override
        public Map<String, Long> unitsPerFrame() {
          return Map.of("parts", 4L);
        }
      };
    }

    @Override
    public ExperimentResult result(ExperimentResult counts) {
      return counts;
    }
  }

  private static void everyThirdFails(Trial trial) {
    trial.add("sum", trial.index());
    trial.decoded(7);
    if (trial.index() % 3 == 2) {
      trial.fail(0);
      trial.lose("parts", 1);
    }
  }

  private static Own coin(RunPlan plan) {
    return new Own(
        plan,
        trial -> {
          if (RandomStreams.of(plan.seed(), trial.index()).nextDouble() < 0.1) {
            trial.fail(0);
          }
        });
  }

  @Test
  void namedCountsAddUpAndSurviveStorage(@TempDir Path folder) {
    Own run = new Own(PLAN.withFrames(90).withThreads(3), ExperimentTest::everyThirdFails);
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("c"));
    checkpoint.run(new Own(PLAN.withFrames(20), ExperimentTest::everyThirdFails));
    String ended = checkpoint.run(run).toString();
    ExperimentResult result = checkpoint.results().get(0);
    assertEquals(ended, result.toString());
    assertEquals(30, result.failedFrames());
    assertEquals(89 * 90 / 2, result.count("sum"));
    assertEquals(1.0 / 12, result.fraction("parts").value());
    assertEquals(7, result.meanIterations().orElseThrow());
    assertEquals(
        List.of(2L, 5L, 8L, 11L, 14L, 17L, 20L, 23L, 26L, 29L), result.firstFailedFrames());
  }

  @Test
  void refusesReportsThatMakeNoSense() {
    assertRefused(new Own(PLAN, trial -> trial.fail(1))::run, "frame");
    assertRefused(new Own(PLAN, trial -> trial.lose("parts", 5))::run, "4 units", "5");
    assertRefused(new Own(PLAN, trial -> trial.lose("wheels", 1))::run, "wheels");
    assertRefused(new Own(PLAN, trial -> trial.add("frames", 1))::run, "cannot name a count");
    assertRefused(new Own(PLAN, trial -> trial.add("a = b", 1))::run, "cannot name a count");
    assertRefused(coin(PLAN.withPrecision(0.2, "wheels"))::run, "wheels", "parts");
    assertRefused(() -> PLAN.withPrecision(20, Tally.FAILURES), "0.2 for ±20%");
  }

  @Test
  void aPrecisionEndsAtTheSameFrameFromAnyTallyAndOnAnyThreads(@TempDir Path folder) {
    RunPlan plan = PLAN.withPrecision(0.2, Tally.FAILURES);

    ExperimentResult unbroken = coin(plan).run();
    assertEquals(StopReason.FAILURES, unbroken.stopReason());
    assertEquals(100, (double) unbroken.failedFrames(), 15); // 0.9 (1.96 / 0.2)², and the skew
    for (int back : new int[] {0, 1, 2, 9, 500}) {
      Checkpoint checkpoint = Checkpoint.at(folder.resolve("c" + back));
      checkpoint.run(coin(PLAN.withFrames(unbroken.frames() - back)));
      assertEquals(unbroken.frames(), checkpoint.run(coin(plan.withThreads(3))).frames());
    }
    ExperimentResult capped = coin(plan.withFrames(100)).run();
    assertTrue(capped.notes().toString().contains("cap of 100 frames"), capped.notes()::toString);
  }

  /** True 95% intervals cover in fewer than 180 of 200 runs with a probability of about 0.001. */
  @Test
  void stoppingAtAPrecisionKeepsTheCoverage() {
    int covered = 0;
    for (int seed = 0; seed < 200; seed++) {
      Own run = coin(PLAN.withSeed(seed).withPrecision(0.6, Tally.FAILURES));
      covered += run.run().frameErrorRate().interval().contains(0.1) ? 1 : 0;
    }
    assertTrue(covered >= 180, covered + " covered");
  }

  @Test
  void anInterruptedSweepOffersItsResultsInOrderAndMarksThePartialOne() {
    Own stopped = new Own(PLAN, trial -> Thread.currentThread().interrupt());
    List<Object> offered = new ArrayList<>();
    Partial.sendTo(offered::add);
    try {
      List<ExperimentResult> results = Experiment.runAll(List.of(coin(PLAN), stopped, coin(PLAN)));
      assertTrue(Thread.interrupted());
      assertEquals(results, offered);
      assertFalse(results.get(0).toString().contains("partial"));
      assertTrue(results.get(1).toString().contains("partial, and not saved"));
    } finally {
      Partial.sendTo(result -> {});
    }
  }

  @Test
  @Timeout(60)
  void progressMovesWhileNoTrialHasEnded() {
    CompletableFuture<Boolean> moved = new CompletableFuture<>();
    Progress.showWith(
        task ->
            new Progress.Bar() {
              @Override
              public void update(double fraction, String detail) {
                if (fraction > 0 && detail.startsWith("0 of 0 ")) {
                  moved.complete(true);
                }
              }

              @Override
              public void close() {}
            });
    Consumer<Trial> slow =
        trial -> {
          trial.decoded(1);
          moved.join();
        };
    try {
      assertEquals(2, new Own(PLAN.withThreads(2).withFrames(2), slow).run().frames());
    } finally {
      moved.complete(true);
      Progress.showWith(null);
    }
  }
}
