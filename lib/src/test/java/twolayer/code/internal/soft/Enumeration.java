package twolayer.code.internal.soft;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import twolayer.code.LinearCode;
import twolayer.math.PlainAlgebra;

/** Marginals by trying all 2^n words against the checks, in logarithms. */
final class Enumeration {
  private final List<int[]> codewords;

  Enumeration(LinearCode code) {
    codewords =
        IntStream.range(0, 1 << code.length())
            .mapToObj(w -> IntStream.range(0, code.length()).map(bit -> (w >> bit) & 1).toArray())
            .filter(word -> PlainAlgebra.passesChecks(code.parityCheck(), word))
            .toList();
  }

  double logExtrinsic(double[] odds, int bit, Marginal marginal) {
    return logMass(odds, bit, 1, marginal) - logMass(odds, bit, 0, marginal);
  }

  /** Returns the words that are as likely as the likeliest, but for rounding. */
  List<int[]> likeliest(double[] odds) {
    double best = codewords.stream().mapToDouble(w -> fit(w, odds, -1)).max().orElseThrow();
    return codewords.stream().filter(word -> fit(word, odds, -1) > best - 1e-9).toList();
  }

  private double logMass(double[] odds, int bit, int value, Marginal marginal) {
    double[] logs =
        codewords.stream()
            .filter(w -> w[bit] == value)
            .mapToDouble(w -> fit(w, odds, bit))
            .toArray();
    double best = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
    return marginal == Marginal.MAX
        ? best
        : best + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - best)).sum());
  }

  private static double fit(int[] word, double[] odds, int leftOut) {
    double fit = 0;
    for (int bit = 0; bit < word.length; bit++) {
      fit += word[bit] == 1 && bit != leftOut ? Math.log(odds[bit]) : 0;
    }
    return fit;
  }
}
