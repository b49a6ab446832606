package twolayer.analysis;

/**
 * What a block decoder is fed in density evolution, with y = P_tv. For LDPC codes both forms are
 * the same.
 */
public enum Recursion {
  /** As printed: P_ct = γ(y) F(γ(y)). The decoder misses one repetition of every bit. */
  PAPER,

  /** As in the decoding graph: P_ct = γ(y) F(Γ(y)). The decoder sees all repetitions. */
  GRAPH
}
