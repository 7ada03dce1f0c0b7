package fwi.engine;

import fwi.api.Gather;
import fwi.api.PointSource;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.dsp.Butterworth;
import fwi.dsp.Lines;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The linear map P = W F that observed and synthetic data go through before the misfit. F filters
 * in time. W is diagonal: the gain (t / T) ^ power, the end taper, the mutes, and the weight of a
 * live trace by its offset.
 */
public final class Processing {
  /**
   * Traces between two horizontal offsets get the weight (1 + offset / scale) ^ power; in metres.
   */
  public record Offsets(double min, double max, double scale, double power) {
    double weight(double offset) {
      // Rounding must not drop a trace that lies on a limit.
      double slack = 1e-8 * scale;
      boolean within = offset >= min - slack && offset <= max + slack;
      return within ? StrictMath.pow(1 + offset / scale, power) : 0;
    }
  }

  private final Sampling record;
  private final Butterworth filter;
  private final double[] taper;
  private final List<Mute> mutes;
  private final Offsets offsets;

  /**
   * Makes a map.
   *
   * @param gain the power of time
   * @param endTaper in seconds
   */
  public Processing(
      Sampling record,
      Butterworth filter,
      double gain,
      double endTaper,
      List<Mute> mutes,
      Offsets offsets) {
    this.record = record;
    this.filter = filter;
    this.mutes = mutes;
    this.offsets = offsets;
    taper = new double[record.count()];
    Arrays.setAll(taper, k -> StrictMath.pow(k / (taper.length - 1.0), gain));
    new Mute(record.length(), 0, endTaper, -1).multiply(taper, 0, 0, record.interval());
  }

  /** Returns the map that changes nothing. */
  public static Processing none(Sampling record) {
    double all = Double.POSITIVE_INFINITY;
    return new Processing(
        record,
        Butterworth.of(0, all, record.interval()),
        0,
        0,
        List.of(),
        new Offsets(0, all, 1, 0));
  }

  Sampling record() {
    return record;
  }

  /** Returns whether the offset range and the mutes leave anything of a shot. */
  public boolean keepsAnyOf(Shot shot) {
    for (int r = 0; r < shot.receivers().size(); r++) {
      if (offsets.weight(shot.offset(r)) > 0
          && Arrays.stream(window(shot, r)).anyMatch(w -> w > 0)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the map for one shot. */
  public Operator of(Shot shot, BitSet dead) {
    int traces = shot.receivers().size();
    double[] weights = new double[traces];
    double[][] windows = new double[traces][];
    for (int r = 0; r < traces; r++) {
      weights[r] = dead.get(r) ? 0 : offsets.weight(shot.offset(r));
      windows[r] = window(shot, r);
    }
    return new Operator(filter, weights, windows, Coverage.WHOLE);
  }

  /** A trace keeps whatever the mutes would keep for any one of the shot's sources. */
  private double[] window(Shot shot, int receiver) {
    if (mutes.isEmpty()) {
      return taper;
    }
    double[] union = new double[taper.length];
    for (PointSource source : shot.sources()) {
      double[] window = taper.clone();
      double offset = shot.receivers().get(receiver).offsetTo(source.position());
      mutes.forEach(mute -> mute.multiply(window, offset, source.delay(), record.interval()));
      Arrays.setAll(union, k -> Math.max(union[k], window[k]));
    }
    return union;
  }

  /** The processing of one shot. No public method changes its argument. */
  public static final class Operator {
    private final Butterworth filter;
    private final double[] weights;
    private final double[][] windows;
    private final Coverage coverage;

    private Operator(Butterworth filter, double[] weights, double[][] windows, Coverage coverage) {
      this.coverage = coverage;
      this.filter = filter;
      this.weights = weights;
      this.windows = windows;
    }

    /** Returns this map, which first zeroes the samples that were not recorded. */
    public Operator within(Coverage recorded) {
      return new Operator(filter, weights, windows, recorded);
    }

    /** Returns the map for data whose wavelet has been through the low-pass already. */
    Operator withoutLowpass() {
      return new Operator(filter.withoutLowpass(), weights, windows, coverage);
    }

    /** Returns the map of some of the traces. */
    Operator select(int[] traces) {
      return new Operator(
          filter,
          Arrays.stream(traces).mapToDouble(r -> weights[r]).toArray(),
          Lines.take(windows, traces),
          coverage.select(traces));
    }

    /** Returns P times a gather. */
    public Gather apply(Gather raw) {
      double[][] traces = raw.copyOfTraces();
      for (int r = 0; r < traces.length; r++) {
        applyInPlace(traces[r], r);
      }
      return raw.withTraces(traces);
    }

    void applyInPlace(double[] trace, int receiver) {
      coverage.mask(trace, receiver);
      filter.apply(trace);
      weigh(trace, receiver);
    }

    /** Takes a derivative by the processed samples to the derivative by the raw ones. */
    public double[][] applyTranspose(double[][] derivative) {
      double[][] traces = new double[derivative.length][];
      for (int r = 0; r < traces.length; r++) {
        traces[r] = derivative[r].clone();
        weigh(traces[r], r);
        filter.applyTranspose(traces[r]);
        coverage.mask(traces[r], r);
      }
      return traces;
    }

    private void weigh(double[] trace, int receiver) {
      double weight = weights[receiver];
      double[] window = windows[receiver];
      for (int k = 0; k < trace.length; k++) {
        trace[k] *= weight * window[k];
      }
    }
  }
}
