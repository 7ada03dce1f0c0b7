package fwi.normalize;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Normalizer;
import fwi.api.Option;
import fwi.normalize.Pointwise.Curve;
import java.util.List;

/** The weight log(1 + exp(sharpness u)) + floor, with u = f / observed peak. */
public final class Softplus implements Normalizer {
  private static final Option<Double> SHARPNESS =
      Option.real("sharpness", 4, "", "Small acts like linear, large like the positive part")
          .above(0)
          .atMost(1e12);
  private static final Option<Double> FLOOR =
      Option.real("floor", 1e-3, "", "Weight added to every sample; silence has log 2")
          .atLeast(1e-12);

  @Override
  public String name() {
    return "softplus";
  }

  @Override
  public String description() {
    return "log(1 + exp(k f)): from a linear shift to the positive part, as k grows";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SHARPNESS, FLOOR, Pointwise.POLARITY, Scales.SCOPE, Scales.WATER_LEVEL);
  }

  @Override
  public Mapping fit(Gather observed, UnitMass unitMass, Context context) {
    double sharpness = context.get(SHARPNESS);
    double floor = context.get(FLOOR);
    Curve softplus =
        (u, weight, slope) -> {
          for (int k = 0; k < u.length; k++) {
            double a = sharpness * u[k];
            double decay = StrictMath.exp(-Math.abs(a));
            weight[k] = Math.max(a, 0) + StrictMath.log1p(decay) + floor;
            slope[k] = sharpness * (a >= 0 ? 1 : decay) / (1 + decay);
          }
        };
    return Pointwise.fit(observed, unitMass, context, Pointwise.polarities(softplus, context));
  }
}
