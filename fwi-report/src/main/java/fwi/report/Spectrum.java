package fwi.report;

import fwi.dsp.Fourier;
import fwi.report.plot.Chart;
import java.util.Arrays;

/**
 * An amplitude spectrum, in decibels below its peak.
 *
 * @param step the distance between bins, in Hz
 */
record Spectrum(double step, double[] decibels) {
  static final double FLOOR = -60;
  private static final int MOST_TRACES = 100;

  /**
   * Returns the spectrum of the mean power of some traces.
   *
   * @param taper the part of each trace over which its end fades out: an arrival that is cut off
   *     would show as low frequencies that are not in the data
   */
  static Spectrum of(double[][] traces, double interval, double taper) {
    int samples = traces[0].length;
    int size = 2 * Integer.highestOneBit(Math.max(2 * samples, (int) Math.min(1e4, 8 / interval)));
    double[][] tapered = new double[Math.min(traces.length, MOST_TRACES)][];
    for (int i = 0; i < tapered.length; i++) {
      tapered[i] = traces[(int) ((i + 0.5) * traces.length / tapered.length)].clone();
      for (int k = (int) Math.ceil((1 - taper) * samples); k < samples; k++) {
        tapered[i][k] *= Math.pow(Math.sin(Math.PI / 2 * (samples - k) / (taper * samples)), 2);
      }
    }
    double[] power = Fourier.ofSize(size).summedPower(tapered);
    double peak = Arrays.stream(power).max().orElseThrow();
    Arrays.setAll(power, bin -> Math.max(FLOOR, 10 * Math.log10(power[bin] / peak)));
    return new Spectrum(1 / (size * interval), power);
  }

  /** Returns the lowest frequency that reaches a level, or NaN for silence. */
  double lowest(double level) {
    for (int bin = 0; bin < decibels.length; bin++) {
      if (decibels[bin] >= level) {
        return bin * step;
      }
    }
    return Double.NaN;
  }

  /** Returns the highest frequency that reaches a level, or NaN for silence. */
  double highest(double level) {
    for (int bin = decibels.length - 1; bin >= 0; bin--) {
      if (decibels[bin] >= level) {
        return bin * step;
      }
    }
    return Double.NaN;
  }

  void addTo(Chart chart, String name, double upTo) {
    int count = upTo > 0 ? (int) Math.min(decibels.length, upTo / step + 1) : decibels.length;
    chart.curve(name, Chart.steps(count, step), Arrays.copyOf(decibels, count));
  }
}
