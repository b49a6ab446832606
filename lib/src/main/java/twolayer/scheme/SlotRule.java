package twolayer.scheme;

/** What a slot tells its bits. A {@link Receiver} names its rule, and analysis follows that. */
public enum SlotRule {
  /** A slot gives a bit only when no other bit in it is unknown, as in CRDSA and IRSA. */
  SINGLETON,

  /** The paper's {@link TimeNode}: a slot gives its unknown bits if they are all 0 or all 1. */
  EQUAL_BITS,

  /** The {@link SoftTimeNode}: a slot gives each bit its odds, judged by those of the others. */
  SUM_PRODUCT
}
