package fwi.normalize;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Normalizer;
import fwi.api.Option;
import fwi.normalize.Pointwise.Curve;
import java.util.List;

/**
 * The weight exp(sharpness u) + floor, with u = f / observed peak. Above twice that peak the
 * exponential continues as its Taylor parabola, so a strong synthetic neither overflows nor
 * collapses into one sample.
 */
public final class Exponential implements Normalizer {
  private static final Option<Double> SHARPNESS =
      Option.real("sharpness", 2, "", "The exponent at the observed peak; small acts like linear")
          .above(0)
          .atMost(50);
  private static final Option<Double> FLOOR =
      Option.real("floor", 1e-3, "", "Weight added to every sample; silence has 1").atLeast(1e-12);
  private static final double CEILING = 2;

  @Override
  public String name() {
    return "exponential";
  }

  @Override
  public String description() {
    return "exp(k f): stresses the positive peaks, more so as k grows";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SHARPNESS, FLOOR, Pointwise.POLARITY, Scales.SCOPE, Scales.WATER_LEVEL);
  }

  @Override
  public Mapping fit(Gather observed, UnitMass unitMass, Context context) {
    double sharpness = context.get(SHARPNESS);
    double floor = context.get(FLOOR);
    Curve exponential =
        (u, weight, slope) -> {
          int bent = 0;
          for (int k = 0; k < u.length; k++) {
            double power = StrictMath.exp(sharpness * Math.min(u[k], CEILING));
            double excess = sharpness * Math.max(u[k] - CEILING, 0);
            weight[k] = power * (1 + excess + excess * excess / 2) + floor;
            slope[k] = sharpness * power * (1 + excess);
            bent += excess > 0 ? 1 : 0;
          }
          context.tally("samples above the exponential normalizer's ceiling", bent);
        };
    return Pointwise.fit(observed, unitMass, context, Pointwise.polarities(exponential, context));
  }
}
