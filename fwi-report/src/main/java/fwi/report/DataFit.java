package fwi.report;

import fwi.api.Component;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.dsp.Lines;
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
import java.util.stream.IntStream;

/**
 * How one model fits one component of the data. It takes the shots from any thread, and is read
 * once all are in. It keeps the samples of only the shots that are shown, and of the worst.
 */
final class DataFit {
  /**
   * The fit of one trace.
   *
   * @param offset the straight distance from the nearest source, which also suits wells and rings
   * @param cycles its {@linkplain Lags lag}, or NaN
   */
  record Trace(double offset, double cycles, double residualEnergy, double observedEnergy) {}

  private record ShotFit(List<Trace> traces, double frequency, double residual) {}

  /**
   * The traces that are shown of a shot.
   *
   * @param line their places among this component's traces
   * @param inShot their places among all the shot's traces
   */
  record Shown(Fit fit, int[] line, int[] inShot) {}

  private final Component component;
  private final boolean named;
  private final boolean byLine;
  private final List<Integer> shown;
  private final String stage;
  private final NavigableMap<Integer, ShotFit> shots = new TreeMap<>();
  private final Map<Integer, Shown> gathers = new HashMap<>();
  private int worst;

  /** Starts with no shots. If {@code named}, titles say which component this is. */
  DataFit(Component component, boolean named, List<Integer> shown, String stage, boolean byLine) {
    this.component = component;
    this.named = named;
    this.shown = shown;
    this.stage = stage;
    this.byLine = byLine;
  }

  /** Takes this component out of a shot's gathers. */
  void add(int shot, Fit whole) {
    int[] own = whole.observed().shot().receiversOf(component);
    Fit fit = select(whole, own);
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
    int[] line = byLine ? nearestLine(observed.shot()) : IntStream.range(0, own.length).toArray();
    keep(
        shot,
        new Shown(select(fit, line), line, Arrays.stream(line).map(r -> own[r]).toArray()),
        new ShotFit(List.of(traces), lags.frequency(), residual(List.of(traces))));
  }

  private static Fit select(Fit fit, int[] traces) {
    return Fit.of(fit.observed().select(traces), fit.synthetic().select(traces).traces());
  }

  /** Returns the line of receivers that passes nearest to the source, short ones aside. */
  private static int[] nearestLine(Shot shot) {
    List<int[]> lines = Lines.of(shot);
    int longest = lines.stream().mapToInt(line -> line.length).max().orElseThrow();
    return lines.stream()
        .filter(line -> 2 * line.length >= longest)
        .min(
            Comparator.comparingDouble(
                line -> Arrays.stream(line).mapToDouble(shot::offset).min().orElseThrow()))
        .orElseThrow();
  }

  private synchronized void keep(int shot, Shown fit, ShotFit measures) {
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
  List<Integer> shown() {
    return shown;
  }

  /** Returns |synthetic - observed| / |observed| over all shots, which is NaN without a signal. */
  double residual() {
    return residual(traces());
  }

  static double residual(Collection<Trace> traces) {
    double energy = traces.stream().mapToDouble(Trace::observedEnergy).sum();
    double residual = traces.stream().mapToDouble(Trace::residualEnergy).sum();
    return energy > 0 ? Math.sqrt(residual / energy) : Double.NaN;
  }

  Component component() {
    return component;
  }

  /** Returns what tells its figures' files apart: nothing for the pressure. */
  String suffix() {
    return component == Component.PRESSURE ? "" : "-" + component;
  }

  /** Returns a title, with the component after it unless the data are pressure alone. */
  String qualified(String title) {
    return named ? title + ", " + component : title;
  }

  /** Returns a sentence on which of a shot's traces are shown, or nothing if all are. */
  String which(int shot) {
    int[] line = kept(shot).line();
    int all = traces(shot).size();
    return line.length == all
        ? ""
        : " This is the line nearest to the source, with %s of the %s receivers."
            .formatted(line.length, all);
  }

  Shown kept(int shot) {
    return Objects.requireNonNull(gathers.get(shot));
  }

  String stage() {
    return stage;
  }

  int shotCount() {
    return shots.size();
  }

  /** Returns whether some shots before the last one were left out. */
  boolean isSample() {
    return shots.size() <= shots.lastKey();
  }

  /** Returns the shot with the largest relative residual. */
  int worstShot() {
    return worst;
  }

  Optional<Fit> gathers(int shot) {
    return Optional.ofNullable(gathers.get(shot)).map(Shown::fit);
  }

  List<Trace> traces() {
    return shots.values().stream().flatMap(shot -> shot.traces().stream()).toList();
  }

  List<Trace> traces(int shot) {
    return Objects.requireNonNull(shots.get(shot)).traces();
  }

  /** Returns the shown trace of a shot with the largest residual, or the middle one if all fit. */
  int worstReceiver(int shot) {
    List<Trace> traces = Arrays.stream(kept(shot).line()).mapToObj(traces(shot)::get).toList();
    Trace most = Collections.max(traces, Comparator.comparingDouble(Trace::residualEnergy));
    return most.residualEnergy() > 0 ? traces.indexOf(most) : traces.size() / 2;
  }

  /** Returns the share of traces that are over half a cycle off, among those that have a lag. */
  double skipped() {
    return skipped(traces());
  }

  static double skipped(List<Trace> traces) {
    return traces.stream()
        .filter(trace -> !Double.isNaN(trace.cycles()))
        .mapToInt(trace -> Math.abs(trace.cycles()) > 0.5 ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the lags in cycles, a row for each shot that was taken. Shorter rows end in NaN. */
  Field cycles() {
    int rows = shots.size();
    int columns = shots.values().stream().mapToInt(shot -> shot.traces().size()).max().orElse(1);
    double[] values = new double[rows * columns];
    Arrays.fill(values, Double.NaN);
    int at = 0;
    for (ShotFit fit : shots.values()) {
      double[] row = fit.traces().stream().mapToDouble(Trace::cycles).toArray();
      System.arraycopy(row, 0, values, at, row.length);
      at += columns;
    }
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
