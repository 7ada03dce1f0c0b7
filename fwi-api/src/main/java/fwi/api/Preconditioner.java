package fwi.api;

import java.util.function.UnaryOperator;

/** An estimate of the inverse Hessian. It changes the optimizer's path, and not the objective. */
public interface Preconditioner extends Plugin {
  /**
   * Prepares for one stage, on the thread that drives the run.
   *
   * @return a linear, symmetric, positive semi-definite map of fields in the layout of {@link
   *     Model#velocity}, in any scale. It leaves its argument alone and returns a new array. The
   *     run sets frozen nodes to zero before and after it.
   * @throws InputException if the options cannot work with this model
   */
  UnaryOperator<double[]> prepare(ModelSpace space, Context context);
}
