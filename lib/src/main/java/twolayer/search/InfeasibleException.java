package twolayer.search;

/** No design was found that meets the constraints and decodes at a rate above 0. */
public final class InfeasibleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  InfeasibleException(String reason) {
    super("the constraints are infeasible: " + reason);
  }
}
