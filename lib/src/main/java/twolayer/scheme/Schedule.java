package twolayer.scheme;

/** In which order the nodes of one kind answer. It matters only where iterations are counted. */
public enum Schedule {
  /**
   * One after the other, each hearing the answers before its own. It takes about half the
   * iterations.
   */
  LAYERED,

  /** All at once, from the bits as they stood before. Density evolution counts these iterations. */
  FLOODING
}
