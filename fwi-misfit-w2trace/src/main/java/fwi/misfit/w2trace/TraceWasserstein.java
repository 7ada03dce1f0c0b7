package fwi.misfit.w2trace;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Normalizer.Mapping;
import fwi.api.Normalizer.UnitMass;
import fwi.dsp.LineTransport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * J = the sum of W2^2(f, g) over traces and over the normalizer's densities, in s^2. Each trace has
 * mass one, and each sample is a cell one interval wide.
 */
public final class TraceWasserstein implements Misfit {
  @Override
  public String name() {
    return "w2-trace";
  }

  @Override
  public String description() {
    return "Quadratic Wasserstein distance in time, trace by trace";
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    Mapping mapping = context.normalizer(observed, UnitMass.TRACE);
    Densities targets = mapping.apply(observed);
    LineTransport[][] transports = new LineTransport[targets.count()][];
    Arrays.setAll(
        transports,
        part ->
            Arrays.stream(targets.get(part)).map(LineTransport::new).toArray(LineTransport[]::new));
    double scale = observed.interval() * observed.interval();
    return synthetic -> {
      Densities densities = mapping.apply(synthetic);
      List<double[][]> derivatives = new ArrayList<>();
      double value = 0;
      for (int part = 0; part < transports.length; part++) {
        double[][] masses = densities.get(part);
        double[][] derivative = new double[masses.length][];
        for (int r = 0; r < masses.length; r++) {
          derivative[r] = new double[masses[r].length];
          value += transports[part][r].cost(masses[r], scale, derivative[r]);
        }
        derivatives.add(derivative);
      }
      return Evaluation.of(value, densities.pullBack(derivatives));
    };
  }
}
