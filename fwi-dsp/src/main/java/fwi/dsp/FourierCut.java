package fwi.dsp;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Zeroes bins of a discrete Fourier transform. Bin k of a signal that lasts T seconds lies at k / T
 * Hz. The filter is circular: what it would put before the first sample wraps round to the last.
 */
public final class FourierCut {
  /** Keeps a corner that falls on a bin on that bin, however its decimals round. */
  private static final double ROUNDING = 1e-9;

  private FourierCut() {}

  /**
   * Keeps, in place, the bins above {@code low} and up to {@code high} Hz of a signal that lasts
   * {@code period} seconds. Returns whether a bin above 0 Hz is among them.
   */
  public static boolean keep(double[] signal, double period, double low, double high) {
    int n = signal.length;
    double[] spectrum = Arrays.copyOf(signal, 2 * n);
    var transform = new DoubleFFT_1D(n);
    transform.realForwardFull(spectrum);
    boolean any = false;
    for (int k = 0; k < n; k++) {
      int bin = Math.min(k, n - k);
      if (bin > low * period + ROUNDING && bin <= high * period + ROUNDING) {
        any |= bin > 0;
      } else {
        spectrum[2 * k] = 0;
        spectrum[2 * k + 1] = 0;
      }
    }
    transform.complexInverse(spectrum, true);
    Arrays.setAll(signal, k -> spectrum[2 * k]);
    return any;
  }
}
