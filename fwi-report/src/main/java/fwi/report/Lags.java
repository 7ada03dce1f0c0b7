package fwi.report;

import fwi.api.Gather;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * How late each synthetic trace is against its observed one: the lag at the peak of their
 * cross-correlation, which follows the strongest arrivals.
 *
 * @param cycles the lag of each trace in periods of {@code frequency}, or NaN where a trace is
 *     silent or the two are unlike at every lag
 * @param frequency the observed gather's dominant frequency in Hz, or NaN if it is silent
 */
record Lags(double[] cycles, double frequency) {
  /** Below this part of its gather's peak, a trace holds only rounding and precursors. */
  private static final double SILENCE = 1e-5;

  /** The least correlation coefficient that counts as the same arrival. */
  private static final double LIKENESS = 0.25;

  static Lags between(Gather observed, Gather synthetic) {
    int samples = observed.sampleCount();
    int size = Math.max(4, 2 * Integer.highestOneBit(2 * samples - 1));
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    double[] g = new double[size];
    double[] f = new double[size];
    double[] power = new double[size / 2];
    double[] lags = new double[observed.traceCount()];
    double observedFloor = SILENCE * observed.peak();
    double syntheticFloor = SILENCE * synthetic.peak();
    for (int r = 0; r < lags.length; r++) {
      lags[r] = Double.NaN;
      if (unit(observed.trace(r), observedFloor, g)) {
        fft.realForward(g);
        addPower(g, power);
        if (unit(synthetic.trace(r), syntheticFloor, f)) {
          fft.realForward(f);
          timesConjugate(f, g);
          fft.realInverse(f, true);
          lags[r] = peak(f);
        }
      }
    }
    double perSample = dominantBin(power) / size;
    Arrays.setAll(lags, r -> lags[r] * perSample);
    return new Lags(lags, perSample / observed.interval());
  }

  /** Copies a trace with zero mean and unit energy, and says whether there was any signal. */
  private static boolean unit(double[] trace, double floor, double[] padded) {
    double mean = 0;
    for (double sample : trace) {
      mean += sample / trace.length;
    }
    double peak = 0;
    for (double sample : trace) {
      peak = Math.max(peak, Math.abs(sample - mean));
    }
    if (!(peak > floor && peak > Double.MIN_NORMAL)) {
      return false;
    }
    double energy = 0;
    for (int k = 0; k < trace.length; k++) {
      padded[k] = (trace[k] - mean) / peak;
      energy += padded[k] * padded[k];
    }
    double scale = 1 / Math.sqrt(energy);
    for (int k = 0; k < trace.length; k++) {
      padded[k] *= scale;
    }
    Arrays.fill(padded, trace.length, padded.length, 0);
    return true;
  }

  private static void addPower(double[] spectrum, double[] power) {
    for (int bin = 1; bin < power.length; bin++) {
      double re = spectrum[2 * bin];
      double im = spectrum[2 * bin + 1];
      power[bin] += re * re + im * im;
    }
  }

  /** The first two values are the real ones at zero frequency and at Nyquist. */
  private static void timesConjugate(double[] f, double[] g) {
    f[0] *= g[0];
    f[1] *= g[1];
    for (int i = 2; i < f.length; i += 2) {
      double re = f[i] * g[i] + f[i + 1] * g[i + 1];
      f[i + 1] = f[i + 1] * g[i] - f[i] * g[i + 1];
      f[i] = re;
    }
  }

  /** Returns the lag in samples, refined by a parabola. Negative lags wrap round to the end. */
  private static double peak(double[] correlation) {
    int size = correlation.length;
    int best = 0;
    for (int k = 1; k < size; k++) {
      best = correlation[k] > correlation[best] ? k : best;
    }
    if (correlation[best] < LIKENESS) {
      return Double.NaN;
    }
    double before = correlation[(best + size - 1) % size];
    double after = correlation[(best + 1) % size];
    double curvature = before - 2 * correlation[best] + after;
    double between = curvature < 0 ? (before - after) / (2 * curvature) : 0;
    return (best > size / 2 ? best - size : best) + between;
  }

  /**
   * The mean frequency weighted by the squared power. It is within 3% of a Ricker wavelet's peak,
   * and unlike the highest bin it does not jump about with noise and interference.
   */
  private static double dominantBin(double[] power) {
    double moment = 0;
    double total = 0;
    for (int bin = 1; bin < power.length; bin++) {
      moment += bin * power[bin] * power[bin];
      total += power[bin] * power[bin];
    }
    return moment / total;
  }
}
