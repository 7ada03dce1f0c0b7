package fwi.engine;

import fwi.api.Component;
import fwi.api.DataOperator;
import fwi.api.DataOperator.LinearMap;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.dsp.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * All that is done to one shot's data before the misfit: the built-in processing, any estimate of
 * the wavelet, and then each data operator. Each component gets an estimate of its own, which takes
 * in the response of its sensors, and each of its {@link Lines} gets its own operators.
 */
public final class ShotProcessing {
  /** A synthetic gather as the misfit sees it, with the way back for an adjoint source. */
  record Processed(Gather gather, UnaryOperator<double[][]> pullBack) {}

  /**
   * One model's raw gather on both grids. Their difference is added to every coarse gather. That
   * removes the errors that do not move with the model, above all in the source's near field.
   */
  record Calibration(Gather fine, Gather coarse) {}

  /** One line of receivers, with its operators. */
  private record Line(int[] traces, boolean silent, List<LinearMap> operators) {}

  private final Processing.Operator builtIn;
  private final Optional<SourceEstimator> estimator;
  private final List<Line> lines = new ArrayList<>();
  private final Map<Component, Double> peaks = new EnumMap<>(Component.class);
  private final Optional<double[][]> defect;
  private final Gather filtered;
  private final Gather observed;
  private final boolean operates;

  /** Processes the observed gather of a shot, counted from 0. */
  public ShotProcessing(DataTerm term, Recording recording, int shot) {
    this(term, recording, shot, Optional.empty());
  }

  /** With a calibration, synthetic gathers come from a coarse grid and a low-passed wavelet. */
  ShotProcessing(DataTerm term, Recording recording, int shot, Optional<Calibration> calibration) {
    Gather raw = recording.gather(shot);
    BitSet dead = (BitSet) recording.dead(shot).clone();
    for (Component component : raw.shot().components()) {
      int[] traces = raw.shot().receiversOf(component);
      peaks.put(component, raw.select(traces).peak());
      if (term.weights().of(component) == 0) {
        Arrays.stream(traces).forEach(dead::set);
      }
    }
    Processing.Operator whole =
        term.processing().of(raw.shot(), dead).within(recording.coverage(shot));
    estimator = term.estimator();
    filtered = whole.apply(raw);
    builtIn = calibration.isPresent() ? whole.withoutLowpass() : whole;
    defect =
        calibration.map(
            pair ->
                sum(whole.apply(pair.fine()), -1, builtIn.apply(pair.coarse()).traces()).traces());
    double[][] traces = filtered.traces().clone();
    for (Component component : raw.shot().components()) {
      double faintest = Balance.SILENT * filtered.select(raw.shot().receiversOf(component)).peak();
      for (int[] line : Lines.of(raw.shot(), component)) {
        Gather gather = filtered.select(line);
        // Whatever scales a line to its own amplitude would lift rounding errors to a signal.
        boolean silent = line.length < traces.length && gather.peak() <= faintest;
        List<LinearMap> operators = new ArrayList<>();
        for (int i = 0; !silent && i < term.operators().size(); i++) {
          operators.add(new Guarded(term.operators().get(i), gather, Simulator.onShot(shot)));
          gather = gather.withTraces(operators.get(i).apply(gather.traces()));
        }
        lines.add(new Line(line, silent, operators));
        Lines.put(silent ? gather.zeros() : gather.traces(), line, traces);
      }
    }
    observed = filtered.withTraces(traces);
    operates = !term.operators().isEmpty();
  }

  /** Returns the observed gather as the misfit sees it. */
  public Gather observed() {
    return observed;
  }

  /** Returns both gathers as the misfit sees them, given the raw synthetic one. */
  public Fit fit(Gather synthetic) {
    return Fit.of(observed, process(synthetic).gather().traces());
  }

  /** Returns the weights of the estimated wavelet's taps, from the first component with data. */
  public double[] estimate(Gather synthetic) {
    int[] traces =
        components().stream()
            .filter(some -> !Samples.allZero(Lines.take(filtered.traces(), some)))
            .findFirst()
            .orElse(components().get(0));
    return estimate(synthetic, traces).weights();
  }

