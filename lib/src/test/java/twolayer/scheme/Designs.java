package twolayer.scheme;

import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import twolayer.code.LdpcEnsemble;
import twolayer.code.OuterCode;
import twolayer.code.ReedMullerCode;
import twolayer.math.EdgeDegreeDistribution;
import twolayer.math.NodeDegreeDistribution;

/** Seeded random designs for property tests. */
public final class Designs {
  private Designs() {}

  /** Returns an LDPC design with up to 40 users and degrees up to a limit. */
  public static Design randomLdpc(RandomGenerator random, int maxDegree) {
    while (true) {
      EdgeDegreeDistribution lambda = EdgeDegreeDistribution.of(fractions(random, 2, maxDegree));
      EdgeDegreeDistribution rho = EdgeDegreeDistribution.of(fractions(random, 3, 2 * maxDegree));
      if (lambda.toNodePerspective().meanDegree() < 0.9 * rho.toNodePerspective().meanDegree()) {
        return around(random, maxDegree, LdpcEnsemble.of(lambda, rho));
      }
    }
  }

  /** Returns a design with a Reed-Muller code of length up to 32, or with no outer code. */
  public static Design randomShort(RandomGenerator random) {
    int m = random.nextInt(2, 6);
    return around(
        random,
        13,
        random.nextInt(5) == 0 ? OuterCode.none() : ReedMullerCode.of(m, m - random.nextInt(1, 3)));
  }

  private static Design around(RandomGenerator random, int maxDegree, OuterCode outer) {
    return Design.of(
        1 + random.nextInt(random.nextBoolean() ? 8 : 40),
        random.nextInt(5) == 0 ? 0 : 0.6 * Math.pow(random.nextDouble(), 2),
        NodeDegreeDistribution.of(fractions(random, 1, maxDegree)),
        outer);
  }

  /** Low degrees are the likelier ones, as in good designs. */
  private static Map<Integer, Double> fractions(RandomGenerator random, int least, int most) {
    Map<Integer, Double> weights = new TreeMap<>();
    for (int term = random.nextInt(4); term >= 0; term--) {
      int degree = least + (int) ((most - least + 1) * Math.pow(random.nextDouble(), 2));
      weights.put(degree, random.nextDouble(0.01, 1));
    }
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    weights.replaceAll((degree, weight) -> weight / sum);
    return weights;
  }
}
