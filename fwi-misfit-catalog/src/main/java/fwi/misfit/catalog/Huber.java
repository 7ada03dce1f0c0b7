package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import java.util.Arrays;
import java.util.List;

/**
 * J = dt sum h(f - g), with h(r) = r^2 / 2 up to |r| = e and e (|r| - e / 2) beyond, in amplitude
 * squared times seconds. The threshold e refers to the upper quartile of the live traces' RMS,
 * which spikes, bad traces and the few traces beside the source do not move.
 */
public final class Huber implements Misfit {
  private static final Option<Double> THRESHOLD =
      Option.real("threshold", 1, "", "Residual where the square ends, in typical trace RMS")
          .above(0);

  @Override
  public String name() {
    return "huber";
  }

  @Override
  public String description() {
    return "Least squares for small residuals and least absolute values for large ones";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(THRESHOLD);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double[] levels =
        Arrays.stream(observed.traces())
            .mapToDouble(Huber::rms)
            .filter(x -> x > 0)
            .sorted()
            .toArray();
    double typical = levels.length == 0 ? 0 : levels[3 * levels.length / 4];
    double threshold = context.get(THRESHOLD) * typical;
    double dt = observed.interval();
    return synthetic -> {
      double sum = 0;
      double[][] adjointSource = observed.zeros();
      for (int r = 0; r < adjointSource.length; r++) {
        double[] f = synthetic.trace(r);
        double[] g = observed.trace(r);
        for (int k = 0; k < g.length; k++) {
          double residual = f[k] - g[k];
          double clipped = Math.max(-threshold, Math.min(threshold, residual));
          sum += clipped * (residual - clipped / 2);
          adjointSource[r][k] = clipped * dt;
        }
      }
      return Evaluation.of(sum * dt, adjointSource);
    };
  }

  private static double rms(double[] trace) {
    return Math.sqrt(Arrays.stream(trace).map(x -> x * x).average().orElseThrow());
  }
}
