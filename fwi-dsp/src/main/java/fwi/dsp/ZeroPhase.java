package fwi.dsp;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A filter that delays nothing, and so is its own transpose. Threads may share one. */
public final class ZeroPhase {
  private final Fourier fourier;
  private final double[] response;

  /**
   * Makes a filter for traces of one length, from its gain as a function of the frequency in Hz.
   */
  public ZeroPhase(int samples, double interval, DoubleUnaryOperator gain) {
    fourier = Fourier.padded(samples);
    response = new double[fourier.size()];
    for (int slot = 0; slot < response.length; slot += 2) {
      response[slot] = gain.applyAsDouble(0.5 * slot / (response.length * interval));
    }
    response[1] = gain.applyAsDouble(0.5 / interval);
  }

  /** Returns filtered copies of some traces. */
  public double[][] apply(double[][] traces) {
    double[][] filtered = new double[traces.length][];
    Arrays.setAll(
        filtered, r -> Arrays.copyOf(fourier.convolve(traces[r], response), traces[r].length));
    return filtered;
  }
}
