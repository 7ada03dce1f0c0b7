package fwi.api;

/** A measure of how far a synthetic gather is from an observed one. */
public interface Misfit extends Plugin {
  /**
   * Prepares for one gather: one component of one shot, and in 3D one line of its receivers. It is
   * called once per gather and stage, from any thread, and is the place for whatever depends on the
   * observed data alone. A run may repeat the call to check its settings, or when memory is short.
   *
   * @throws InputException if this misfit cannot work with this gather or these options
   */
  Comparison against(Gather observed, Context context);

  /**
   * Returns whether the order of the traces means nothing to it. If so, it is given all the lines
   * of a 3D shot as one gather.
   */
  default boolean isTraceWise() {
    return false;
  }

  /** A misfit that is bound to one observed gather. */
  @FunctionalInterface
  interface Comparison {
    /**
     * Returns the misfit, and its derivative by each sample of {@code synthetic}, which has the
     * observed gather's shape. Several threads may call this at once, and the result must not
     * depend on earlier calls. Throw rather than return a value that did not converge.
     */
    Evaluation evaluate(Gather synthetic);
  }
}
