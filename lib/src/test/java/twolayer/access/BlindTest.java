package twolayer.access;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twolayer.channel.GaussianChannel;
import twolayer.channel.PoissonActivity;
import twolayer.code.Decoding;
import twolayer.code.LdpcEnsemble;
import twolayer.math.Bits;
import twolayer.math.RandomStreams;
import twolayer.scheme.Design;
import twolayer.scheme.ErasureDecoder;
import twolayer.scheme.Receiver;
import twolayer.scheme.Scheme;
import twolayer.scheme.SumProductDecoder;
import twolayer.simulation.Simulation;
import twolayer.simulation.Tally;

class BlindTest {
  private static final Design DESIGN = Design.of(3, 0.1, "x^2", LdpcEnsemble.regular(3, 6));
  private static final Simulation SHORT = Simulation.of(DESIGN, 0.15).withLength(100);
  private static final Scheme SCHEME = SHORT.scheme();
  private static final DeviceList DEVICES = DeviceList.of(1_000, 64);

  @Test
  void findsSevenOf65536InEightySlots() {
    Simulation simulation = Simulation.of(DESIGN.withUsers(7), 0.1).withFrames(20);
    BlindResult result = BlindSimulation.of(simulation, DeviceList.of(65_536, 80)).run();
    assertEquals(0, result.wrongLists().count());
    assertEquals(0, result.failedFrames());
    assertEquals(80 + simulation.scheme().slots(), result.slots());
    assertEquals(500.0 / (80 + 5_000), result.rate(), 1e-12);
  }

  @Test
  void recoversTheMessagesOfTheDevicesThatSent() {
    int[] active = {0, 512, 999};
    BlindFrame frame = BlindFrame.send(SCHEME, DEVICES, active, 1);
    Reception reception = BlindReceiver.of(SCHEME, DEVICES).receive(frame.received());
    assertArrayEquals(active, reception.devices());
    assertTrue(reception.isComplete());
    for (int device : active) {
      assertArrayEquals(SCHEME.code().message(frame.codeword(device)), reception.message(device));
    }
    assertThrows(IllegalArgumentException.class, () -> reception.message(1));
  }

  @Test
  void survivorsAreTheDevicesWithNoEmptySlot() {
    int[] preamble = DEVICES.preamble(IntStream.range(0, 12).toArray());
    preamble[5] = Bits.ERASED;
    int[] expected =
        IntStream.range(0, 1_000)
            .filter(
                device -> Arrays.stream(DEVICES.signature(device)).allMatch(t -> preamble[t] != 0))
            .toArray();
    assertTrue(expected.length > 12);
    assertArrayEquals(expected, DEVICES.survivors(preamble));
  }

  /** Two devices have one signature and fill every slot, so only their bits tell them apart. */
  @Test
  void theDecoderSettlesWhatThePreambleCannot() {
    DeviceList twins = DeviceList.of(2, 1);
    Design design = DESIGN.withErasure(0);
    Scheme full = Scheme.of(design, design.maxRate(), SCHEME.code());
    for (int device = 0; device < 2; device++) {
      int[] received = BlindFrame.send(full, twins, new int[] {device}, 1).received();
      assertArrayEquals(new double[] {0.5, 0.5}, twins.beliefs(twins.preamble(device)), 1e-3);
      Reception reception = BlindReceiver.of(full, twins).receive(received);
      assertArrayEquals(new int[] {device}, reception.devices());
      assertTrue(reception.isComplete());
    }
  }

  @Test
  void aDeviceThatSendsOnlyZerosIsFoundByItsSignature() {
    int[] received = Arrays.copyOf(DEVICES.preamble(7), 64 + SCHEME.slots());
    assertArrayEquals(new int[] {7}, BlindReceiver.of(SCHEME, DEVICES).receive(received).devices());
  }

