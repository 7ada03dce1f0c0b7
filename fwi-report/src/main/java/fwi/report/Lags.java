package fwi.report;

import fwi.api.Gather;
import fwi.dsp.Fourier;
import fwi.report.plot.Range;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
    Fourier fourier = Fourier.padded(observed.sampleCount());
    double observedFloor = SILENCE * observed.peak();
    double syntheticFloor = SILENCE * synthetic.peak();
    double period = observedFloor > 0 ? Fourier.dominantPeriod(observed) : Double.NaN;
    double[] cycles = new double[observed.traceCount()];
    for (int r = 0; r < cycles.length; r++) {
      double[] g = normalized(observed.trace(r), observedFloor);
      double[] f = normalized(synthetic.trace(r), syntheticFloor);
      double samples =
          g == null || f == null ? Double.NaN : peak(fourier.correlate(f, fourier.spectrum(g)));
      cycles[r] = samples * observed.interval() / period;
    }
    return new Lags(cycles, 1 / period);
  }

  /** Returns a trace with zero mean and unit energy, or null if it never rises above a floor. */
  private static double @Nullable [] normalized(double[] trace, double floor) {
    double mean = 0;
    for (double sample : trace) {
      mean += sample / trace.length;
    }
    Range range = Range.of(trace);
    double peak = Math.max(range.max() - mean, mean - range.min());
    if (!(peak > floor && peak > Double.MIN_NORMAL)) {
      return null;
    }
    double[] unit = new double[trace.length];
    double energy = 0;
    for (int k = 0; k < unit.length; k++) {
      unit[k] = (trace[k] - mean) / peak;
      energy += unit[k] * unit[k];
    }
    double scale = 1 / Math.sqrt(energy);
    Arrays.setAll(unit, k -> unit[k] * scale);
    return unit;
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
}
