package fwi.dsp;

import fwi.api.Gather;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The discrete Fourier transform of real signals, X[b] = sum of x[k] exp(-2 pi i b k / size). A
 * spectrum is packed: zero frequency, Nyquist, then the real and imaginary part of each bin from 1.
 * Signals are padded with zeros, no argument is changed, and threads may share an instance.
 */
public final class Fourier {
  private final int size;
  private final DoubleFFT_1D fft;

  private Fourier(int size) {
    this.size = size;
    fft = new DoubleFFT_1D(size);
  }

  /** Returns the transform over a power of two, at least twice a trace, so nothing wraps round. */
  public static Fourier padded(int samples) {
    return new Fourier(Integer.highestOneBit(4 * samples - 1));
  }

  /** Returns the transform over exactly so many points, which must be even. */
  public static Fourier ofSize(int size) {
    if (size % 2 != 0) {
      throw new IllegalArgumentException("A packed spectrum needs an even size, not " + size);
    }
    return new Fourier(size);
  }

  /**
   * Returns a gather's dominant period in seconds, at most the record's length. The frequencies are
   * averaged with the squared power as weight, which white noise hardly moves.
   */
  public static double dominantPeriod(Gather gather) {
    Fourier fourier = padded(gather.sampleCount());
    double peak = Math.max(gather.peak(), Double.MIN_NORMAL);
    double[][] traces = gather.zeros();
    for (int r = 0; r < traces.length; r++) {
      double[] trace = gather.trace(r);
      double mean = Arrays.stream(trace).average().orElseThrow();
      Arrays.setAll(traces[r], k -> (trace[k] - mean) / peak);
    }
    double[] total = fourier.summedPower(traces);
    double sum = 0;
    double moment = 0;
    for (int bin = 1; bin < total.length; bin++) {
      sum += total[bin] * total[bin];
      moment += total[bin] * total[bin] * bin;
    }
    double samples = moment > 0 ? fourier.size * sum / moment : gather.sampleCount();
    return Math.min(samples, gather.sampleCount()) * gather.interval();
  }

  /** Returns the squared modulus of a spectrum, in both slots of each pair. */
  public static double[] power(double[] spectrum) {
    double[] power = new double[spectrum.length];
    for (int k = 0; k < power.length; k++) {
      double partner = k < 2 ? 0 : spectrum[k ^ 1];
      power[k] = spectrum[k] * spectrum[k] + partner * partner;
    }
    return power;
  }

  /** Returns the padded length. */
  public int size() {
    return size;
  }

  /** Returns the packed spectrum of a signal. */
  public double[] spectrum(double[] signal) {
    double[] spectrum = Arrays.copyOf(signal, size);
    fft.realForward(spectrum);
    return spectrum;
  }

  /** Returns the signal that has a packed spectrum, over the padded length. */
  public double[] inverse(double[] spectrum) {
    double[] signal = spectrum.clone();
    fft.realInverse(signal, true);
    return signal;
  }

  /** Returns the power of some signals together, with one value for each bin below Nyquist. */
  public double[] summedPower(double[]... signals) {
    double[] total = new double[size / 2];
    for (double[] signal : signals) {
      double[] power = power(spectrum(signal));
      Arrays.setAll(total, bin -> total[bin] + power[2 * bin]);
    }
    return total;
  }

  /**
   * Returns the Hilbert transform, which turns a cosine into a sine, over the signal's own length.
   * Its transpose is its negative.
   */
  public double[] hilbert(double[] signal) {
    double[] spectrum = spectrum(signal);
    for (int k = 0; k < size; k += 2) {
      double real = spectrum[k];
      // Zero frequency and Nyquist have no quadrature.
      spectrum[k] = k == 0 ? 0 : spectrum[k + 1];
      spectrum[k + 1] = k == 0 ? 0 : -real;
    }
    fft.realInverse(spectrum, true);
    return Arrays.copyOf(spectrum, signal.length);
  }

  /** Convolves a signal with a filter that is given by its spectrum, over the padded length. */
  public double[] convolve(double[] signal, double[] filter) {
    return multiply(signal, filter, 1);
  }

  /** Correlates: the transpose of {@link #convolve}. Negative lags stand at the end. */
  public double[] correlate(double[] signal, double[] filter) {
    return multiply(signal, filter, -1);
  }

  private double[] multiply(double[] signal, double[] filter, double sign) {
    double[] product = spectrum(signal);
    product[0] *= filter[0];
    product[1] *= filter[1];
    for (int k = 2; k < size; k += 2) {
      double real = product[k];
      double imaginary = product[k + 1];
      product[k] = real * filter[k] - sign * imaginary * filter[k + 1];
      product[k + 1] = imaginary * filter[k] + sign * real * filter[k + 1];
    }
    fft.realInverse(product, true);
    return product;
  }
}
