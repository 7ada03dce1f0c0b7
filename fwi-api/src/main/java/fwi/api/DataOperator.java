package fwi.api;

/** A linear map that observed and synthetic data both go through before the misfit. */
public interface DataOperator extends Plugin {
  /**
   * Fixes any weights from the observed gather, which has been through all earlier processing. It
   * is called once per shot and stage, from any thread, and again when memory is short.
   *
   * @throws InputException if this operator cannot work with this gather or these options
   */
  LinearMap fit(Gather observed, Context context);

  /**
   * An operator that is fitted to one shot. Its arrays are [trace][sample], in the observed
   * gather's shape. Each method leaves its argument alone and returns a new array, and several
   * threads may call it at once.
   */
  interface LinearMap {
    /** Returns A times the traces. */
    double[][] apply(double[][] traces);

    /** Returns the transpose of A times the traces, as the adjoint source needs. */
    double[][] applyTranspose(double[][] traces);
  }
}
