package fwi.api;

/**
 * A penalty on the model. The run multiplies it by {@code regularization.weight} and by the misfit
 * of a quarter-period delay, and adds it to the misfit.
 */
public interface Regularizer extends Plugin {
  /**
   * Prepares for one stage, on the thread that drives the run.
   *
   * @throws InputException if the options cannot work with this model
   */
  Penalty prepare(ModelSpace space, Context context);

  /** A regularizer that is bound to one model space. */
  @FunctionalInterface
  interface Penalty {
    /**
     * Returns the penalty, which is never negative, and its derivative by each node's velocity in a
     * new array. The model is for reading only, and the result must not depend on earlier calls.
     */
    Gradient evaluate(Model model);
  }
}