  /** Returns the largest raw sample of one of the shot's components. */
  double peak(Component component) {
    return peaks.getOrDefault(component, 0.0);
  }

  /** Returns the traces of each line of a component. */
  List<int[]> lines(Component component) {
    return lines.stream()
        .map(Line::traces)
        .filter(traces -> observed.shot().component(traces[0]) == component)
        .toList();
  }

  Processed process(Gather synthetic) {
    Processed matched =
        estimator.isPresent()
            ? matched(synthetic)
            : new Processed(builtIn.apply(synthetic), builtIn::applyTranspose);
    double[][] traces =
        defect.map(term -> sum(matched.gather(), 1, term)).orElse(matched.gather()).traces();
    return new Processed(
        matched.gather().withTraces(operated(traces, false)),
        source -> matched.pullBack().apply(operated(source, true)));
  }

  private List<int[]> components() {
    return observed.shot().components().stream().map(observed.shot()::receiversOf).toList();
  }

  private SourceEstimator.Estimate estimate(Gather synthetic, int[] traces) {
    return estimator
        .orElseThrow()
        .fit(synthetic.select(traces), filtered.select(traces), builtIn.select(traces));
  }

  private Processed matched(Gather synthetic) {
    List<int[]> components = components();
    var estimates = components.stream().map(traces -> estimate(synthetic, traces)).toList();
    double[][] matched = new double[synthetic.traceCount()][];
    for (int c = 0; c < components.size(); c++) {
      Lines.put(estimates.get(c).matched().traces(), components.get(c), matched);
    }
    return new Processed(
        synthetic.withTraces(matched),
        source -> {
          double[][] pulled = new double[source.length][];
          for (int c = 0; c < components.size(); c++) {
            int[] traces = components.get(c);
            Lines.put(estimates.get(c).pullBack(Lines.take(source, traces)), traces, pulled);
          }
          return pulled;
        });
  }

  /** Adds a multiple of some traces to a gather, in place. */
  private static Gather sum(Gather gather, double factor, double[][] traces) {
    for (int r = 0; r < traces.length; r++) {
      Samples.add(factor, traces[r], gather.trace(r));
    }
    return gather;
  }

  /** Applies each line's operators, or their transposes. No operator is fitted to silence. */
  private double[][] operated(double[][] shot, boolean transposed) {
    if (!operates) {
      return shot;
    }
    double[][] result = new double[shot.length][];
    for (Line line : lines) {
      double[][] traces = Lines.take(shot, line.traces());
      List<LinearMap> maps = line.operators();
      for (int i = 0; i < maps.size(); i++) {
        traces =
            transposed
                ? maps.get(maps.size() - 1 - i).applyTranspose(traces)
                : maps.get(i).apply(traces);
      }
      Lines.put(
          line.silent() ? new double[traces.length][shot[0].length] : traces,
          line.traces(),
          result);
    }
    return result;
  }

  /** Puts an operator's name on its faults, which the misfit would otherwise be blamed for. */
  private static final class Guarded implements LinearMap {
    private final Configured<DataOperator> operator;
    private final Gather shape;
    private final String where;
    private final LinearMap map;

    Guarded(Configured<DataOperator> operator, Gather observed, String where) {
      this.operator = operator;
      this.shape = observed;
      this.where = where;
      map = operator.call(where, () -> operator.plugin().fit(observed, operator.context()));
    }

    @Override
    public double[][] apply(double[][] traces) {
      return checked(traces, map::apply);
    }

    @Override
    public double[][] applyTranspose(double[][] traces) {
      return checked(traces, map::applyTranspose);
    }

    private double[][] checked(double[][] traces, UnaryOperator<double[][]> code) {
      double[][] result =
          operator.call(where, () -> Samples.shaped(code.apply(traces), shape, "result"));
      if (!Samples.allFinite(result) && Samples.allFinite(traces)) {
        throw new Failure("The " + operator + " gave samples that are not finite" + where + ".");
      }
      return result;
    }
  }
}
