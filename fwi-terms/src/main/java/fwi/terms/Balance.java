package fwi.terms;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.Gather;
import fwi.api.Option;
import fwi.dsp.Fourier;
import fwi.dsp.LocalEnergy;
import java.util.Arrays;
import java.util.List;

/**
 * Multiplies each sample by 1 / sqrt(E + c), where E is the observed energy around it and c is the
 * median of E. Late, weak arrivals then count as much as the first ones, and the noise does not.
 * The result has no unit.
 */
public final class Balance implements DataOperator {
  private static final Option<Double> PERIODS =
      Option.real("periods", 0.7, "", "Sigma of the window in time, in dominant periods")
          .above(0)
          .atMost(1000);
  private static final Option<Double> TRACES =
      Option.real("traces", 3, "", "Sigma of the window across neighbouring traces")
          .atLeast(0)
          .atMost(1000);
  private static final Option<Double> FLOOR =
      Option.real("floor", 1, "", "Multiplies the median energy, below which nothing is lifted")
          .atLeast(1e-6)
          .atMost(1e6);

  /** Of the strong arrivals' energy. The median of clean data may be silence. */
  private static final double LEAST_MEDIAN = 0.03;

  /** Called by the service loader. */
  public Balance() {}

  @Override
  public String name() {
    return "balance";
  }

  @Override
  public String description() {
    return "Divides by the observed amplitude nearby, so that weak arrivals count like strong ones.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(PERIODS, TRACES, FLOOR);
  }

  @Override
  public LinearMap fit(Gather observed, Context context) {
    double samples = context.get(PERIODS) * Fourier.dominantPeriod(observed) / observed.interval();
    LocalEnergy energy = LocalEnergy.of(observed.traces(), context.get(TRACES), samples);
    double floor =
        context.get(FLOOR) * Math.max(energy.quantile(0.5), LEAST_MEDIAN * energy.strong());
    double[][] weights = observed.zeros();
    for (int r = 0; floor > 0 && r < weights.length; r++) {
      double[] near = energy.trace(r);
      Arrays.setAll(weights[r], k -> 1 / Math.sqrt(near[k] + floor));
    }
    return Symmetric.diagonal(weights);
  }
}
