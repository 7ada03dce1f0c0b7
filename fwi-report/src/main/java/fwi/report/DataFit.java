package fwi.report;

import fwi.api.Gather;
import fwi.report.plot.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * How one model's data fit the observed ones. It takes the shots one by one, from any thread, and
 * keeps the samples of only the one that the report shows.
 */
public final class DataFit {
  /** The gathers of the shot that is shown. */
  record Pair(Gather observed, Gather synthetic) {}

  private record ShotFit(Lags lags, double residualEnergy, double observedEnergy) {}

  private final int shown;
  private final String stage;
  private final Map<Integer, ShotFit> shots = new ConcurrentSkipListMap<>();
  private volatile @Nullable Pair pair;
  private volatile double @Nullable [][] adjointSource;

  /**
   * Starts with no shots.
   *
   * @param shown the shot to show, counted from 0
   * @param stage words such as " in stage 2" for whose processing this is, or nothing
   */
  public DataFit(int shown, String stage) {
    this.shown = shown;
    this.stage = stage;
  }

  /** Takes a shot's gathers, as the misfit sees them. The shown shot's are kept, not copied. */
  public void add(int shot, Gather observed, Gather synthetic) {
    double residual = 0;
    double energy = 0;
    for (int r = 0; r < observed.traceCount(); r++) {
      residual += squaredDistance(synthetic.trace(r), observed.trace(r));
      for (double sample : observed.trace(r)) {
        energy += sample * sample;
      }
    }
    shots.put(shot, new ShotFit(Lags.between(observed, synthetic), residual, energy));
    if (shot == shown) {
      pair = new Pair(observed, synthetic);
    }
  }

  /** Takes the adjoint source of the shot that is shown. */
  public void addAdjointSource(double[][] traces) {
    adjointSource = traces;
  }

  String stage() {
    return stage;
  }

  /** Returns how many shots were taken. */
  int shotCount() {
    return shots.size();
  }

  /** Returns the shot that is shown, counted from 0. */
  public int shown() {
    return shown;
  }

  /** Returns |synthetic - observed| / |observed| over all shots, which is NaN without a signal. */
  public double residual() {
    double residual = 0;
    double energy = 0;
    for (ShotFit shot : shots.values()) {
      residual += shot.residualEnergy();
      energy += shot.observedEnergy();
    }
    return energy > 0 ? Math.sqrt(residual / energy) : Double.NaN;
  }

  /** Returns the share of traces that are over half a cycle off, among those that have a lag. */
  double skipped() {
    int measured = 0;
    int skipped = 0;
    for (ShotFit shot : shots.values()) {
      for (double cycles : shot.lags().cycles()) {
        measured += Double.isNaN(cycles) ? 0 : 1;
        skipped += Math.abs(cycles) > 0.5 ? 1 : 0;
      }
    }
    return (double) skipped / measured;
  }

  /** Returns the lags in cycles, a row for each shot. Shorter rows end in NaN. */
  Field cycles() {
    int rows = 1 + shots.keySet().stream().mapToInt(shot -> shot).max().orElse(0);
    int columns = shots.values().stream().mapToInt(s -> s.lags().cycles().length).max().orElse(1);
    double[] values = new double[rows * columns];
    Arrays.fill(values, Double.NaN);
    shots.forEach(
        (shot, fit) -> {
          double[] row = fit.lags().cycles();
          System.arraycopy(row, 0, values, shot * columns, row.length);
        });
    return new Field(rows, columns, values);
  }

  /** Returns the mean of the shots' dominant frequencies, in Hz. */
  double frequency() {
    return shots.values().stream()
        .mapToDouble(shot -> shot.lags().frequency())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  @Nullable Pair pair() {
    return pair;
  }

  double @Nullable [][] adjointSource() {
    return adjointSource;
  }

  static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }
}
