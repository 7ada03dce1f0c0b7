package fwi.stepping;

import fwi.api.Sampling;
import fwi.dsp.Kaiser;
import java.util.Arrays;

/**
 * The banded matrix that takes the solver's steps to the record's samples. It filters to the
 * wavelet's band, interpolates and undoes the time dispersion at once:
 *
 * <pre>R[k][n] = 2 dt integral of H(f) cos(2 pi (f t[k] - g(f) t[n])) df.</pre>
 *
 * <p>The wavefield lies within that band, so the product needs only one step of each frame. The
 * transpose fills every step, and so limits any adjoint source to the band in which the stored
 * frames do not alias.
 */
public final class RecordFilter {
  /** Kaiser's parameter for a ripple of 70 dB. */
  private static final double BETA = 6.76;

  /** A run of consecutive weights that starts at the index {@code first}. */
  public record Weights(int first, float[] values) {}

  private final Sampling record;
  private final int frames;
  private final Weights[] bySample;
  private final Weights[] byStep;

  public RecordFilter(TimeAxis axis, Sampling record) {
    this(axis, record, false);
  }

  /**
   * Returns the filter for what a field has changed by in the step before each frame, which is dt
   * times its rate half a step earlier. The transpose gives a source for the field itself.
   */
  public static RecordFilter ofChanges(TimeAxis axis, Sampling record) {
    return new RecordFilter(axis, record, true);
  }

  private RecordFilter(TimeAxis axis, Sampling record, boolean changes) {
    this.record = record;
    frames = axis.frames();
    Weights[] rows = rows(axis, record, changes ? axis.dt() / 2 : 0);
    int perFrame = axis.stepsPerFrame();
    bySample = new Weights[rows.length];
    for (int k = 0; k < rows.length; k++) {
      int first = (rows[k].first() + perFrame - 1) / perFrame;
      int skipped = first * perFrame - rows[k].first();
      float[] values = new float[(rows[k].values().length - skipped + perFrame - 1) / perFrame];
      for (int j = 0; j < values.length; j++) {
        values[j] = perFrame * rows[k].values()[skipped + j * perFrame];
      }
      bySample[k] = new Weights(first, values);
      rows[k] = changes ? differenced(rows[k]) : rows[k];
    }
    byStep = new Weights[axis.steps()];
    int first = 0;
    int end = 0;
    for (int n = 0; n < byStep.length; n++) {
      while (end < rows.length && rows[end].first() <= n) {
        end++;
      }
      while (first < end && rows[first].first() + rows[first].values().length <= n) {
        first++;
      }
      float[] values = new float[end - first];
      for (int k = first; k < end; k++) {
        values[k - first] = rows[k].values()[n - rows[k].first()];
      }
      byStep[n] = new Weights(first, values);
    }
  }

  /** Returns about the most bytes that a filter takes. Rows widen with time, as waves disperse. */
  public static long bytes(TimeAxis axis, Sampling record) {
    double spread = (1 - axis.arrivalRatio(TimeAxis.STOP * axis.band())) * record.length();
    double meanRow = (2 * axis.halfFilter() + spread / 2) / axis.dt();
    return (long) (Float.BYTES * (2 + 1.0 / axis.stepsPerFrame()) * meanRow * record.count())
        + 48L * axis.steps();
  }

  Sampling record() {
    return record;
  }

  int frames() {
    return frames;
  }

  /** Returns the weights of the frames that make up a record sample. */
  public Weights framesOf(int sample) {
    return bySample[sample];
  }

  /** Returns the weights of the record samples that make up the adjoint source at a step. */
  public Weights samplesOf(int step) {
    return byStep[step];
  }

  /** Turns weights of x[n] - x[n-1] into weights of x[n]. */
  private static Weights differenced(Weights row) {
    float[] values = new float[row.values().length + 1];
    for (int n = 0; n < row.values().length; n++) {
      values[n] -= row.values()[n];
      values[n + 1] = row.values()[n];
    }
    return new Weights(row.first() - 1, values);
  }

  /** Takes the time by which the recorded values lag behind their steps. */
  private static Weights[] rows(TimeAxis axis, Sampling record, double lag) {
    double dt = axis.dt();
    double stop = TimeAxis.STOP * axis.band();
    double arrivalRatio = axis.arrivalRatio(stop);
    // The sum over frequencies repeats in time, and must not do so within a row.
    double period = 4 * axis.halfFilter() + 1.5 * (1 - arrivalRatio) * record.length();
    double[] response = response(axis, period, (int) Math.ceil(stop * period));
    Weights[] rows = new Weights[record.count()];
    for (int k = 0; k < rows.length; k++) {
      double time = record.time(k);
      int first = step(axis, arrivalRatio * time - axis.halfFilter());
      double[] sum = new double[step(axis, time + axis.halfFilter()) - first];
      for (int i = 0; i < response.length; i++) {
        double f = (i + 0.5) / period;
        double g = axis.warped(f);
        double phase = 2 * Math.PI * (g * (axis.time(first) - lag) - f * time);
        TimeAxis.addCosine(sum, 2 * dt * response[i] / period, phase, 2 * Math.PI * g * dt);
      }
      float[] values = new float[sum.length];
      for (int n = 0; n < sum.length; n++) {
        values[n] = Math.abs(sum[n]) < 1e-12 ? 0 : (float) sum[n];
      }
      rows[k] = new Weights(first, values);
    }
    return rows;
  }

  /** Returns the first step at or after a time, or the end of the steps. */
  private static int step(TimeAxis axis, double time) {
    double step = Math.ceil((time - axis.time(0)) / axis.dt());
    return (int) Math.max(0, Math.min(axis.steps(), step));
  }

  /** Returns H at the frequencies (i + 1/2) / period. */
  private static double[] response(TimeAxis axis, double period, int count) {
    int points = 64;
    double cutoff = TimeAxis.CUTOFF * axis.band();
    double interval = axis.halfFilter() / points;
    double[] response = new double[count];
    for (int j = 0; j < points; j++) {
      double time = (j + 0.5) * interval;
      double sinc = Kaiser.sinc(2 * cutoff * time, 2 * cutoff * axis.halfFilter(), BETA);
      double turn = 2 * Math.PI * time / period;
      TimeAxis.addCosine(response, 4 * cutoff * sinc * interval, turn / 2, turn);
    }
    int below = (int) Math.min(count, Math.ceil(period / (Math.PI * axis.dt()) - 0.5));
    return Arrays.copyOf(response, below);
  }
}
