package fwi.normalize;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Gather;
import fwi.api.Normalizer;
import fwi.api.Option;
import fwi.dsp.Fourier;
import java.util.List;

/** The weight sqrt(u^2 + (H u)^2 + floor^2), with u = f / observed peak and Hilbert transform H. */
public final class Envelope implements Normalizer {
  private static final Option<Double> FLOOR =
      Option.real("floor", 1e-3, "", "Envelope given to silence, as a part of the observed peak")
          .atLeast(1e-12);

  @Override
  public String name() {
    return "envelope";
  }

  @Override
  public String description() {
    return "The modulus of the analytic signal; convex in a shift, but blind to phase";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FLOOR, Scales.SCOPE, Scales.WATER_LEVEL);
  }

  @Override
  public Mapping fit(Gather observed, UnitMass unitMass, Context context) {
    double floor = context.get(FLOOR);
    Fourier fourier = Fourier.padded(observed.sampleCount());
    return Scales.fit(
        observed,
        unitMass,
        context,
        1,
        peaks -> signal -> densities(signal, peaks, floor, fourier, unitMass));
  }

  private static Densities densities(
      Gather signal, double[] peaks, double floor, Fourier fourier, UnitMass unitMass) {
    double[][] weights = signal.zeros();
    double[][] cosines = signal.zeros();
    double[][] sines = new double[peaks.length][];
    for (int r = 0; r < peaks.length; r++) {
      double[] trace = signal.trace(r);
      sines[r] = fourier.hilbert(trace);
      for (int k = 0; k < trace.length; k++) {
        double real = trace[k] / peaks[r];
        double imaginary = sines[r][k] / peaks[r];
        weights[r][k] = Math.sqrt(real * real + imaginary * imaginary + floor * floor);
        cosines[r][k] = real / weights[r][k];
        sines[r][k] = imaginary / weights[r][k];
      }
    }
    return Densities.fromWeights(
        unitMass,
        List.<double[][]>of(weights),
        derivatives -> {
          double[][] derivative = derivatives.get(0);
          double[] byImaginary = new double[signal.sampleCount()];
          for (int r = 0; r < peaks.length; r++) {
            double[] row = derivative[r];
            for (int k = 0; k < row.length; k++) {
              byImaginary[k] = row[k] * sines[r][k];
            }
            double[] turned = fourier.hilbert(byImaginary);
            for (int k = 0; k < row.length; k++) {
              row[k] = (row[k] * cosines[r][k] - turned[k]) / peaks[r];
            }
          }
          return derivative;
        });
  }
}
