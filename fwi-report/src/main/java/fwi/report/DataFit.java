package fwi.report;

import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Position;
import fwi.report.plot.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How one model's data fit the observed ones. It takes the shots from any thread, and is read once
 * all are in. It keeps the samples of only the shots that are shown, and of the worst.
 */
public final class DataFit {
  /**
   * The fit of one trace.
   *
   * @param offset the straight distance from the nearest source, which also suits wells and rings
   * @param cycles its {@linkplain Lags lag}, or NaN
   */
  record Trace(double offset, double cycles, double residualEnergy, double observedEnergy) {}

  private record ShotFit(List<Trace> traces, double frequency, double residual) {}

  private final List<Integer> shown;
  private final String stage;
  private final NavigableMap<Integer, ShotFit> shots = new TreeMap<>();
  private final Map<Integer, Fit> gathers = new HashMap<>();
  private int worst;

  /**
   * Starts with no shots.
   *
   * @param shown the shots to show, counted from 0, the main one first
   * @param stage words such as " in stage 2" for whose processing this is, or nothing
   */
  public DataFit(List<Integer> shown, String stage) {
    this.shown = shown;
    this.stage = stage;
  }

  /** Takes a shot's gathers, as the misfit sees them. They may be kept, and are not copied. */
  public void add(int shot, Fit fit) {
    Gather observed = fit.observed();
    Lags lags = Lags.between(observed, fit.synthetic());
    Trace[] traces = new Trace[observed.traceCount()];
    for (int r = 0; r < traces.length; r++) {
      double[] g = observed.trace(r);
      double[] f = fit.synthetic().trace(r);
      double residual = 0;
      double energy = 0;
      for (int k = 0; k < g.length; k++) {
        residual += (f[k] - g[k]) * (f[k] - g[k]);
        energy += g[k] * g[k];
      }
      Position receiver = observed.shot().receivers().get(r);
      double offset =
          observed.shot().sources().stream()
              .mapToDouble(source -> source.position().distanceTo(receiver))
              .min()
              .orElseThrow();
      traces[r] = new Trace(offset, lags.cycles()[r], residual, energy);
    }
    keep(shot, fit, new ShotFit(List.of(traces), lags.frequency(), residual(List.of(traces))));
  }

  private synchronized void keep(int shot, Fit fit, ShotFit measures) {
    double most = shots.isEmpty() ? Double.NaN : shots.getOrDefault(worst, measures).residual();
    // Ties go to the first shot, so that the order of the threads makes no difference.
    int order = Double.compare(orLowest(measures.residual()), orLowest(most));
    worst = shots.isEmpty() || order > 0 || (order == 0 && shot < worst) ? shot : worst;
    shots.put(shot, measures);
    gathers.put(shot, fit);
    gathers.keySet().removeIf(kept -> kept != worst && !shown.contains(kept));
  }

  private static double orLowest(double residual) {
    return Double.isNaN(residual) ? -1 : residual;
  }

  /** Returns the shots that are shown, counted from 0, the main one first. */
  public List<Integer> shown() {
    return shown;
  }

  /** Returns |synthetic - observed| / |observed| over all shots, which is NaN without a signal. */
  public double residual() {
    return residual(traces());
  }

  static double residual(Collection<Trace> traces) {
    double energy = traces.stream().mapToDouble(Trace::observedEnergy).sum();
    double residual = traces.stream().mapToDouble(Trace::residualEnergy).sum();
    return energy > 0 ? Math.sqrt(residual / energy) : Double.NaN;
  }

  String stage() {
    return stage;
  }

  int shotCount() {
    return shots.size();
  }

  /** Returns the shot with the largest relative residual. */
  int worstShot() {
    return worst;
  }

  Optional<Fit> gathers(int shot) {
    return Optional.ofNullable(gathers.get(shot));
  }

  List<Trace> traces() {
    return shots.values().stream().flatMap(shot -> shot.traces().stream()).toList();
  }

  List<Trace> traces(int shot) {
    return Objects.requireNonNull(shots.get(shot)).traces();
  }

  /** Returns the receiver of a shot with the largest residual, or the middle one if all fit. */
  int worstReceiver(int shot) {
    List<Trace> traces = traces(shot);
    Trace most = Collections.max(traces, Comparator.comparingDouble(Trace::residualEnergy));
    return most.residualEnergy() > 0 ? traces.indexOf(most) : traces.size() / 2;
  }

  /** Returns the share of traces that are over half a cycle off, among those that have a lag. */
  double skipped() {
    return traces().stream()
        .filter(trace -> !Double.isNaN(trace.cycles()))
        .mapToInt(trace -> Math.abs(trace.cycles()) > 0.5 ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the lags in cycles, a row for each shot. Shorter rows end in NaN. */
  Field cycles() {
    int rows = 1 + shots.lastKey();
    int columns = shots.values().stream().mapToInt(shot -> shot.traces().size()).max().orElse(1);
    double[] values = new double[rows * columns];
    Arrays.fill(values, Double.NaN);
    shots.forEach(
        (shot, fit) -> {
          double[] row = fit.traces().stream().mapToDouble(Trace::cycles).toArray();
          System.arraycopy(row, 0, values, shot * columns, row.length);
        });
    return new Field(rows, columns, values);
  }

  /** Returns the mean of the shots' dominant frequencies, in Hz. */
  double frequency() {
    return shots.values().stream()
        .mapToDouble(ShotFit::frequency)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
