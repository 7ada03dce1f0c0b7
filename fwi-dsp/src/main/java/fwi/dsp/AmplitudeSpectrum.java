package fwi.dsp;

import fwi.api.Band;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The Fourier amplitude of a signal from zero to the Nyquist frequency, in Hz. */
public final class AmplitudeSpectrum {
  /** A signal is padded to this many times its length, so that a peak is found within 1%. */
  private static final int PADDING = 32;

  private static final int MOST_POINTS = 1 << 20;

  private final double[] amplitude;
  private final double spacing;

  private AmplitudeSpectrum(double[] amplitude, double spacing) {
    this.amplitude = amplitude;
    this.spacing = spacing;
  }

  /**
   * Returns the root of the summed power of equally long signals, sampled every so many seconds.
   */
  public static AmplitudeSpectrum of(double interval, double[]... signals) {
    int length = signals[0].length;
    int points =
        Integer.highestOneBit(Math.max(2 * length, Math.min(MOST_POINTS, PADDING * length)));
    double[] power = Fourier.ofSize(points).summedPower(signals);
    return new AmplitudeSpectrum(
        Arrays.stream(power).map(Math::sqrt).toArray(), 1 / (points * interval));
  }

  /** Returns the amplitude at a frequency, or 0 beyond the Nyquist frequency. */
  public double at(double frequency) {
    long bin = Math.round(frequency / spacing);
    return bin < amplitude.length ? amplitude[(int) bin] : 0;
  }

  /** Returns this spectrum times a gain, which is a function of the frequency. */
  public AmplitudeSpectrum times(DoubleUnaryOperator gain) {
    double[] product = new double[amplitude.length];
    Arrays.setAll(product, bin -> amplitude[bin] * gain.applyAsDouble(bin * spacing));
    return new AmplitudeSpectrum(product, spacing);
  }

  /**
   * Returns where the amplitude exceeds a tenth of its peak. A spike or a Gaussian peaks at zero,
   * so the dominant frequency is at least a quarter of the highest.
   */
  public Band band() {
    int peak = 0;
    for (int bin = 0; bin < amplitude.length; bin++) {
      peak = amplitude[bin] > amplitude[peak] ? bin : peak;
    }
    double level = amplitude[peak] / 10;
    var within =
        IntStream.range(0, amplitude.length)
            .filter(bin -> !(amplitude[bin] < level))
            .summaryStatistics();
    double highest = Math.max(1, within.getMax());
    return Band.of(
        within.getMin() * spacing, Math.max(peak, highest / 4) * spacing, highest * spacing);
  }
}
