package twolayer.access;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import twolayer.channel.AdderChannel;
import twolayer.internal.Checks;
import twolayer.math.Bits;
import twolayer.math.RandomStreams;
import twolayer.scheme.Frame;
import twolayer.scheme.Scheme;

/**
 * A frame with a preamble as an observer sees it, who knows both who sent and what arrived. A
 * {@link BlindReceiver} gets only {@link #received()}.
 */
public final class BlindFrame {
  private static final long PREAMBLE = 0;
  private static final long REST = 1;

  private final int[] active;
  private final List<int[]> codewords;
  private final int[] received;

  private BlindFrame(int[] active, List<int[]> codewords, int[] preamble, int[] rest) {
    this.active = active;
    this.codewords = codewords;
    received = IntStream.concat(Arrays.stream(preamble), Arrays.stream(rest)).toArray();
  }

  /**
   * Lets some devices, possibly none, send their signatures and random messages.
   *
   * @param seed gives the messages and the erasures
   */
  public static BlindFrame send(Scheme scheme, DeviceList devices, int[] active, long seed) {
    AdderChannel channel = AdderChannel.required(scheme.design().channel(), DeviceList.NEEDS_ADDER);
    int[] sorted = Arrays.stream(active).sorted().toArray();
    int[] preamble = channel.erase(devices.preamble(sorted), RandomStreams.derive(seed, PREAMBLE));
    long restSeed = RandomStreams.derive(seed, REST);
    if (sorted.length == 0) {
      return new BlindFrame(
          sorted, List.of(), preamble, channel.erase(new int[scheme.slots()], restSeed));
    }
    Frame frame =
        scheme.sendFrom(Arrays.stream(sorted).mapToLong(devices::seed).toArray(), restSeed);
    List<int[]> codewords = IntStream.range(0, sorted.length).mapToObj(frame::codeword).toList();
    return new BlindFrame(sorted, codewords, preamble, frame.received());
  }

  /** Returns the active devices, in ascending order. */
  public int[] devices() {
    return active.clone();
  }

  /** Returns the n coded bits that an active device sent. */
  public int[] codeword(int device) {
    int user = Arrays.binarySearch(active, device);
    if (user < 0) {
      throw Checks.refusal("device %d did not send in this frame", device);
    }
    return codewords.get(user).clone();
  }

  /** Returns what arrived in each slot, the preamble first: the sum or {@link Bits#ERASED}. */
  public int[] received() {
    return received.clone();
  }
}
