package fwi.normalize;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Gather;
import fwi.api.Normalizer.Mapping;
import fwi.api.Normalizer.UnitMass;
import fwi.api.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Densities whose weights depend on one sample each, through u = sample / observed peak. */
final class Pointwise {
  /** A positive function w(u), with its derivative. */
  @FunctionalInterface
  interface Curve {
    /** Fills in the weight w and the slope dw/du for every u of one trace. */
    void apply(double[] u, double[] weight, double[] slope);
  }

  static final Option<String> POLARITY =
      Option.choice(
          "polarity",
          List.of("positive", "both"),
          "With both, -f gives a second density, so that troughs count as peaks do");

  private Pointwise() {}

  /** Returns a curve, and its mirror image w(-u) if {@link #POLARITY} asks for it. */
  static List<Curve> polarities(Curve curve, Context context) {
    Curve mirrored =
        (u, weight, slope) -> {
          curve.apply(Arrays.stream(u).map(x -> -x).toArray(), weight, slope);
          Arrays.setAll(slope, k -> -slope[k]);
        };
    return context.get(POLARITY).equals("both") ? List.of(curve, mirrored) : List.of(curve);
  }

  /** Returns a mapping that gives one density for each curve. */
  static Mapping fit(Gather observed, UnitMass unitMass, Context context, List<Curve> curves) {
    return Scales.fit(
        observed,
        unitMass,
        context,
        curves.size(),
        peaks -> signal -> densities(signal, peaks, unitMass, curves));
  }

  private static Densities densities(
      Gather signal, double[] peaks, UnitMass unitMass, List<Curve> curves) {
    List<double[][]> weights = new ArrayList<>();
    List<double[][]> slopes = new ArrayList<>();
    double[] u = new double[signal.sampleCount()];
    for (Curve curve : curves) {
      double[][] weight = signal.zeros();
      double[][] slope = signal.zeros();
      for (int r = 0; r < peaks.length; r++) {
        double[] trace = signal.trace(r);
        double gain = 1 / peaks[r];
        for (int k = 0; k < u.length; k++) {
          u[k] = trace[k] * gain;
        }
        curve.apply(u, weight[r], slope[r]);
      }
      weights.add(weight);
      slopes.add(slope);
    }
    return Densities.fromWeights(
        unitMass,
        weights,
        derivatives -> {
          double[][] sum = signal.zeros();
          for (int part = 0; part < slopes.size(); part++) {
            for (int r = 0; r < peaks.length; r++) {
              double[] byWeight = derivatives.get(part)[r];
              double[] slope = slopes.get(part)[r];
              double[] row = sum[r];
              double gain = 1 / peaks[r];
              for (int k = 0; k < row.length; k++) {
                row[k] += byWeight[k] * slope[k] * gain;
              }
            }
          }
          return sum;
        });
  }
}