  @Test
  void aPoissonCrowdMayBeEmpty() {
    BlindSimulation run =
        BlindSimulation.of(SHORT, DEVICES).withActivity(PoissonActivity.withMean(1)).withFrames(60);
    assertTrue(IntStream.range(0, 60).anyMatch(frame -> run.frame(frame).devices().length == 0));
    assertTrue(IntStream.range(0, 60).anyMatch(frame -> run.frame(frame).devices().length > 2));
    assertThrows(IllegalArgumentException.class, () -> run.frame(-1));
    assertEquals(0, run.run().wrongLists().count());
  }

  @Test
  void anOverloadedFrameIsACountedFailure() {
    Simulation crowd = Simulation.of(DESIGN.withUsers(200), 0.15).withLength(100).withFrames(2);
    BlindResult result = BlindSimulation.of(crowd, DeviceList.of(65_536, 32)).run();
    assertEquals(2, result.failedFrames());
    assertEquals(400, result.missedUsers());
    assertEquals(1, result.fraction(Tally.BITS).value());
    assertEquals(0, result.undetectedFrames());
  }

  @Test
  void sumsThatNoDevicesCouldSendAreAResult() {
    Scheme block = Scheme.of(DESIGN.withDecoding(Decoding.BLOCK_MAP), 0.15, SCHEME.code());
    for (int seed = 0; seed < 4; seed++) {
      int[] received = RandomStreams.of(seed).ints(64 + SCHEME.slots(), -1, 4).toArray();
      received[seed] = Integer.MAX_VALUE;
      System.arraycopy(DEVICES.preamble(1, 2, 3), 10, received, 10, 54);
      for (Receiver decoder : List.of(ErasureDecoder.create(), SumProductDecoder.create())) {
        BlindReceiver receiver = BlindReceiver.of(SCHEME, DEVICES).withReceiver(decoder);
        assertFalse(receiver.receive(received).isComplete());
      }
      assertFalse(BlindReceiver.of(block, DEVICES).receive(received).isComplete());
    }
  }

  @Test
  void theCountsAreThoseOfTheFramesOnAnyThreadsWhateverLoadTheDesignNames() {
    DeviceList tight = DeviceList.of(400, 2);
    BlindSimulation run =
        BlindSimulation.of(Simulation.of(DESIGN, 0.24).withLength(100).withThreads(3), tight)
            .withFrames(20);
    BlindReceiver receiver =
        BlindReceiver.of(Scheme.of(DESIGN.withUsers(50), 0.24, SCHEME.code()), tight);
    long missed = 0;
    long mistaken = 0;
    for (int index = 0; index < 20; index++) {
      BlindFrame frame = run.frame(index);
      int[] found = receiver.receive(frame.received()).devices();
      long either =
          IntStream.concat(Arrays.stream(found), Arrays.stream(frame.devices())).distinct().count();
      missed += either - found.length;
      mistaken += either - 3;
    }
    BlindResult result = run.run();
    assertTrue(missed + mistaken > 0);
    assertEquals(missed, result.missedUsers());
    assertEquals(mistaken, result.falseUsers());
  }

  @Test
  void refusesBadInput() {
    BlindReceiver receiver = BlindReceiver.of(SCHEME, DEVICES);
    Simulation noisy = Simulation.of(DESIGN.withChannel(GaussianChannel.atEbN0(3)), 0.15);
    assertThrows(IllegalArgumentException.class, () -> receiver.receive(new int[64]));
    assertThrows(IllegalArgumentException.class, () -> DEVICES.preamble(4, 4));
    assertThrows(IllegalArgumentException.class, () -> DEVICES.signature(1_000));
    assertThrows(IllegalArgumentException.class, () -> DeviceList.of((1 << 24) + 1, 128));
    assertThrows(
        IllegalArgumentException.class, () -> BlindSimulation.of(SHORT, DeviceList.of(2, 8)));
    assertThrows(IllegalArgumentException.class, () -> BlindSimulation.of(noisy, DEVICES));
  }
}
