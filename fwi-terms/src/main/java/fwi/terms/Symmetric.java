package fwi.terms;

import fwi.api.DataOperator.LinearMap;
import java.util.function.UnaryOperator;

/** A map that is its own transpose. */
record Symmetric(UnaryOperator<double[][]> map) implements LinearMap {
  /** Returns the map that multiplies each sample by its weight. */
  static Symmetric diagonal(double[][] weights) {
    return new Symmetric(
        traces -> {
          double[][] product = new double[traces.length][];
          for (int r = 0; r < traces.length; r++) {
            double[] trace = traces[r].clone();
            double[] weight = weights[r];
            for (int k = 0; k < trace.length; k++) {
              trace[k] *= weight[k];
            }
            product[r] = trace;
          }
          return product;
        });
  }

  @Override
  public double[][] apply(double[][] traces) {
    return map.apply(traces);
  }

  @Override
  public double[][] applyTranspose(double[][] traces) {
    return map.apply(traces);
  }
}
