package twolayer.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import twolayer.analysis.Convention;
import twolayer.channel.Channel;
import twolayer.code.LdpcEnsemble;
import twolayer.internal.Bisection;
import twolayer.internal.run.Progress;
import twolayer.math.RandomStreams;
import twolayer.scheme.Design;
import twolayer.search.internal.density.Slots;
import twolayer.search.internal.density.Speeds;
import twolayer.search.internal.density.Trajectory;
import twolayer.search.internal.solver.Evaluation;
import twolayer.search.internal.solver.TrustRegion;

/**
 * Climbs on any channel. A step runs quantized density evolution on the design, and moves to the
 * best design nearby whose {@link Speeds} keep to the iteration budget. The reach of a step is
 * fitted to how well the last one turned out. Threads may share a climb.
 *
 * <p>In a <i>level</i> tunnel all speeds stay above one least speed, which is fitted to the budget
 * on the way. That leaves a finite frame no narrow place to stall in, and an end margin can shape
 * it. A <i>free</i> tunnel bounds only the sum of the iterations, so it may be slow where speed
 * costs the most rate. Under a tight budget its threshold is higher by several percent.
 *
 * <p>A point is that of the {@link RateProblem}, with one more vector before the last. It sets
 * E<sub>b</sub>/N<sub>0</sub>, if that is what the search lowers.
 */
final class DensityClimb {
  /** So many steps, whose reach ends small so that the promise can be trusted. */
  private record Round(int steps, double reach, double lastReach, double survivingShare) {}

  private static final List<Round> ROUNDS =
      List.of(
          new Round(20, 0.15, 0.03, 0.5),
          new Round(20, 0.06, 0.02, 0.5),
          new Round(30, 0.04, 0.005, 1));

  private static final double REACH_FACTOR = 1.4;

  /** A free climb ends a round after so many steps in a row that leave its promise as it was. */
  private static final int CALM_STEPS = 2;

  private static final double CALM_CHANGE = 1e-4;

  /** No tunnel is slower than this anywhere, in log-odds for a whole budget. */
  private static final double SLOWEST = 2;

  /** Scales ln(budget / iterations) to about the size of the other margins. */
  private static final double BUDGET_WEIGHT = 0.1;

  private static final int REPETITION = 0;
  private static final int EBN0 = 3;
  private static final int OCCUPANCY = 4;
  private static final double LEAST_EBN0 = -10;
  private static final double EBN0_RANGE = 80;

  /** An ease of 1 divides q by e and adds this many dB. */
  private static final double DECIBELS_PER_EASE = 5;

  private static final double MOST_EASE = 8;
  private static final int MOST_DRAWS = 20;

  /** A start has only so many of the lowest degrees, since heavy checks seldom decode by chance. */
  private static final int FIRST_DEGREES = 13;

  private static final double TOLERANCE = 2e-5;

  /** Keeps a design within the caps when it is rounded. */
  private static final double SAFETY = 1e-3;

  /** Stands in for a run to convergence: a narrower tunnel is closed at any practical length. */
  private static final int DEFAULT_BUDGET = 300;

  /** A run may take this many budgets and still serve as the ground for a step. */
  private static final int PATIENCE = 2;

  private final DesignSpace space;
  private final Channel channel;
  private final Slots slots;
  private final OptionalDouble rate;
  private final double maxStability;
  private final double endMargin;
  private final int budget;
  private final double target;

  /**
   * Climbs among designs whose {@link Speeds#stability μ} has a cap.
   *
   * @param rate if present, the aim is the lowest Eb/N0 at this rate, and else the highest rate
   * @param endMargin see {@link SoftOptimizer#withEndMargin}
   */
  DensityClimb(
      DesignSpace space,
      Slots slots,
      OptionalDouble rate,
      Convention convention,
      double maxStability,
      double endMargin) {
    this.space = space;
    this.slots = slots;
    this.rate = rate;
    this.maxStability = maxStability;
    this.endMargin = endMargin;
    channel = slots.channel();
    budget = convention.iterations().orElse(DEFAULT_BUDGET);
    target = Math.max(Convention.DEFAULT_TARGET, convention.target().orElse(0));
  }

