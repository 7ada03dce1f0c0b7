package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import java.util.Arrays;
import java.util.List;

/**
 * J = the sum over traces of 1 - f.g / (|f| |g|), without unit. It is computed as half the squared
 * distance between the unit traces, which does not cancel near a match.
 */
public final class Correlation implements Misfit {
  @Override
  public String name() {
    return "correlation";
  }

  @Override
  public String description() {
    return "One minus the normalized zero-lag correlation; ignores each trace's gain";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(TraceSum.WATER_LEVEL);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double[] ones = new double[observed.sampleCount()];
    Arrays.fill(ones, 1);
    return TraceSum.byShape(observed, context).of(g -> new UnitDistance(g, ones, true)::evaluate);
  }
}
