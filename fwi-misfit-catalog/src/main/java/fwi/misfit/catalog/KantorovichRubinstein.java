package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.dsp.Fourier;
import java.util.List;
import java.util.Optional;

/**
 * The Kantorovich-Rubinstein norm of the residual (Metivier and others 2016), trace by trace, in
 * amplitude times s^2: J = max dt sum (p (f - g) - e p^2 / 2) over potentials p with |dp/dt| at
 * most 1 and |p| at most the bound. The adjoint source is dt p.
 *
 * <p>The paper has e = 0, where the norm has corners, one of them at a match. With e = smoothing *
 * amplitude / bound the maximizer is unique and J has a continuous derivative.
 */
public final class KantorovichRubinstein implements Misfit {
  static final Option<Optional<Double>> BOUND =
      Option.real("bound", 1, "s", "Half the furthest that mass moves; auto is one period")
          .above(0)
          .atMost(1e6)
          .orAuto();
  private static final Option<Double> SMOOTHING =
      Option.real(
              "smoothing", 0.1, "", "Rounds off residuals below this part of a trace's peak, or 0")
          .atLeast(0)
          .atMost(1e6);

  @Override
  public String name() {
    return "kantorovich-rubinstein";
  }

  @Override
  public String description() {
    return "Transport of the signed residual at a cost linear in distance, trace by trace";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(BOUND, SMOOTHING, TraceSum.BALANCE, TraceSum.WATER_LEVEL);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double dt = observed.interval();
    double bound = context.get(BOUND).orElseGet(() -> Fourier.dominantPeriod(observed)) / dt;
    double stiffness = context.get(SMOOTHING) / bound;
    return TraceSum.byAmplitude(observed, context, 1)
        .of(
            g ->
                (f, derivative) -> {
                  double[] residual = new double[g.length];
                  for (int k = 0; k < g.length; k++) {
                    residual[k] = f[k] - g[k];
                  }
                  double[] potential = new double[g.length];
                  LipschitzDual.regular(g.length, bound, stiffness).maximize(residual, potential);
                  double sum = 0;
                  for (int k = 0; k < g.length; k++) {
                    sum += potential[k] * (residual[k] - stiffness * potential[k] / 2);
                    derivative[k] = potential[k] * dt * dt;
                  }
                  return sum * dt * dt;
                });
  }
}
