package fwi.stepping;

import fwi.api.Wavelet;
import fwi.dsp.Fourier;
import java.util.Arrays;

/** A wavelet divided by its peak, and its Fourier transform. Frequencies are in Hz. */
public final class WaveletSpectrum {
  /** Of the spectrum's peak. A Ricker wavelet falls to it at 3.1 times its peak frequency. */
  private static final double BAND_LEVEL = 2e-3;

  /** Likewise, at 2.5 times. */
  private static final double HIGHEST_LEVEL = 0.033;

  private static final int LEAST_BINS = 2048;

  private final double[] samples;
  private final double interval;
  private final double peak;
  private final double band;
  private final double highest;

  public WaveletSpectrum(Wavelet wavelet) {
    double largest = Arrays.stream(wavelet.samples()).map(Math::abs).max().orElse(0);
    peak = largest;
    interval = wavelet.sampling().interval();
    samples = Arrays.stream(wavelet.samples()).map(w -> largest == 0 ? 0 : w / largest).toArray();
    double[] power =
        Fourier.power(Fourier.ofSize(2 * Math.max(LEAST_BINS, samples.length)).spectrum(samples));
    band = lastAbove(power, BAND_LEVEL);
    highest = lastAbove(power, HIGHEST_LEVEL);
  }

  /** Returns the highest frequency at which the amplitude reaches a part of its peak. */
  private double lastAbove(double[] packedPower, double level) {
    double least = level * level * Arrays.stream(packedPower).max().orElseThrow();
    int bins = packedPower.length / 2;
    int bin = bins;
    while (bin > 0 && packedPower[bin == bins ? 1 : 2 * bin] < least) {
      bin--;
    }
    return Math.max(1 / (2.0 * LEAST_BINS * interval), bin / (2.0 * bins * interval));
  }

  /** Returns the number by which the wavelet was divided. */
  public double peak() {
    return peak;
  }

  /** Returns the frequency above which the wavelet is negligible. */
  public double band() {
    return band;
  }

  /** Returns the frequency by which points per wavelength are counted. */
  public double highest() {
    return highest;
  }

  public double duration() {
    return samples.length * interval;
  }

  /** Returns the real and imaginary parts of the integral of w(t) exp(-2 pi i f t). */
  public double[] at(double frequency) {
    if (frequency * interval > 0.5) {
      return new double[2];
    }
    double cos = StrictMath.cos(2 * Math.PI * frequency * interval);
    double sin = -StrictMath.sin(2 * Math.PI * frequency * interval);
    double real = 0;
    double imaginary = 0;
    for (int k = samples.length - 1; k >= 0; k--) {
      double turned = real * cos - imaginary * sin + samples[k];
      imaginary = real * sin + imaginary * cos;
      real = turned;
    }
    return new double[] {real * interval, imaginary * interval};
  }
}
