package fwi.report;

import fwi.dsp.Fourier;
import fwi.report.plot.Range;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The root mean square of some traces' Fourier amplitudes.
 *
 * @param step the distance between bins, in Hz
 */
record Spectrum(double step, double[] amplitudes) {
  private static final int MOST_TRACES = 60;

  /**
   * Returns the spectrum of equally long traces.
   *
   * @param taper the part of each trace over which its end fades out: an arrival that is cut off
   *     would show as low frequencies that are not in the data
   */
  static Spectrum of(double interval, double taper, double[]... traces) {
    int samples = traces[0].length;
    double[][] some = new double[Math.min(traces.length, MOST_TRACES)][];
    Arrays.setAll(
        some,
        i ->
            faded(
                traces[(int) ((i + 0.5) * traces.length / some.length)],
                (1 - taper) * samples,
                samples));
    // One short signal is padded further, for a smooth curve.
    Fourier fourier = Fourier.padded(Math.max(samples, 4096 / some.length));
    double[] amplitudes = fourier.summedPower(some);
    Arrays.setAll(amplitudes, bin -> interval * Math.sqrt(amplitudes[bin] / some.length));
    return new Spectrum(1 / (fourier.size() * interval), amplitudes);
  }

  /** Returns a signal that fades to zero between two sample numbers. */
  static double[] faded(double[] signal, double from, double to) {
    double[] faded = signal.clone();
    for (int k = (int) Math.ceil(from); k < faded.length; k++) {
      faded[k] *= k >= to ? 0 : Math.pow(Math.sin(Math.PI / 2 * (to - k) / (to - from)), 2);
    }
    return faded;
  }

  double peak() {
    return Range.of(amplitudes).size();
  }

  /** Returns the amplitude at a frequency, as a part of the peak. */
  double share(double frequency) {
    return amplitudes[(int) Math.round(frequency / step)] / peak();
  }

  /** Returns the lowest and the highest frequency that reach a part of the peak. */
  Range band(double share) {
    double level = share * peak();
    return Range.of(
        IntStream.range(0, amplitudes.length)
            .filter(bin -> amplitudes[bin] >= level)
            .mapToDouble(bin -> bin * step)
            .toArray());
  }
}
