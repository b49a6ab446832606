package twolayer.code;

/** How the outer layer fills in erased bits. */
public enum Decoding {
  /** A check with one erased bit gives that bit. This is the paper's rule for LDPC codes. */
  PEELING,

  /** The whole word if only one codeword fits, else nothing. The paper's rule for short codes. */
  BLOCK_MAP,

  /** Every bit on which all codewords that fit agree. No erasure decoder recovers more. */
  BITWISE_MAP
}