  /** Returns, for each round, the share of the climbs that go on after it. */
  static List<Double> survivingShares() {
    return ROUNDS.stream().map(Round::survivingShare).toList();
  }

  /**
   * Tells whether the start with this index has a free tunnel. The first is always level, and so
   * are all that lower the energy or keep an end margin.
   */
  private boolean isFree(int index) {
    return index > 0 && freesLaterStarts(rate, endMargin);
  }

  static boolean freesLaterStarts(OptionalDouble rate, double endMargin) {
    return rate.isEmpty() && endMargin == 1;
  }

  /**
   * Draws a design that decodes, and puts it near its threshold. It promises nothing yet. Every
   * second free start sends each bit once: designs that get their redundancy from short checks lie
   * on a hill of their own, which climbs from a random Γ seldom reach.
   */
  Optional<Foothold> start(int index, RandomGenerator random) {
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      double[][] point = Arrays.copyOf(draw(random), OCCUPANCY + 1);
      if (isFree(index) && index % 2 == 0) {
        Arrays.setAll(point[REPETITION], entry -> entry == 0 ? 1 : 0);
      }
      point[EBN0] = ebn0Vector(0);
      point[OCCUPANCY] = RateProblem.occupancyVector(0);
      if (space.design(point).isPresent()) {
        double ease = Bisection.lowest(e -> run(eased(point, e)).decodes(), 0, MOST_EASE, 0.1);
        if (Double.isFinite(ease)) {
          return Optional.of(new Foothold(0, eased(point, ease), isFree(index) ? 0 : 4.0 / budget));
        }
      }
    }
    return Optional.empty();
  }

  /** Runs one round, or finds that the design does not decode. */
  Optional<Foothold> advance(Foothold from, int round) {
    try (Progress progress = Progress.start("Improving a design")) {
      return advance(from, ROUNDS.get(round), progress);
    }
  }

  private Optional<Foothold> advance(Foothold from, Round plan, Progress progress) {
    Foothold at = from;
    double reach = plan.reach;
    int calm = 0;
    for (int left = plan.steps - 1; left >= 0 && calm < CALM_STEPS; left--) {
      progress.update(1 - (left + 1.0) / plan.steps, "");
      double ease = 0;
      Trajectory run = run(at.point);
      while (!run.decodes()) {
        ease = 3 * ease + reach / 8;
        if (ease > MOST_EASE) {
          return Optional.empty();
        }
        run = run(eased(at.point, ease));
      }
      double most = Math.min(plan.reach, plan.lastReach * Math.pow(1.25, left));
      double wish = ease > reach / 4 ? reach / REACH_FACTOR : reach * (ease > 0 ? 1 : REACH_FACTOR);
      reach = Math.min(most, wish);
      Foothold eased = new Foothold(at.promise, eased(at.point, ease), at.leastSpeed);
      at = step(eased, new Speeds(run, space.degrees(), endMargin), reach);
      boolean same = ease == 0 && Math.abs(at.promise - eased.promise) < CALM_CHANGE * at.promise;
      calm = at.isFree() && same ? calm + 1 : 0;
    }
    return Optional.of(at).filter(end -> end.promise > 0 && space.allows(design(end)));
  }

  /** Returns the design as it would be printed. */
  Design design(Foothold at) {
    return onChannel(space.printedDesign(at.point).orElseThrow(), at.point);
  }

  /** Returns where one start stands after all but the last round, which only polishes. */
  Optional<Design> quick(long seed) {
    Optional<Foothold> at = start(0, RandomStreams.of(seed));
    for (int round = 0; round < ROUNDS.size() - 1 && at.isPresent(); round++) {
      at = advance(at.get(), round);
    }
    return at.map(this::design);
  }

  /**
   * At a given rate it prefers designs that fill the slots, since sparse ones climb a poor hill.
   */
  private double[][] draw(RandomGenerator random) {
    double most = rate.orElse(1) * Math.max(1.5, space.users() / 5.0);
    double[][] point = space.randomPoint(random, FIRST_DEGREES);
    for (int draw = 0;
        draw < MOST_DRAWS && space.design(point).filter(one -> one.maxRate() < most).isEmpty();
        draw++) {
      point = space.randomPoint(random, FIRST_DEGREES);
    }
    return point;
  }

  /** Moves to the best point within a reach. One that is not feasible promises 0. */
  private Foothold step(Foothold from, Speeds speeds, double reach) {
    double[][] start = from.point;
    double[] sizes = sizes(start);
    TrustRegion summit =
        TrustRegion.climb(
            at -> {
              Evaluation found = evaluate(at, speeds, from).withinReach(at, start, reach);
              return found.isDefined() ? found.and(room(sizes(at), sizes, 2 * reach)) : found;
            },
            start,
            reach,
            TOLERANCE);
    double[][] end = summit.point();
    double promise = summit.isFeasible() ? Math.exp(summit.objective()) : 0;
    if (from.isFree()) {
      return new Foothold(promise, end, 0);
    }
    double needed = speeds.iterations(designAt(end), RateProblem.occupancy(end), from.leastSpeed);
    return new Foothold(
        promise, end, Math.max(SLOWEST / budget, from.leastSpeed * Math.sqrt(needed / budget)));
  }

  private Evaluation evaluate(double[][] at, Speeds speeds, Foothold from) {
    double least = from.isFree() ? SLOWEST / budget : from.leastSpeed;
    RateProblem.Margins decoding =
        (adder, occupancy) -> {
          Design design = onChannel(adder, at);
          double[] stages = speeds.at(design, occupancy);
          DoubleStream.Builder margins = DoubleStream.builder();
          Arrays.stream(stages).forEach(speed -> margins.add(speed - least));
          margins.add(maxStability - speeds.stability(design));
          if (from.isFree()) {
            margins.add(BUDGET_WEIGHT * Math.log(budget / speeds.duration(stages, least / 2)));
          }
          return margins.build().toArray();
        };
    Evaluation found = new RateProblem(space, decoding, SAFETY).apply(at);
    return rate.isEmpty() || !found.isDefined()
        ? found
        : new Evaluation(-ebn0(at) / DECIBELS_PER_EASE, found.margins())
            .and(found.objective() - Math.log(rate.getAsDouble()) - SAFETY);
  }

  /** Returns logarithms that a step must not move far, since a small fraction can move them. */
  private double[] sizes(double[][] at) {
    Design design = designAt(at);
    return new double[] {
      Math.log(RateProblem.occupancy(at)),
      Math.log(design.repetition().meanDegree()),
      Math.log(((LdpcEnsemble) design.outer()).rho().toNodePerspective().meanDegree()),
      Slots.decibels(design) / DECIBELS_PER_EASE
    };
  }

  private static double[] room(double[] values, double[] middles, double most) {
    double[] room = new double[2 * values.length];
    Arrays.setAll(room, i -> most + (i % 2 == 0 ? 1 : -1) * (values[i / 2] - middles[i / 2]));
    return room;
  }

  private Trajectory run(double[][] at) {
    int patience = (int) Math.min(Integer.MAX_VALUE, Math.max(50, (long) PATIENCE * budget));
    return new Trajectory(designAt(at), RateProblem.occupancy(at), slots, patience, target);
  }

  /** Returns a point with less load and less noise. */
  private static double[][] eased(double[][] point, double ease) {
    double[][] eased = point.clone();
    eased[EBN0] = ebn0Vector(ebn0(point) + DECIBELS_PER_EASE * ease);
    eased[OCCUPANCY] = RateProblem.occupancyVector(ease - Math.log(RateProblem.occupancy(point)));
    return eased;
  }

  private Design designAt(double[][] at) {
    return onChannel(space.design(at).orElseThrow(), at);
  }

  private Design onChannel(Design design, double[][] at) {
    return design.withChannel(rate.isPresent() ? channel.withEbN0(ebn0(at)) : channel);
  }

  private static double ebn0(double[][] at) {
    return LEAST_EBN0 + EBN0_RANGE * at[EBN0][0];
  }

  private static double[] ebn0Vector(double ebn0) {
    double share = Math.min(1, (ebn0 - LEAST_EBN0) / EBN0_RANGE);
    return new double[] {share, 1 - share};
  }
}
