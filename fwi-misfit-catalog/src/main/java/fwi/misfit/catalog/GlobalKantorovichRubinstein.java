package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.api.Position;
import fwi.dsp.Fourier;
import fwi.dsp.Lines;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Kantorovich-Rubinstein norm of a whole gather's residual (Metivier and others 2016), in
 * amplitude times s^2: J = max dt sum (p (f - g) - e p^2 / 2) over potentials p with |dp/dt| and
 * |dp/dx| at most 1 and |p| at most the bound. The receiver line x is as long as the record, times
 * the aspect. The adjoint source is dt p, which is smooth from trace to trace.
 *
 * <p>The paper has e = 0, and stops its solver after a fixed number of steps. With e above 0 the
 * maximizer is unique, so the solver can go on until p is the derivative of the value.
 */
public final class GlobalKantorovichRubinstein implements Misfit {
  private static final Option<Double> ASPECT =
      Option.real("aspect", 0.5, "", "Length of the receiver axis, where the time axis has 1")
          .atLeast(0.01)
          .atMost(1e6);
  private static final Option<Double> SMOOTHING =
      Option.real(
              "smoothing",
              1,
              "",
              "Rounds off small residuals, in typical trace peaks; less is slower")
          .atLeast(1e-4)
          .atMost(1e6);
  private static final Option<Double> TOLERANCE =
      Option.real("tolerance", 3e-4, "", "About the relative error left in the adjoint source")
          .atLeast(1e-10)
          .atMost(0.1);

  @Override
  public String name() {
    return "kantorovich-rubinstein-global";
  }

  @Override
  public String description() {
    return "Transport of the signed residual in time and along the receivers, at a linear cost";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        KantorovichRubinstein.BOUND,
        ASPECT,
        SMOOTHING,
        TOLERANCE,
        TraceSum.BALANCE,
        TraceSum.WATER_LEVEL);
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    int[] order = liveTracesAlongTheLine(observed);
    if (order.length == 0) {
      return synthetic -> Evaluation.of(0, synthetic.zeros());
    }
    double peak = observed.peak();
    double least = context.get(TraceSum.WATER_LEVEL) * peak;
    double balance = context.get(TraceSum.BALANCE);
    double[] amplitudes =
        Arrays.stream(order)
            .mapToDouble(r -> Math.max(least, TraceSum.peak(observed.trace(r))))
            .toArray();
    double[] gains =
        Arrays.stream(amplitudes).map(a -> StrictMath.pow(peak / a, balance)).toArray();
    // The traces beside the source are far stronger than the rest, so the median sets the scale.
    double typical =
        IntStream.range(0, order.length)
            .mapToDouble(i -> gains[i] * amplitudes[i])
            .sorted()
            .toArray()[order.length / 2];
    double dt = observed.interval();
    double bound =
        context.get(KantorovichRubinstein.BOUND).orElseGet(() -> Fourier.dominantPeriod(observed))
            / dt;
    double[] places = places(observed, order, context.get(ASPECT) * observed.sampleCount());
    GatherDual dual =
        new GatherDual(places, bound, context.get(SMOOTHING) / bound, context.get(TOLERANCE));
    return synthetic -> {
      double[][] residual = new double[order.length][observed.sampleCount()];
      for (int i = 0; i < order.length; i++) {
        double[] f = synthetic.trace(order[i]);
        double[] g = observed.trace(order[i]);
        double gain = gains[i] / typical;
        Arrays.setAll(residual[i], k -> gain * (f[k] - g[k]));
      }
      GatherDual.Solution solution = dual.maximize(residual);
      context.tally("sweeps of kantorovich-rubinstein-global", solution.sweeps());
      double[][] adjointSource = synthetic.zeros();
      for (int i = 0; i < order.length; i++) {
        double[] potential = solution.potential()[i];
        double gain = gains[i] * dt * dt;
        Arrays.setAll(adjointSource[order[i]], k -> gain * potential[k]);
      }
      return Evaluation.of(solution.value() * typical * dt * dt, adjointSource);
    };
  }

  /** Sorts by the coordinate in which the receivers reach furthest: z in a well. */
  private static int[] liveTracesAlongTheLine(Gather observed) {
    List<Position> receivers = observed.shot().receivers();
    ToDoubleFunction<Position> axis = Lines.axis(receivers);
    return IntStream.range(0, receivers.size())
        .filter(r -> TraceSum.peak(observed.trace(r)) >= Double.MIN_NORMAL)
        .boxed()
        .sorted(Comparator.comparing(receivers::get, Comparator.comparingDouble(axis)))
        .mapToInt(r -> r)
        .toArray();
  }

  /** Returns distances along the line. Dead traces count for its length, so a mute changes none. */
  private static double[] places(Gather observed, int[] order, double length) {
    List<Position> receivers = observed.shot().receivers();
    double reach = Lines.reach(receivers);
    double[] places = new double[order.length];
    for (int i = 1; reach > 0 && i < order.length; i++) {
      double step = receivers.get(order[i]).distanceTo(receivers.get(order[i - 1]));
      places[i] = places[i - 1] + step / reach * length;
    }
    return places;
  }
}
