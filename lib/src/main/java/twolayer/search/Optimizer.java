package twolayer.search;

import java.util.List;
import java.util.function.Consumer;
import twolayer.analysis.Convention;
import twolayer.analysis.ErrorFloor;
import twolayer.channel.PoissonActivity;
import twolayer.internal.Checks;
import twolayer.internal.run.Workers;

/**
 * Searches for the design with the highest threshold: over Γ, λ and ρ (the paper's Section IV-C),
 * or over Γ and a code from a list (Section V-C). It is immutable, and a seed gives the same design
 * on any number of threads.
 *
 * <pre>{@code
 * Optimum best = Optimizer.of(7, 0.1).run();
 * Optimum quick = Optimizer.of(7, 0.1).withConvention(Convention.converged().withIterations(20)).run();
 * }</pre>
 */
public final class Optimizer {
  static final int MAX_STARTS = 10_000;

  private int users;
  private double erasure;
  private Family family = Family.ldpc();
  private Constraints constraints = Constraints.paper();
  private Convention convention = Convention.converged();
  private double errorFloor = ErrorFloor.DEFAULT_CAP;
  private Method method = Method.LINEAR_PROGRAMMING;
  private int starts = 8;
  private int generations = 300;
  private long seed = 1;
  private int threads = Workers.defaultThreads();

  private Optimizer(int users, double erasure) {
    this.users = Checks.users(users);
    this.erasure = Checks.probability("erasure", erasure);
  }

  /**
   * Returns a search for N users and erasure probability ε: over LDPC ensembles, under the paper's
   * constraints, with an error floor of at most 0.001, run to convergence, by the fast method, with
   * seed 1 and on every core.
   */
  public static Optimizer of(int users, double erasure) {
    return new Optimizer(users, erasure);
  }

  /**
   * Returns the search for random access. Its design is for N*, the least number of users that is
   * exceeded with at most the outage probability, and {@code design().users()} tells that number.
   */
  public static Optimizer of(PoissonActivity activity, double outage, double erasure) {
    return of(activity.designUsers(outage), erasure);
  }

  /** Returns this search for another number of users. */
  public Optimizer withUsers(int users) {
    return changed(copy -> copy.users = Checks.users(users));
  }

  /** Returns this search for another erasure probability. */
  public Optimizer withErasure(double erasure) {
    return changed(copy -> copy.erasure = Checks.probability("erasure", erasure));
  }

  /** Returns this search over other outer codes. */
  public Optimizer withFamily(Family family) {
    return changed(copy -> copy.family = family);
  }

  /** Returns this search within other limits. */
  public Optimizer withConstraints(Constraints constraints) {
    return changed(copy -> copy.constraints = constraints);
  }

  /**
   * Returns this search with another cap on the {@link ErrorFloor#frameErrorRate} of an LDPC
   * ensemble. With 1 it solves the paper's problem, whose best designs fail a quarter of their
   * frames and more at any rate. Other codes have no such cap: what they leave is held to the
   * convention's target.
   */
  public Optimizer withErrorFloor(double frameErrorRate) {
    return changed(copy -> copy.errorFloor = checkedFloor(frameErrorRate));
  }

  /** Returns this search for another kind of threshold, such as one with an iteration budget. */
  public Optimizer withConvention(Convention convention) {
    return changed(copy -> copy.convention = convention);
  }

  /** Returns this search by another method. */
  public Optimizer withMethod(Method method) {
    return changed(copy -> copy.method = method);
  }

  /** Returns this search with another number of random starts for the fast method; 8 by default. */
  public Optimizer withStarts(int starts) {
    return changed(copy -> copy.starts = Checks.between("starts", starts, 1, MAX_STARTS));
  }

  /** Returns this search with another length for differential evolution; 300 by default. */
  public Optimizer withGenerations(int generations) {
    return changed(copy -> copy.generations = (int) Checks.count("generations", generations));
  }

  /** Returns this search with another seed. */
  public Optimizer withSeed(long seed) {
    return changed(copy -> copy.seed = seed);
  }

  /** Returns this search on another number of threads. */
  public Optimizer withThreads(int threads) {
    return changed(copy -> copy.threads = Checks.threads(threads));
  }

  /**
   * Runs the search.
   *
   * @throws InfeasibleException if it finds no design that decodes within the constraints
   */
  public Optimum run() {
    requireArrivals(erasure);
    List<DesignSpace> spaces = DesignSpace.of(users, erasure, family, constraints, errorFloor);
    Outcome outcome =
        switch (method) {
          case LINEAR_PROGRAMMING -> MultiStart.run(spaces, convention, starts, seed, threads);
          case DIFFERENTIAL_EVOLUTION ->
              ThresholdEvolution.run(spaces, convention, generations, seed, threads);
        };
    Candidate best = outcome.best().orElseThrow(this::infeasible);
    return Optimum.rechecked(best.design(), convention, outcome.history());
  }

  /** Runs the search for each number of users, side by side and under one progress bar. */
  public List<Optimum> overUsers(List<Integer> users) {
    return runAll(users.stream().map(this::withUsers).toList());
  }

  /** Runs the search for each erasure probability, side by side and under one progress bar. */
  public List<Optimum> overErasures(List<Double> erasures) {
    return runAll(erasures.stream().map(this::withErasure).toList());
  }

  /** Says what is searched for. */
  @Override
  public String toString() {
    return "users = %s, erasure = %s, %s, %s, %s%s"
        .formatted(
            users,
            erasure,
            family,
            constraints,
            family.codes.isEmpty() && errorFloor < 1 ? "error floor <= " + errorFloor + ", " : "",
            convention);
  }

  static double checkedFloor(double frameErrorRate) {
    return Checks.probability(
        "the error floor", Checks.positive("the error floor", frameErrorRate));
  }

  /** Refuses the channel on which no search can succeed. */
  static void requireArrivals(double erasure) {
    if (erasure == 1) {
      throw new InfeasibleException("at erasure 1 nothing arrives, so no rate above 0 decodes");
    }
  }

  private List<Optimum> runAll(List<Optimizer> sweep) {
    int share = Math.max(1, threads / Math.max(1, sweep.size()));
    return Workers.map("Optimizing", threads, sweep, search -> search.withThreads(share).run());
  }

  private InfeasibleException infeasible() {
    return new InfeasibleException(
        "the search found no design that decodes with "
            + this
            + "; relax a limit, allow more iterations, a higher target or a higher floor, or search longer");
  }

  private Optimizer changed(Consumer<Optimizer> change) {
    Optimizer copy = new Optimizer(users, erasure);
    copy.family = family;
    copy.constraints = constraints;
    copy.convention = convention;
    copy.errorFloor = errorFloor;
    copy.method = method;
    copy.starts = starts;
    copy.generations = generations;
    copy.seed = seed;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }
}
