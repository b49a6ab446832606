package twolayer.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twolayer.code.ProfileKind;
import twolayer.internal.Checks;
import twolayer.internal.text.Keywords;
import twolayer.scheme.Receiver;
import twolayer.scheme.SlotRule;

/**
 * The choices that a threshold depends on: the receiver, and those that the paper leaves open. Two
 * thresholds can be compared only under the same convention. Every analysis and every search for a
 * threshold takes one.
 *
 * <pre>{@code
 * Convention fifty = Convention.converged().withIterations(50);
 * Convention slotBySlot = Convention.converged().withReceiver(ErasureDecoder.singleton());
 * }</pre>
 */
public final class Convention {
  /** The residual that counts as success wherever zero is out of reach. */
  public static final double DEFAULT_TARGET = 1e-4;

  // Set only on a fresh copy, before a with-method returns it.
  private OptionalInt iterations = OptionalInt.empty();
  private OptionalDouble target = OptionalDouble.empty();
  private Optional<ProfileKind> profile = Optional.empty();
  private Recursion recursion = Recursion.GRAPH;
  private Optional<Receiver> receiver = Optional.empty();

  private Convention() {}

  /** Returns the default: no iteration budget, the best profile in reach, the graph's recursion. */
  public static Convention converged() {
    return new Convention();
  }

  /** Returns this convention with a budget: only ℓ = 0 to iterations − 1 are run. */
  public Convention withIterations(int iterations) {
    Checks.count("iterations", iterations);
    return with(copy -> copy.iterations = OptionalInt.of(iterations));
  }

  /**
   * Returns this convention with success at P_vt &lt; target, or in the limit 0 for a target of 0.
   * By default the target is 0 for a converged LDPC ensemble whose bits all have two checks or
   * more, and otherwise {@link #DEFAULT_TARGET}.
   */
  public Convention withTarget(double target) {
    if (!(target >= 0 && target < 1)) {
      throw Checks.refusal("target must be at least 0 and below 1, but is %s", target);
    }
    return with(copy -> copy.target = OptionalDouble.of(target));
  }

  /** Returns this convention with a short code's erasure profile obtained in a certain way. */
  public Convention withProfile(ProfileKind profile) {
    return with(copy -> copy.profile = Optional.of(profile));
  }

  /** Returns this convention with another form of the short-code recursion. */
  public Convention withRecursion(Recursion recursion) {
    return with(copy -> copy.recursion = recursion);
  }

  /**
   * Returns this convention for a receiver. Analysis follows its {@link Receiver#slotRule}, and a
   * limit on its iterations is a budget. Without one, {@link DensityEvolution} predicts the paper's
   * decoder and {@link SoftDensityEvolution} sum-product.
   *
   * @throws IllegalArgumentException for a receiver that names no slot rule
   */
  public Convention withReceiver(Receiver receiver) {
    if (receiver.slotRule().isEmpty()) {
      throw Checks.refusal(
          "density evolution knows no rule for the slots of \"%s\"; let its slotRule() name one, simulate it, or search for it with ShortBlockSearch",
          receiver.name());
    }
    return with(copy -> copy.receiver = Optional.of(receiver));
  }

  /** Returns the receiver, if one was set. */
  public Optional<Receiver> receiver() {
    return receiver;
  }

  /** Returns the iteration budget, if there is one: the lower of its own and its receiver's. */
  public OptionalInt iterations() {
    OptionalInt limit = receiver.isPresent() ? receiver.get().iterations() : OptionalInt.empty();
    boolean lower = limit.orElse(Integer.MAX_VALUE) < iterations.orElse(Integer.MAX_VALUE);
    return lower ? limit : iterations;
  }

  /** Returns the target, if one was set. {@link DensityEvolution#target()} gives the one in use. */
  public OptionalDouble target() {
    return target;
  }

  /** Returns the way to obtain an erasure profile, if one was set. */
  public Optional<ProfileKind> profile() {
    return profile;
  }

  /** Returns the form of the short-code recursion. */
  public Recursion recursion() {
    return recursion;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Convention that && choices().equals(that.choices());
  }

  @Override
  public int hashCode() {
    return choices().hashCode();
  }

  /** Names the budget, and every other choice that is not the default. */
  @Override
  public String toString() {
    return budgetText()
        + (target.isPresent() ? ", target " + target.getAsDouble() : "")
        + profile.map(kind -> ", " + kind.keyword() + " profile").orElse("")
        + (recursion == Recursion.GRAPH ? "" : ", " + Keywords.of(recursion) + " recursion")
        + ruleText();
  }

  /** Returns the receiver's slot rule, or else an analysis's own. */
  SlotRule slotRuleOr(SlotRule usual) {
    return receiver.flatMap(Receiver::slotRule).orElse(usual);
  }

  /** Returns this budget and target for the paper's decoder. */
  Convention forErasures() {
    return with(
        copy -> {
          copy.iterations = iterations();

          copy.receiver = Optional.empty();
        });
  }

  String ruleText() {
    return slotRuleOr(SlotRule.EQUAL_BITS) == SlotRule.SINGLETON ? ", singleton decoding" : "";
  }

  String budgetText() {
    return iterations().isPresent()
        ? iterations().getAsInt() + (iterations().getAsInt() == 1 ? " iteration" : " iterations")
        : "converged";
  }

  private List<Object> choices() {
    return List.of(iterations(), target, profile, recursion, receiver.map(Receiver::name));
  }

  private Convention with(Consumer<Convention> change) {
    Convention copy = new Convention();
    copy.iterations = iterations;
    copy.target = target;
    copy.profile = profile;
    copy.recursion = recursion;
    copy.receiver = receiver;
    change.accept(copy);
    return copy;
  }
}
