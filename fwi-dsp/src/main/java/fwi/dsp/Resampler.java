package fwi.dsp;

import fwi.api.Sampling;

/**
 * Moves traces to another time axis by windowed-sinc interpolation, cutting what the coarser of the
 * two axes cannot hold. Beyond its ends a trace continues as its point reflection, so they do not
 * ring; outside the recorded times the result is zero.
 */
public final class Resampler {
  private static final int HALF_WIDTH = 16;

  /** In samples, for times that should coincide. */
  private static final double SLACK = 1e-6;

  private final int inputs;
  private final int outputs;
  private final int first;
  private final int[] starts;
  private final double[][] weights;

  /** Prepares for traces whose first sample lies {@code delay} seconds after the new first one. */
  public Resampler(Sampling from, double delay, Sampling to) {
    inputs = from.count();
    outputs = to.count();
    first = (int) Math.max(0, Math.min(outputs, Math.ceil(delay / to.interval() - SLACK)));
    double last = Math.floor((delay + from.length()) / to.interval() + SLACK);
    int count = (int) Math.max(0, Math.min(outputs, last + 1) - first);
    starts = new int[count];
    weights = new double[count][];
    double stretch = Math.max(1, to.interval() / from.interval());
    for (int i = 0; i < count; i++) {
      double at = (to.time(first + i) - delay) / from.interval();
      if (stretch < 1 + SLACK && Math.abs(at - Math.rint(at)) < SLACK) {
        starts[i] = (int) Math.rint(at);
        weights[i] = new double[] {1};
      } else {
        starts[i] = (int) Math.ceil(at - HALF_WIDTH * stretch);
        weights[i] = kernel(starts[i] - at, stretch);
      }
    }
  }

  private static double[] kernel(double firstLag, double stretch) {
    double[] kernel = new double[(int) (HALF_WIDTH * stretch - firstLag) + 1];
    for (int j = 0; j < kernel.length; j++) {
      double angle = Math.PI * (firstLag + j) / stretch;
      double window = StrictMath.pow(StrictMath.cos(angle / (2 * HALF_WIDTH)), 4);
      kernel[j] = (angle == 0 ? 1 : window * StrictMath.sin(angle) / angle) / stretch;
    }
    return kernel;
  }

  /** Returns the first new sample that was recorded. */
  public int first() {
    return first;
  }

  /** Returns the new sample after the last that was recorded. */
  public int end() {
    return first + starts.length;
  }

  /** Returns a trace on the new axis. */
  public double[] apply(double[] trace) {
    double[] result = new double[outputs];
    for (int i = 0; i < starts.length; i++) {
      for (int j = 0; j < weights[i].length; j++) {
        result[first + i] += weights[i][j] * continued(trace, starts[i] + j);
      }
    }
    return result;
  }

  private double continued(double[] trace, int index) {
    int edge = Math.max(0, Math.min(inputs - 1, index));
    int mirrored = Math.max(0, Math.min(inputs - 1, 2 * edge - index));
    return index == edge ? trace[index] : 2 * trace[edge] - trace[mirrored];
  }
}
