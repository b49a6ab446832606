package twolayer.simulation;

/** Why a run ended. */
public enum StopReason {
  /** It sent all the frames asked for. */
  FRAMES,

  /** It saw the number of failed frames asked for. */
  FAILURES,

  /** Its thread was interrupted. The counts cover the frames finished until then. */
  INTERRUPTED
}
