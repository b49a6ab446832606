package twolayer.access;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static twolayer.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twolayer.math.RandomStreams;
import twolayer.scheme.Observation;
import twolayer.simulation.RunPlan;

class UnsourcedTest {
  private static final UnsourcedScheme SMALL = UnsourcedScheme.of(12, 48, 2_000);

  /** Measures both the signal and the noise on what is sent, and asks the scheme for neither. */
  @Test
  void whatIsSentHasTheStatedEnergyPerBit() {
    for (int users : new int[] {50, 200}) {
      UnsourcedScheme scheme = UnsourcedScheme.forUsers(users);
      List<int[]> messages = messages(scheme, users, 1);
      int[] total = new int[30_000];
      double highest = 0;
      for (int[] message : messages) {
        assertEquals(100, message.length);
        int[] signal = scheme.signal(message);
        assertEquals(total.length, signal.length);
        Arrays.setAll(total, slot -> total[slot] + signal[slot]);
        int energy = Arrays.stream(signal).map(symbol -> symbol * symbol).sum();
        assertEquals(scheme.copies(), energy);
        highest = Math.max(highest, energy);
      }
      Observation observation = scheme.send(messages, 1.5, 2);
      double variance =
          IntStream.range(0, total.length)
              .mapToDouble(slot -> Math.pow(observation.value(slot) - total[slot], 2))
              .average()
              .orElseThrow();
      // The variance of 30,000 samples has a standard error of 0.035 dB.
      assertEquals(1.5, 10 * Math.log10(highest / (200 * variance)), 3 * 0.035);
    }
  }

  @Test
  void fiftyUsersAreDecodedFarBelowThePublishedCurve() {
    UnsourcedResult result =
        UnsourcedSimulation.of(UnsourcedScheme.forUsers(50), 1.6).withSeed(5).withFrames(1).run();
    assertEquals(50, result.missedFraction().total());
    assertTrue(result.missedFraction().value() <= 0.05, result::toString);
  }

  @Test
  void listsExactlyWhatWasSentOnAClearChannel() {
    List<int[]> sent = messages(SMALL, 12, 1);
    for (double ebn0 : new double[] {8, 100}) {
      assertEquals(texts(sent), texts(SMALL.receive(SMALL.send(sent, ebn0, 1))));
    }
  }

  @Test
  void moreEnergyDoesNotHurtShortMessages() {
    UnsourcedScheme scheme = UnsourcedScheme.of(10, 16, 3_000);
    for (double ebn0 : new double[] {8, 12, 30, 100}) {
      UnsourcedResult result = UnsourcedSimulation.of(scheme, ebn0).withFrames(20).run();
      assertEquals(0, result.missedFraction().count(), result::toString);
    }
  }

  /** The integer sum of two words may also be that of two others, which no receiver can tell. */
  @Test
  void twoUsersOnOnePatternAreBothFoundUnlessTheirSumIsAmbiguous() {
    for (double ebn0 : new double[] {12, 30, 100}) {
      for (int seed = 0; seed < 6; seed++) {
        List<int[]> sent = sharing(SMALL, 2, seed);
        List<int[]> listed = SMALL.receive(SMALL.send(sent, ebn0, seed));
        assertArrayEquals(sum(SMALL, sent), sum(SMALL, listed), ebn0 + " dB, seed " + seed);
      }
    }
  }

  @Test
  void threeUsersOnOnePatternAreMostlyFoundWithoutNoise() {
    UnsourcedScheme scheme = UnsourcedScheme.of(10, 16, 3_000);
    int missed = 0;
    for (int seed = 0; seed < 10; seed++) {
      List<int[]> sent = sharing(scheme, 3, seed);
      Set<String> listed = texts(scheme.receive(scheme.send(sent, 100, seed)));
      assertTrue(listed.containsAll(texts(sent.subList(3, 10))));
      missed += (int) texts(sent).stream().filter(text -> !listed.contains(text)).count();
    }
    assertTrue(missed < 15, missed + " of 30");
  }

  /** Of 300 messages of 16 bits, two are equal in 1 − exp(−300² / 2¹⁷), or half, of the frames. */
  @Test
  void equalMessagesAreNoMiss() {
    List<int[]> sent = new ArrayList<>(messages(SMALL, 11, 1));
    sent.add(sent.get(0));
    assertEquals(texts(sent), texts(SMALL.receive(SMALL.send(sent, 100, 1))));
    UnsourcedScheme crowd = UnsourcedScheme.of(300, 16, 15_000);
    assertEquals(0, UnsourcedSimulation.of(crowd, 30).withFrames(6).run().missedFraction().count());
  }

