package fwi.dsp;

import fwi.api.Fit;
import fwi.api.Gather;
import java.util.Arrays;
import java.util.List;

/**
 * How well a synthetic gather f matches an observed one g, window by window. Each window with a
 * wave above the noise counts alike, so the first arrivals do not hide the rest. Each component has
 * its own noise and its own scale.
 */
public final class LocalFit {
  private static final double WINDOW_TRACES = 2;
  private static final double WINDOW_PERIODS = 0.7;

  /** Noise alone seldom reaches this many times the energy of the quietest windows. */
  private static final double AUDIBLE = 3;

  /** Above this many times, noise hardly moves a window's mismatch. */
  private static final double LOUD = 8;

  /** Of the strong arrivals' energy. In clean data, what is weaker is not worth a judgement. */
  private static final double FAINTEST = 0.003;

  /** Equal waves leave this part of their energy when they are a tenth of a period apart. */
  private static final double MOST_LEFT = 0.35;

  private final Gather observed;
  private final List<LocalEnergy> heard;
  private final double[][] made;
  private final double[][] left;

  private LocalFit(Gather observed, List<LocalEnergy> heard, double[][] made, double[][] left) {
    this.observed = observed;
    this.heard = heard;
    this.made = made;
    this.left = left;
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
    return new LocalFit(
        observed,
        LocalEnergy.byTrace(observed, WINDOW_TRACES, window),
        LocalEnergy.smoothedSquares(fit.synthetic(), WINDOW_TRACES, window),
        LocalEnergy.smoothedSquares(observed.withTraces(residual), WINDOW_TRACES, window));
  }

  /** Returns whether a wave of either gather stands above the noise at a sample that is live. */
  public boolean isAudible(int trace, int sample) {
    double energy = Math.max(heard.get(trace).trace(trace)[sample], made[trace][sample]);
    return observed.trace(trace)[sample] != 0 && energy > least(trace, AUDIBLE);
  }

  /** Returns whether the residual around a sample is lost in the noise, or small beside g. */
  public boolean explains(int trace, int sample) {
    LocalEnergy energy = heard.get(trace);
    return left[trace][sample]
        <= Math.max(AUDIBLE * energy.noise(), MOST_LEFT * energy.trace(trace)[sample]);
  }

  /** Returns the part of the audible windows that are not explained, or NaN if there are none. */
  public double unexplained() {
    int[] counts = new int[2];
    for (int r = 0; r < left.length; r++) {
      for (int k = 0; k < left[r].length; k++) {
        if (isAudible(r, k)) {
          counts[explains(r, k) ? 0 : 1]++;
        }
      }
    }
    return (double) counts[1] / Arrays.stream(counts).sum();
  }

  /**
   * Returns the mean of |f - g|^2 / (|f|^2 + |g|^2) over the windows in which g is loud: 0 for a
   * match, 1 for unrelated waves, 2 for opposite ones, and NaN for silence. The windows do not
   * depend on f, so it can rank models.
   */
  public double mean() {
    double sum = 0;
    int count = 0;
    for (int r = 0; r < left.length; r++) {
      double loud = Math.min(heard.get(r).strong(), least(r, LOUD));
      for (int k = 0; k < left[r].length; k++) {
        double energy = heard.get(r).trace(r)[k];
        if (energy >= loud && observed.trace(r)[k] != 0) {
          sum += left[r][k] / (energy + made[r][k]);
          count++;
        }
      }
    }
    return sum / count;
  }

  private double least(int trace, double aboveNoise) {
    return Math.max(aboveNoise * heard.get(trace).noise(), FAINTEST * heard.get(trace).strong());
  }
}
