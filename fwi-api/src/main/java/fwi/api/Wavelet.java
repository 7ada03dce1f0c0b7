package fwi.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A source signature w(t): the band-limited signal through its samples, and zero outside them. */
public final class Wavelet {
  private static final int SINC_HALF_WIDTH = 16;
  private static final int RICKER_SAMPLES_PER_PERIOD = 32;

  private final Sampling sampling;
  private final double[] samples;

  private Wavelet(double interval, double[] samples) {
    this.sampling = Sampling.of(samples.length, interval);
    this.samples = samples;
  }

  /** Returns the wavelet whose sample k is at k times {@code interval} seconds. */
  public static Wavelet of(double interval, double[] samples) {
    return new Wavelet(interval, samples);
  }

  /** Returns (1 - 2 a) exp(-a), with a = (pi frequency (t - delay))^2, in Hz and seconds. */
  public static Wavelet ricker(double frequency, double delay) {
    Require.positive("The frequency", frequency);
    Require.that(delay >= 0, "The delay must not be negative");
    double interval = 1 / (RICKER_SAMPLES_PER_PERIOD * frequency);
    double[] samples = new double[(int) Math.ceil((delay + 2 / frequency) / interval) + 1];
    for (int k = 0; k < samples.length; k++) {
      double phase = Math.PI * frequency * (k * interval - delay);
      samples[k] = (1 - 2 * phase * phase) * StrictMath.exp(-phase * phase);
    }
    return new Wavelet(interval, samples);
  }

  /** Returns the times of the samples. */
  public Sampling sampling() {
    return sampling;
  }

  /** Returns the samples. */
  public double[] samples() {
    return samples;
  }

  /** Returns w at any time, by windowed-sinc interpolation. */
  public double at(double time) {
    double position = time / sampling.interval();
    int first = (int) Math.max(0, Math.ceil(position - SINC_HALF_WIDTH));
    int last = (int) Math.min(samples.length - 1.0, Math.floor(position + SINC_HALF_WIDTH));
    double sum = 0;
    for (int k = first; k <= last; k++) {
      double angle = Math.PI * (position - k);
      double cosine = StrictMath.cos(angle / (2 * SINC_HALF_WIDTH));
      double window = cosine * cosine * cosine * cosine;
      sum += samples[k] * (angle == 0 ? 1 : window * StrictMath.sin(angle) / angle);
    }
    return sum;
  }

  /** Returns the frequency in Hz at which the amplitude spectrum peaks. */
  public double peakFrequency() {
    return highestFrequency(1);
  }

  /**
   * Returns the highest frequency in Hz at which the amplitude spectrum reaches {@code level} times
   * its peak. The cost is quadratic in the number of samples.
   */
  public double highestFrequency(double level) {
    int bins = Math.max(2048, samples.length);
    double[] power = new double[bins + 1];
    double peak = 0;
    for (int bin = 0; bin <= bins; bin++) {
      power[bin] = power(Math.PI * bin / bins);
      peak = Math.max(peak, power[bin]);
    }
    int bin = bins;
    while (bin > 0 && power[bin] < level * level * peak) {
      bin--;
    }
    return bin / (2.0 * bins * sampling.interval());
  }

  @Override
  @SuppressWarnings("exports") // Plugins must compile without JSpecify.
  public boolean equals(@Nullable Object other) {
    return other instanceof Wavelet that
        && sampling.equals(that.sampling)
        && Arrays.equals(samples, that.samples);
  }

  @Override
  public int hashCode() {
    return 31 * sampling.hashCode() + Arrays.hashCode(samples);
  }

  /** Goertzel's recurrence for the squared Fourier amplitude at an angle per sample. */
  private double power(double angle) {
    double twiceCosine = 2 * StrictMath.cos(angle);
    double last = 0;
    double beforeLast = 0;
    for (double sample : samples) {
      double next = sample + twiceCosine * last - beforeLast;
      beforeLast = last;
      last = next;
    }
    return last * last + beforeLast * beforeLast - twiceCosine * last * beforeLast;
  }
}