  @Test
  void theSavedBenchmarkKeepsItsReceiverAndAClearerChannelGetsAnotherName() {
    UnsourcedScheme scheme = UnsourcedScheme.forUsers(300);
    assertEquals(16, scheme.patternBits());
    assertEquals("pursuit", UnsourcedSimulation.of(scheme, 3.6).parameters().get("decoder"));
    assertNotEquals("pursuit", UnsourcedSimulation.of(scheme, 3.7).parameters().get("decoder"));
  }

  @Test
  void hopelessFramesAreCountedAndNeverListMoreThanTheUsers() {
    assertEquals(
        1, UnsourcedSimulation.of(SMALL, -100).withFrames(1).run().missedFraction().value());
    assertEquals(12, SMALL.receive(SMALL.send(messages(SMALL, 16, 1), 8, 1)).size());
  }

  @Test
  void threadsDoNotChangeTheCounts() {
    UnsourcedSimulation run = UnsourcedSimulation.of(SMALL, 0.5);
    RunPlan plan = RunPlan.create().withFrames(6);
    UnsourcedResult alone = run.withPlan(plan.withThreads(1)).run();
    assertTrue(alone.missedFraction().count() > 0);
    assertEquals(alone.toString(), run.withPlan(plan.withThreads(3)).run().toString());
  }

  @Test
  void everySizeGetsEnoughPatternsAndACodeThatCarriesAllItsBits() {
    for (int bits : new int[] {16, 17, 18, 20, 23, 30, 44, 57, 128}) {
      for (int users : new int[] {1, 2, 6, 100, 1_000}) {
        UnsourcedScheme scheme = UnsourcedScheme.of(users, bits, Math.max(8, 2 * users) * bits);
        assertEquals(bits, scheme.bits());
        assertTrue(2 * scheme.copies() <= scheme.slots());
        double shared = 1 - Math.pow(1 - Math.pow(2, -scheme.patternBits()), users - 1);
        assertTrue(shared <= 1.0 / Math.min(200, bits * bits / 16), scheme::toString);
      }
    }
  }

  /** 400 slots with sums up to 1,000 hold under 4,400 bits, and the list has about 31,000. */
  @Test
  void refusesACrowdThatNoEnergyWouldHelp() {
    assertRefused(() -> UnsourcedScheme.of(1_000, 40, 400), "400 slots", "any energy");
  }

  @Test
  void refusesWhatIsNoMessageOrNoFrame() {
    assertThrows(IllegalArgumentException.class, () -> SMALL.signal(new int[47]));
    assertThrows(
        IllegalArgumentException.class, () -> SMALL.signal(IntStream.range(0, 48).toArray()));
    assertThrows(
        IllegalArgumentException.class, () -> SMALL.receive(Observation.ofSums(new int[2_000])));
    assertThrows(IllegalArgumentException.class, () -> UnsourcedScheme.of(10, 100, 799));
    assertThrows(IllegalArgumentException.class, () -> UnsourcedSimulation.of(SMALL, Double.NaN));
  }

  private static List<int[]> messages(UnsourcedScheme scheme, int count, long seed) {
    RandomGenerator random = RandomStreams.of(seed, 9);
    return Stream.generate(() -> random.ints(scheme.bits(), 0, 2).toArray()).limit(count).toList();
  }

  /** Returns a message for each user, the first so many of them on one pattern. */
  private static List<int[]> sharing(UnsourcedScheme scheme, int count, long seed) {
    List<int[]> sent = messages(scheme, scheme.users(), seed);
    for (int user = 1; user < count; user++) {
      System.arraycopy(sent.get(0), 0, sent.get(user), 0, scheme.patternBits());
    }
    return sent;
  }

  private static int[] sum(UnsourcedScheme scheme, List<int[]> messages) {
    List<int[]> signals = messages.stream().map(scheme::signal).toList();
    return IntStream.range(0, scheme.slots())
        .map(slot -> signals.stream().mapToInt(signal -> signal[slot]).sum())
        .toArray();
  }

  private static Set<String> texts(List<int[]> messages) {
    return messages.stream().map(Arrays::toString).collect(Collectors.toSet());
  }
}
