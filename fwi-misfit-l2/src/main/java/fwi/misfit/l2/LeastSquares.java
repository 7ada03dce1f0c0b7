package fwi.misfit.l2;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;

/**
 * J = dt / 2 * sum (f - g)^2 for synthetic f and observed g, in amplitude squared times seconds.
 */
public final class LeastSquares implements Misfit {
  @Override
  public String name() {
    return "l2";
  }

  @Override
  public String description() {
    return "Least squares: half the squared difference, integrated over time";
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double dt = observed.interval();
    return synthetic -> {
      double sum = 0;
      double[][] adjointSource = observed.zeros();
      for (int r = 0; r < observed.traceCount(); r++) {
        double[] f = synthetic.trace(r);
        double[] g = observed.trace(r);
        for (int k = 0; k < g.length; k++) {
          double residual = f[k] - g[k];
          sum += residual * residual;
          adjointSource[r][k] = residual * dt;
        }
      }
      return Evaluation.of(sum * dt / 2, adjointSource);
    };
  }
}
