package twolayer.simulation;

import twolayer.math.Estimate;
import twolayer.math.Interval;

/**
 * The losses of one kind (bits, packets or frames), summed so that an interval can treat the graph
 * as the independent unit. Y is the fraction that a graph's frames lost.
 *
 * <p>The upper bound is a quantile of the mean of the Y under uniformly random weights, after one
 * made-up graph joins them; a Beta distribution with the same mean and variance gives the quantile.
 * The made-up graph stands for bad graphs that the run did not draw. It loses ten times as much as
 * the worst one seen, at least one whole frame, and at least 1 / (K + 1) if only K graphs lost
 * anything. The lower bound mirrors this. With one frame to a graph, the frame error rate gets
 * exactly the Clopper-Pearson interval.
 *
 * @param count the units lost
 * @param squares the sum of Y², weighted by each graph's frames
 * @param least the lowest Y
 * @param most the highest Y
 * @param damaged the graphs with Y &gt; 0
 * @param surviving the graphs with Y &lt; 1
 */
record Losses(long count, double squares, double least, double most, long damaged, long surviving) {
  static final Losses NONE = new Losses(0, 0, 1, 0, 0, 0);

  /** Returns the losses of one graph. */
  static Losses ofGraph(long count, int frames, long unitsPerFrame) {
    long units = frames * unitsPerFrame;
    double y = (double) count / units;
    return new Losses(count, frames * y * y, y, y, count > 0 ? 1 : 0, count < units ? 1 : 0);
  }

  Losses plus(Losses other) {
    return new Losses(
        count + other.count,
        squares + other.squares,
        Math.min(least, other.least),
        Math.max(most, other.most),
        damaged + other.damaged,
        surviving + other.surviving);
  }

  Estimate estimate(long frames, int framesPerGraph, long unitsPerFrame) {
    long total = frames * unitsPerFrame;
    double mean = (double) count / total;
    double oneFrame = 1.0 / Math.min(frames, framesPerGraph);
    double graphs = frames * oneFrame;
    double worse = madeUp(most, damaged, oneFrame);
    double better = 1 - madeUp(1 - least, surviving, oneFrame);
    double lower = 0;
    double upper = 1;
    if (count > 0) {
      Shape shape = Shape.of(graphs, mean, squares / frames, better);
      lower = Interval.binomial(shape.a, shape.a + Math.max(0, shape.b - 1)).lower();
    }
    if (count < total) {
      Shape shape = Shape.of(graphs, mean, squares / frames, worse);
      double hits = Math.max(0, shape.a - 1);
      upper = Interval.binomial(hits, hits + shape.b).upper();
    }
    return new Estimate(count, total, new Interval(Math.min(lower, mean), Math.max(upper, mean)));
  }

  private static double madeUp(double worstSeen, long graphsSeen, double oneFrame) {
    return Math.min(1, Math.max(10 * worstSeen, Math.max(oneFrame, 1 / (graphsSeen + 1.0))));
  }

  /** The Beta(a, b) distribution of a randomly weighted mean. */
  private record Shape(double a, double b) {
    static Shape of(double graphs, double mean, double meanSquare, double madeUp) {
      double all = graphs + 1;
      double center = (graphs * mean + madeUp) / all;
      double within = Math.max(0, meanSquare - mean * mean);
      double spread = graphs / all * (within + (mean - madeUp) * (mean - madeUp) / all);
      double size = center * (1 - center) * (all + 1) / spread - 1;
      return new Shape(center * size, (1 - center) * size);
    }
  }
}
