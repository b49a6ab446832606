package twolayer.access;

import java.util.stream.IntStream;
import twolayer.access.internal.blind.Footprints;
import twolayer.access.internal.blind.Shortlist;
import twolayer.internal.Checks;
import twolayer.scheme.Design;
import twolayer.simulation.Simulation;

/**
 * Sizes a preamble so that wrong lists are rare, by how many silent devices its empty slots leave.
 *
 * <p>Let K of P devices send signatures of w ones in S slots. A slot arrives empty with the
 * probability (1 − ε)(1 − w / S)<sup>K</sup>, so a silent device survives with the probability (1 −
 * (1 − ε)(1 − w / S)<sup>K</sup>)<sup>w</sup>. The preamble's sums sort out K<sup>3/2</sup> / 2
 * survivors, and footprints with the mean log likelihood ratio μ raise that by e<sup>μ/4</sup>, up
 * to the number that the receiver examines. These two factors were chosen by trials with 7 to 100
 * users.
 */
final class Preamble {
  /** A shorter preamble would save next to nothing. */
  private static final int LEAST_SLOTS = 128;

  /** The share of frames in which some user's whole signature may be erased. */
  private static final double RARE = 0.002;

  /** However few the devices are, empty slots must rule out most of them. */
  private static final double HIGHEST_SURVIVAL = 0.25;

  private Preamble() {}

  /** Returns the list with the shortest preamble, from 128 slots, that finds so many users. */
  static DeviceList sufficient(int devices, int users, Simulation simulation) {
    double erasure = simulation.design().erasure();
    double survival = Math.min(HIGHEST_SURVIVAL, survivors(users, simulation) / devices);
    // No number of slots helps against a signature that is erased whole, as a share ε^w are.
    double erasedWhole = Math.min(RARE / users, survival / 10);
    int weight =
        IntStream.range(DeviceList.usualWeight(devices), DeviceList.MOST_SLOTS)
            .filter(ones -> StrictMath.pow(erasure, ones) <= erasedWhole)
            .findFirst()
            .orElse(DeviceList.MOST_SLOTS);
    return IntStream.rangeClosed(Math.max(LEAST_SLOTS, 2 * weight), DeviceList.MOST_SLOTS)
        .filter(slots -> survival(users, erasure, weight, slots) <= survival)
        .mapToObj(slots -> new DeviceList(devices, slots, weight))
        .findFirst()
        .orElseThrow(
            () ->
                Checks.refusal(
                    "no preamble of up to %,d slots finds %d of %,d devices at erasure probability"
                        + " %s; take fewer users or erasures",
                    DeviceList.MOST_SLOTS, users, devices, erasure));
  }

  private static double survival(int users, double erasure, int weight, int slots) {
    double empty = (1 - erasure) * StrictMath.pow(1 - (double) weight / slots, users);
    return StrictMath.pow(1 - empty, weight);
  }

  /** Returns the mean number of silent survivors with which the receiver copes. */
  private static double survivors(int users, Simulation simulation) {
    Design design = simulation.design();
    double copies = simulation.length() * design.repetition().meanDegree();
    double evidence =
        Footprints.meanLogRatio(
            copies * (1 - design.erasure()), design.occupancy(simulation.rate()), users);
    double bySums = Math.min(users * Math.sqrt(users) / 2, DeviceList.MOST_SURVIVORS / 4.0);
    return Math.max(
        bySums, Math.min(bySums * StrictMath.exp(evidence / 4), Shortlist.MOST_EXAMINED));
  }
}
