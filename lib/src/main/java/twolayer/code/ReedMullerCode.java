package twolayer.code;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import twolayer.internal.Checks;
import twolayer.math.BinaryMatrix;

/**
 * The value tables of all polynomials of degree at most r in m binary variables: n = 2<sup>m</sup>,
 * k = C(m, 0) + … + C(m, r) and d = 2<sup>m−r</sup>, for m up to 14.
 *
 * <p>The paper's "RM (7,5)" is {@code ReedMullerCode.of(7, 5)}, the (128,120,4) code. Many books
 * put the order first, so {@code ReedMullerCode.ofOrder(5).withLength(128)} says the same without
 * doubt.
 */
public final class ReedMullerCode extends LinearCode {
  private static final int MAX_M = 14;

  private final int m;
  private final int r;

  private ReedMullerCode(int m, int r) {
    super("RM (" + m + "," + r + ")", monomials(m, m - r - 1));
    this.m = m;
    this.r = r;
  }

  /** Returns the code of length 2<sup>m</sup> and order r. */
  public static ReedMullerCode of(int m, int r) {
    checkM(m);
    if (r < 0 || r > m) {
      throw Checks.refusal(
          "the order r of a Reed-Muller code must lie between 0 and m = %d, but is %d; the length"
              + " is 2^m, and m comes first",
          m, r);
    }
    return new ReedMullerCode(m, r);
  }

  /** Names the order r. The length follows. */
  public static Order ofOrder(int r) {
    return new Order(r);
  }

  /** Returns the codes with m up to a limit that have any checks, so r &lt; m, by m and then r. */
  public static List<ReedMullerCode> upTo(int maxM) {
    checkM(maxM);
    List<ReedMullerCode> codes = new ArrayList<>();
    for (int m = 1; m <= maxM; m++) {
      for (int r = 0; r < m; r++) {
        codes.add(of(m, r));
      }
    }
    return List.copyOf(codes);
  }

  /** Returns m, the number of variables. */
  public int m() {
    return m;
  }

  /** Returns r, the order. */
  public int r() {
    return r;
  }

  @Override
  public OptionalInt minimumDistance() {
    return OptionalInt.of(1 << (m - r));
  }

  private static void checkM(int m) {
    Checks.between("m of a Reed-Muller code", m, 1, MAX_M);
  }

  /** Returns the value tables of the monomials up to a degree. They generate the dual code. */
  private static BinaryMatrix monomials(int m, int degree) {
    int length = 1 << m;
    return BinaryMatrix.ofRows(
        length,
        IntStream.range(0, length)
            .filter(variables -> Integer.bitCount(variables) <= degree)
            .mapToObj(
                variables ->
                    IntStream.range(0, length)
                        .filter(point -> (point & variables) == variables)
                        .toArray())
            .toArray(int[][]::new));
  }

  /** An order that waits for its length. */
  public static final class Order {
    private final int r;

    private Order(int r) {
      this.r = r;
    }

    /** Returns the code of this order and of a length that is a power of 2. */
    public ReedMullerCode withLength(int length) {
      if (Integer.bitCount(Checks.between("length", length, 2, 1 << MAX_M)) != 1) {
        throw Checks.refusal(
            "the length of a Reed-Muller code must be a power of 2, but is %d", length);
      }
      return of(Integer.numberOfTrailingZeros(length), r);
    }
  }
}
