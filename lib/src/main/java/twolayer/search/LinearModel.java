package twolayer.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * An objective and its margins, linearized at one point, and the linear program for the best step.
 *
 * <p>A step is made of moves, each of which shifts mass between a vector's largest entry and
 * another one. So the vectors keep summing to 1, and "do not move" is a corner of the program, from
 * which the simplex method starts without a first phase.
 */
final class LinearModel {
  private static final double DIFFERENCE = 1e-7;
  private static final int MAX_PIVOTS = 500;

  /** Moves mass from one entry of a vector to another; slopes are per unit of mass. */
  private record Move(int vector, int from, int to, double gain, double[] slopes) {}

  /** Where a step ends, how much mass it moves, and what the model expects to find there. */
  record Step(double[][] point, double length, Evaluation expected) {}

  private final double[][] point;
  private final Evaluation here;
  private final List<Move> moves = new ArrayList<>();

  LinearModel(Function<double[][], Evaluation> problem, double[][] point, Evaluation here) {
    this.point = point;
    this.here = here;
    for (int vector = 0; vector < point.length; vector++) {
      int largest = largest(point[vector]);
      for (int entry = 0; entry < point[vector].length; entry++) {
        if (entry != largest) {
          addMoves(problem, vector, largest, entry);
        }
      }
    }
  }

  /**
   * Returns the step that moves at most {@code radius} of mass and has the highest {@link
   * Evaluation#merit merit}, if the margins start from the given values.
   */
  Optional<Step> bestStep(double[] margins, double radius, double penalty) {
    // The unknowns are the moves, then the fall and the rise of the violation, in units of radius.
    int count = moves.size();
    double violation = Evaluation.violation(margins);
    double[] gains = row(Move::gain, penalty, -penalty);
    List<LinearConstraint> rows = new ArrayList<>();
    rows.add(atMost(row(move -> 1, 0, 0), 1));
    rows.add(atMost(row(move -> 0, 1, 0), violation / radius));
    addMassLimits(rows, radius);
    for (int i = 0; i < margins.length; i++) {
      int margin = i;
      double[] losses = row(move -> -move.slopes[margin], 1, -1);
      if (margins[i] < radius * Arrays.stream(losses, 0, count).max().orElse(0) || margins[i] < 0) {
        rows.add(atMost(losses, (margins[i] + violation) / radius));
      }
    }
    try {
      double[] amounts =
          new SimplexSolver()
              .optimize(
                  new LinearObjectiveFunction(gains, 0),
                  new LinearConstraintSet(rows),
                  GoalType.MAXIMIZE,
                  new NonNegativeConstraint(true),
                  new MaxIter(MAX_PIVOTS))
              .getPoint();
      return Optional.of(step(amounts, radius, margins));
    } catch (MathIllegalStateException numericalTrouble) {
      return Optional.empty(); // the caller tries a smaller radius
    }
  }

  private void addMoves(Function<double[][], Evaluation> problem, int vector, int from, int to) {
    double[][] shifted = point.clone();
    shifted[vector] = point[vector].clone();
    shifted[vector][from] -= DIFFERENCE;
    shifted[vector][to] += DIFFERENCE;
    Evaluation there = problem.apply(shifted);
    if (there.isDefined()) {
      double gain = (there.objective() - here.objective()) / DIFFERENCE;
      double[] slopes = new double[here.margins().length];
      Arrays.setAll(slopes, i -> (there.margins()[i] - here.margins()[i]) / DIFFERENCE);
      moves.add(new Move(vector, from, to, gain, slopes));
      if (point[vector][to] > 0) {
        moves.add(new Move(vector, to, from, -gain, Arrays.stream(slopes).map(s -> -s).toArray()));
      }
    }
  }

  /** No entry can give more than it has. */
  private void addMassLimits(List<LinearConstraint> rows, double radius) {
    for (int vector = 0; vector < point.length; vector++) {
      for (int entry = 0; entry < point[vector].length; entry++) {
        double mass = point[vector][entry];
        if (mass > 0 && mass < radius) {
          int v = vector;
          int e = entry;
          rows.add(
              atMost(row(move -> move.vector == v ? outflow(move, e) : 0, 0, 0), mass / radius));
        }
      }
    }
  }

  private Step step(double[] amounts, double radius, double[] start) {
    double[][] end = ProbabilityVectors.copy(point);
    double[] margins = start.clone();
    double objective = here.objective();
    double length = 0;
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      double mass = amounts[i] * radius;
      if (mass > 0) {
        end[move.vector][move.from] -= mass;
        end[move.vector][move.to] += mass;
        Arrays.setAll(margins, j -> margins[j] + mass * move.slopes[j]);
        objective += mass * move.gain;
        length += mass;
      }
    }
    Arrays.setAll(end, vector -> ProbabilityVectors.normalized(end[vector]));
    return new Step(end, length, new Evaluation(objective, margins));
  }

  private double[] row(ToDoubleFunction<Move> entry, double fall, double rise) {
    double[] row = new double[moves.size() + 2];
    for (int i = 0; i < moves.size(); i++) {
      row[i] = entry.applyAsDouble(moves.get(i));
    }
    row[moves.size()] = fall;
    row[moves.size() + 1] = rise;
    return row;
  }

  private static int outflow(Move move, int entry) {
    return (move.from == entry ? 1 : 0) - (move.to == entry ? 1 : 0);
  }

  private static LinearConstraint atMost(double[] row, double bound) {
    return new LinearConstraint(row, Relationship.LEQ, bound);
  }

  private static int largest(double[] vector) {
    int largest = 0;
    for (int i = 1; i < vector.length; i++) {
      largest = vector[i] > vector[largest] ? i : largest;
    }
    return largest;
  }
}
