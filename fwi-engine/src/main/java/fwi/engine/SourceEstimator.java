package fwi.engine;

import fwi.api.Gather;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.dsp.Cholesky;
import java.util.stream.IntStream;

/**
 * Source estimation. Modelling is linear in the wavelet, so a wavelet that is a sum of delayed
 * Rickers gives the data sum_j a_j S_j f, where f are those of one Ricker and S_j is a delay. With
 * P the processing and d the processed observed gather, the weights of a shot minimize
 *
 * <pre>|C a - d|^2 + damping |P f|^2 |a|^2, where column j of C is P S_j f,</pre>
 *
 * and the misfit sees g = C a. The delays lie just close enough to span the Ricker's band, so there
 * are a few dozen however finely the data are sampled.
 */
public final class SourceEstimator {
  /** A Ricker's spectrum is below a hundredth of its peak from this multiple of its frequency. */
  private static final double BAND = 2.8;

  private final int[] lags;
  private final double damping;

  /** Makes a filter with taps at these delays, counted in samples. */
  public SourceEstimator(int[] lags, double damping) {
    this.lags = lags;
    this.damping = damping;
  }

  /**
   * Returns the taps for a wavelet of some length, built on a delayed Ricker. Times are in seconds,
   * and the frequency is in Hz.
   */
  public static int[] lags(double frequency, double delay, double length, double interval) {
    int step = (int) Math.max(1, 1 / (2 * BAND * frequency * interval));
    int earliest = (int) -Math.round(delay / (step * interval));
    int latest = (int) Math.max(earliest, Math.round((length - delay) / (step * interval)));
    return IntStream.rangeClosed(earliest, latest).map(j -> j * step).toArray();
  }

  /** Returns the wavelet that some weights of the taps make, on the record's time axis. */
  double[] wavelet(double[] weights, Setup setup) {
    Sampling record = setup.record();
    int latest = Math.max(0, lags[lags.length - 1]);
    double duration = setup.wavelet().sampling().length() / record.interval();
    double[] wavelet = new double[(int) Math.min(record.count(), latest + 1 + duration)];
    for (int j = 0; j < lags.length; j++) {
      for (int k = 0; k < wavelet.length; k++) {
        wavelet[k] += weights[j] * setup.wavelet().at(record.time(k - lags[j]));
      }
    }
    return wavelet;
  }

  /** Returns the delay of each tap, in samples. */
  public int[] lags() {
    return lags.clone();
  }

  /** Fits the filter that takes a raw synthetic gather closest to a processed observed one. */
  public Estimate fit(Gather synthetic, Gather observed, Processing.Operator processing) {
    return new Estimate(synthetic, observed, processing);
  }

  /** Adds {@code weight} times a trace, delayed by a lag, to another. */
  private static void addDelayed(double weight, double[] from, int lag, double[] to) {
    for (int k = Math.max(0, lag); k < Math.min(to.length, to.length + lag); k++) {
      to[k] += weight * from[k - lag];
    }
  }

  /** Returns the dot product of a trace, delayed by a lag, with another. */
  private static double dot(double[] delayed, int lag, double[] other) {
    double sum = 0;
    for (int k = Math.max(0, lag); k < Math.min(other.length, other.length + lag); k++) {
      sum += delayed[k - lag] * other[k];
    }
    return sum;
  }

  /** The filter of one synthetic gather. */
  public final class Estimate {
    private final Gather synthetic;
    private final Gather observed;
    private final Processing.Operator processing;
    private final Gather unfiltered;
    private final Cholesky normal;
    private final double[] weights;
    private final Gather matched;

    private Estimate(Gather synthetic, Gather observed, Processing.Operator processing) {
      this.synthetic = synthetic;
      this.observed = observed;
      this.processing = processing;
      unfiltered = processing.apply(synthetic);
      double[][] matrix = new double[lags.length][lags.length];
      double[] right = new double[lags.length];
      double energy = 0;
      for (int r = 0; r < synthetic.traceCount(); r++) {
        energy += dot(unfiltered.trace(r), 0, unfiltered.trace(r));
        double[][] columns = new double[lags.length][synthetic.sampleCount()];
        for (int i = 0; i < lags.length; i++) {
          addDelayed(1, synthetic.trace(r), lags[i], columns[i]);
          processing.applyInPlace(columns[i], r);
          right[i] += dot(columns[i], 0, observed.trace(r));
          for (int j = 0; j <= i; j++) {
            matrix[i][j] += dot(columns[i], 0, columns[j]);
          }
        }
      }
      for (int i = 0; i < lags.length; i++) {
        matrix[i][i] += damping * energy;
      }
      normal = new Cholesky(matrix);
      weights = normal.solve(right);
      matched = combined(weights);
    }

    /** Returns the weight of each delay. */
    public double[] weights() {
      return weights.clone();
    }

    /** Returns g: the synthetic gather with the estimated wavelet, processed. */
    public Gather matched() {
      return matched;
    }

    /**
     * Takes q = dJ/dg to dJ/df, through the estimate as well. With m the solution of the normal
     * equations for C^T q, that is sum_j S_j^T P^T (a_j (q - C m) + m_j (d - g)) - 2 damping (m .
     * a) P^T P f. The terms in m vanish only for least squares without damping.
     */
    public double[][] pullBack(double[][] derivative) {
      double[][] direct = processing.applyTranspose(derivative);
      double[] right = new double[lags.length];
      for (int r = 0; r < direct.length; r++) {
        for (int j = 0; j < lags.length; j++) {
          right[j] += dot(synthetic.trace(r), lags[j], direct[r]);
        }
      }
      double[] multipliers = normal.solve(right);
      double[][] explained = processing.applyTranspose(combined(multipliers).traces());
      double[][] residual = observed.copyOfTraces();
      for (int r = 0; r < residual.length; r++) {
        addDelayed(-1, matched.trace(r), 0, residual[r]);
      }
      residual = processing.applyTranspose(residual);
      double[][] damped = processing.applyTranspose(unfiltered.traces());
      double[][] result = synthetic.zeros();
      for (int r = 0; r < result.length; r++) {
        addDelayed(-1, explained[r], 0, direct[r]);
        addDelayed(-2 * damping * dot(multipliers, 0, weights), damped[r], 0, result[r]);
        for (int j = 0; j < lags.length; j++) {
          addDelayed(weights[j], direct[r], -lags[j], result[r]);
          addDelayed(multipliers[j], residual[r], -lags[j], result[r]);
        }
      }
      return result;
    }

    /** Returns C times a vector. */
    private Gather combined(double[] taps) {
      double[][] traces = synthetic.zeros();
      for (int r = 0; r < traces.length; r++) {
        for (int j = 0; j < lags.length; j++) {
          addDelayed(taps[j], synthetic.trace(r), lags[j], traces[r]);
        }
        processing.applyInPlace(traces[r], r);
      }
      return synthetic.withTraces(traces);
    }
  }
}
