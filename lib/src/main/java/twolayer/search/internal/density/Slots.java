package twolayer.search.internal.density;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import twolayer.channel.Channel;
import twolayer.internal.Checks;
import twolayer.scheme.Design;

/**
 * The slots of all designs for one load and one kind of channel, which must not fade. Their noise
 * depends on the design, so tables are kept for a ladder of noise levels, and blended between.
 */
public final class Slots {
  /** The tables lie this many dB apart. */
  static final double RUNG = 0.5;

  private final Channel channel;
  private final int users;
  private final Map<Integer, SlotTable> tables = new ConcurrentHashMap<>();

  /** Prepares for a channel at any E<sub>b</sub>/N<sub>0</sub>. */
  public Slots(Channel channel, int users) {
    this.channel = channel.forCopiesPerBit(1);
    this.users = users;
  }

  /** Returns a channel, and refuses one that fades. */
  public static Channel requireSteady(Channel channel) {
    if (channel.fades()) {
      throw Checks.refusal(
          "under fading a design has no threshold to optimize, since a deep fade defeats any code;"
              + " design for the gaussian channel, and simulate that design under fading");
    }
    return channel;
  }

  /**
   * Returns what a checkpoint must say of the model for so many users: nothing if the tables list
   * every slot, and else how crowded slots answer.
   */
  public static Map<String, String> settings(int users) {
    return users > SlotTable.MOST_LISTED_USERS
        ? Map.of("crowded-slots", "by total uncertainty, up to " + SlotTable.MOST_BITS + " bits")
        : Map.of();
  }

  /** Returns the energy of one copy over N<sub>0</sub> in dB, or 0 if the channel has no such. */
  public static double decibels(Design design) {
    return design.channel().ebn0().stream()
        .map(ebn0 -> ebn0 + 10 * Math.log10(design.maxRate()))
        .sum();
  }

  /** Returns the channel. */
  public Channel channel() {
    return channel;
  }

  SlotTable at(double decibels) {
    if (channel.ebn0().isEmpty()) {
      return tables.computeIfAbsent(0, only -> new SlotTable(channel, users));
    }
    int below = (int) Math.floor(decibels / RUNG);
    return rung(below).toward(rung(below + 1), decibels / RUNG - below);
  }

  private SlotTable rung(int index) {
    double decibels = Math.max(-Checks.MAX_DECIBELS, Math.min(Checks.MAX_DECIBELS, index * RUNG));
    return tables.computeIfAbsent(index, key -> new SlotTable(channel.withEbN0(decibels), users));
  }
}
