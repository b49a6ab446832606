package twolayer.analysis;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import twolayer.code.ProfileKind;
import twolayer.internal.Checks;
import twolayer.internal.text.Keywords;

/**
 * The choices that a threshold depends on and that the paper leaves open. Two thresholds can be
 * compared only under the same convention.
 *
 * <pre>{@code
 * Convention fifty = Convention.converged().withIterations(50);
 * }</pre>
 */
public final class Convention {
  /** The residual that counts as success wherever zero is out of reach. */
  public static final double DEFAULT_TARGET = 1e-4;

  private static final Convention CONVERGED =
      new Convention(
          OptionalInt.empty(), OptionalDouble.empty(), Optional.empty(), Recursion.PAPER, false);

  private final OptionalInt iterations;
  private final OptionalDouble target;
  private final Optional<ProfileKind> profile;
  private final Recursion recursion;
  private final boolean singleton;

  private Convention(
      OptionalInt iterations,
      OptionalDouble target,
      Optional<ProfileKind> profile,
      Recursion recursion,
      boolean singleton) {
    this.iterations = iterations;
    this.target = target;
    this.profile = profile;
    this.recursion = recursion;
    this.singleton = singleton;
  }

  /** Returns the default: no iteration budget, the best profile in reach, the paper's recursion. */
  public static Convention converged() {
    return CONVERGED;
  }

  /** Returns this convention with a budget: only ℓ = 0 to iterations − 1 are run. */
  public Convention withIterations(int iterations) {
    Checks.count("iterations", iterations);
    return new Convention(OptionalInt.of(iterations), target, profile, recursion, singleton);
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
    return new Convention(iterations, OptionalDouble.of(target), profile, recursion, singleton);
  }

  /** Returns this convention with a short code's erasure profile obtained in a certain way. */
  public Convention withProfile(ProfileKind profile) {
    return new Convention(iterations, target, Optional.of(profile), recursion, singleton);
  }

  /** Returns this convention with another form of the short-code recursion. */
  public Convention withRecursion(Recursion recursion) {
    return new Convention(iterations, target, profile, recursion, singleton);
  }

  /**
   * Returns this convention for singleton decoding, as in CRDSA and IRSA: a slot gives a bit only
   * when no other bit in it is unknown.
   */
  public Convention withSingletonDecoding() {
    return new Convention(iterations, target, profile, recursion, true);
  }

  /** Tells whether slots follow singleton decoding, and not the paper's rule. */
  public boolean isSingleton() {
    return singleton;
  }

  /** Returns the iteration budget, if there is one. */
  public OptionalInt iterations() {
    return iterations;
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
    return other instanceof Convention that
        && iterations.equals(that.iterations)
        && target.equals(that.target)
        && profile.equals(that.profile)
        && recursion == that.recursion
        && singleton == that.singleton;
  }

  @Override
  public int hashCode() {
    return Objects.hash(iterations, target, profile, recursion, singleton);
  }

  /** Names the budget, and every other choice that is not the default. */
  @Override
  public String toString() {
    return budgetText()
        + (target.isPresent() ? ", target " + target.getAsDouble() : "")
        + profile.map(kind -> ", " + Keywords.of(kind) + " profile").orElse("")
        + (recursion == Recursion.PAPER ? "" : ", " + Keywords.of(recursion) + " recursion")
        + ruleText();
  }

  String ruleText() {
    return singleton ? ", singleton decoding" : "";
  }

  String budgetText() {
    return iterations.isPresent() ? iterations.getAsInt() + " iterations" : "converged";
  }
}
