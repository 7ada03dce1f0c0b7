package fwi.misfit.catalog;

import fwi.api.Option;
import fwi.dsp.Fourier;
import java.util.Arrays;

/**
 * The filter w that best turns an observed trace into a synthetic one: W = F conj(G) / (|G|^2 + e).
 * It is linear in the synthetic trace. Negative lags stand at the end of w.
 */
final class WienerFilter {
  static final Option<Double> DAMPING =
      Option.real(
              "damping", 0.01, "", "Added to the observed power spectrum, as a part of its peak")
          .atLeast(1e-12)
          .atMost(1e6);

  private final Fourier fourier;
  private final double[] inverse;

  /** Takes the observed spectrum G, and e, which is above zero. */
  WienerFilter(Fourier fourier, double[] spectrum, double least) {
    this.fourier = fourier;
    double[] power = Fourier.power(spectrum);
    inverse = new double[spectrum.length];
    Arrays.setAll(inverse, k -> spectrum[k] / (power[k] + least));
  }

  /** Returns the filter whose e is a part of the observed power spectrum's peak. */
  static WienerFilter of(Fourier fourier, double[] observed, double damping) {
    double[] spectrum = fourier.spectrum(observed);
    return new WienerFilter(fourier, spectrum, damping * peakPower(spectrum));
  }

  static double peakPower(double[] spectrum) {
    return TraceSum.peak(Fourier.power(spectrum));
  }

  /** Returns the square of each lag, levelled off at the square of {@code maxShift}. */
  static double[] lagPenalty(int size, double interval, double maxShift) {
    double[] penalty = new double[size];
    for (int k = 0; k < size; k++) {
      double lag = Math.min(k, size - k) * interval;
      penalty[k] = lag * lag / (1 + (lag / maxShift) * (lag / maxShift));
    }
    return penalty;
  }

  /** Returns w, over the padded length. */
  double[] apply(double[] synthetic) {
    return fourier.correlate(synthetic, inverse);
  }

  /** Turns a derivative by w into one by the synthetic trace, over the padded length. */
  double[] applyTranspose(double[] byFilter) {
    return fourier.convolve(byFilter, inverse);
  }
}
