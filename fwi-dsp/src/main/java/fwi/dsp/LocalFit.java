package fwi.dsp;

import fwi.api.Fit;
import fwi.api.Gather;
import java.util.Arrays;

/**
 * How well a synthetic gather f matches an observed one g, window by window: m = |f - g|^2 / (|f|^2
 * + |g|^2). It is 0 for a match, 1 for unrelated waves and 2 for opposite ones. Each window in
 * which g stands above the noise counts alike, so the first arrivals do not hide the rest.
 */
public final class LocalFit {
  /** Equal waves reach this mismatch when they are a sixth of a period apart. */
  private static final double UNEXPLAINED = 0.5;

  private static final double WINDOW_TRACES = 2;
  private static final double WINDOW_PERIODS = 0.7;
  private static final double ABOVE_NOISE = 8;

  /** Of the strong arrivals' energy. In clean data, what is weaker is not worth a judgement. */
  private static final double FAINTEST = 0.003;

  private final double[][] mismatch;

  private LocalFit(double[][] mismatch) {
    this.mismatch = mismatch;
  }

  /** Compares two gathers whose dominant period is so many seconds. */
  public static LocalFit of(Fit fit, double period) {
    Gather observed = fit.observed();
    double[][] residual = fit.synthetic().copyOfTraces();
    for (int r = 0; r < residual.length; r++) {
      for (int k = 0; k < residual[r].length; k++) {
        residual[r][k] -= observed.trace(r)[k];
      }
    }
    double window = WINDOW_PERIODS * period / observed.interval();
    LocalEnergy heard = LocalEnergy.of(observed.traces(), WINDOW_TRACES, window);
    double[][] made = LocalEnergy.smoothedSquares(fit.synthetic().traces(), WINDOW_TRACES, window);
    double[][] mismatch = LocalEnergy.smoothedSquares(residual, WINDOW_TRACES, window);
    double least =
        Math.min(heard.strong(), Math.max(ABOVE_NOISE * heard.noise(), FAINTEST * heard.strong()));
    for (int r = 0; r < mismatch.length; r++) {
      for (int k = 0; k < mismatch[r].length; k++) {
        double energy = heard.trace(r)[k];
        boolean audible = energy >= least && observed.trace(r)[k] != 0;
        mismatch[r][k] = audible ? mismatch[r][k] / (energy + made[r][k]) : Double.NaN;
      }
    }
    return new LocalFit(mismatch);
  }

  /** Returns whether an observed wave stands above the noise at a sample. */
  public boolean isAudible(int trace, int sample) {
    return !Double.isNaN(mismatch[trace][sample]);
  }

  /** Returns whether there is such a wave, and the synthetic one matches it. */
  public boolean explains(int trace, int sample) {
    return mismatch[trace][sample] < UNEXPLAINED;
  }

  /** Returns the mean mismatch, or NaN if the gather is silent. */
  public double mean() {
    return Arrays.stream(audible()).average().orElse(Double.NaN);
  }

  /** Returns the part of the windows that do not match, or NaN if the gather is silent. */
  public double unexplained() {
    return Arrays.stream(audible()).map(m -> m < UNEXPLAINED ? 0 : 1).average().orElse(Double.NaN);
  }

  private double[] audible() {
    return Arrays.stream(mismatch)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .toArray();
  }
}
