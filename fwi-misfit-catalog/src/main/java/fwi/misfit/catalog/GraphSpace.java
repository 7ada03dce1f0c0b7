package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.dsp.Fourier;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Graph-space transport (Metivier and others 2019), in amplitude squared times seconds: J = dt / 2
 * min over permutations s of sum (f[i] - g[s(i)])^2 + (A / max-shift)^2 (t[i] - t[s(i)])^2. As
 * max-shift goes to zero it becomes least squares.
 *
 * <p>A is twice the observed trace's peak. The paper takes it from both traces, which would add a
 * term to the derivative. The paper also decimates fine data; here every stride-th sample forms a
 * graph of its own, so that each sample still counts.
 */
public final class GraphSpace implements Misfit {
  private static final double AUTO_PERIODS = 2;
  private static final double SAMPLES_PER_PERIOD = 8;
  private static final Option<Optional<Double>> MAX_SHIFT =
      Option.real("max-shift", 1, "s", "Largest time shift expected; auto is 2 periods")
          .atLeast(1e-18)
          .atMost(1e6)
          .orAuto();
  private static final Option<Optional<Integer>> STRIDE =
      Option.integer(
              "stride", 1, "", "Samples between a graph's points; auto leaves 8 or more a period")
          .atLeast(1)
          .orAuto();

  @Override
  public String name() {
    return "graph-space";
  }

  @Override
  public String description() {
    return "Optimal assignment between the points (time, amplitude) of two traces";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MAX_SHIFT, STRIDE, TraceSum.BALANCE, TraceSum.WATER_LEVEL);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double dt = observed.interval();
    double period = Fourier.dominantPeriod(observed);
    int auto = (int) Math.max(1, period / dt / SAMPLES_PER_PERIOD);
    int stride = Math.min(context.get(STRIDE).orElse(auto), observed.sampleCount());
    // Amplitudes times this are in the unit of time, the step between a graph's points.
    double height = context.get(MAX_SHIFT).orElse(AUTO_PERIODS * period) / (2 * stride * dt);
    return TraceSum.byAmplitude(observed, context, 2)
        .of(g -> (f, derivative) -> evaluate(f, g, stride, height, dt, derivative));
  }

  private static double evaluate(
      double[] f, double[] g, int stride, double height, double dt, double[] derivative) {
    double sum = 0;
    for (int first = 0; first < stride; first++) {
      double[] from = graph(f, first, stride, height);
      if (!Double.isFinite(Arrays.stream(from).map(x -> x * x).sum())) {
        return Double.NaN;
      }
      int[] partners = Assignment.solve(from, graph(g, first, stride, height));
      for (int i = 0; i < partners.length; i++) {
        double residual = f[first + i * stride] - g[first + partners[i] * stride];
        double shift = (i - partners[i]) / height;
        sum += residual * residual + shift * shift;
        derivative[first + i * stride] = residual * dt;
      }
    }
    return sum * dt / 2;
  }

  private static double[] graph(double[] trace, int first, int stride, double height) {
    double[] points = new double[(trace.length - first + stride - 1) / stride];
    for (int i = 0; i < points.length; i++) {
      points[i] = height * trace[first + i * stride];
    }
    return points;
  }
}
