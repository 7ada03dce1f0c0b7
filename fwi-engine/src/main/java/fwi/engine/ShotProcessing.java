package fwi.engine;

import fwi.api.DataOperator;
import fwi.api.DataOperator.LinearMap;
import fwi.api.Fit;
import fwi.api.Gather;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * All that is done to one shot's data before the misfit: the built-in processing, any estimate of
 * the wavelet, and then each data operator.
 */
public final class ShotProcessing {
  /** A synthetic gather as the misfit sees it, with the way back for an adjoint source. */
  record Processed(Gather gather, UnaryOperator<double[][]> pullBack) {}

  /**
   * One model's raw gather on both grids. Their difference is added to every coarse gather. That
   * removes the errors that do not move with the model, above all in the source's near field.
   */
  record Calibration(Gather fine, Gather coarse) {}

  private final Processing.Operator builtIn;
  private final Optional<SourceEstimator> estimator;
  private final List<LinearMap> operators = new ArrayList<>();
  private final Optional<double[][]> defect;
  private final Gather filtered;
  private final Gather observed;

  /** Processes the observed gather of a shot, counted from 0. */
  public ShotProcessing(DataTerm term, Recording recording, int shot) {
    this(term, recording, shot, Optional.empty());
  }

  /** With a calibration, synthetic gathers come from a coarse grid and a low-passed wavelet. */
  ShotProcessing(DataTerm term, Recording recording, int shot, Optional<Calibration> calibration) {
    Gather raw = recording.gather(shot);
    Processing.Operator whole =
        term.processing().of(raw.shot(), recording.dead(shot)).within(recording.coverage(shot));
    estimator = term.estimator();
    filtered = whole.apply(raw);
    builtIn = calibration.isPresent() ? whole.withoutLowpass() : whole;
    defect =
        calibration.map(
            pair ->
                sum(whole.apply(pair.fine()), -1, builtIn.apply(pair.coarse()).traces()).traces());
    Gather gather = filtered;
    for (Configured<DataOperator> operator : term.operators()) {
      LinearMap map = new Guarded(operator, gather, Simulator.onShot(shot));
      operators.add(map);
      gather = gather.withTraces(map.apply(gather.traces()));
    }
    observed = gather;
  }

  /** Returns the observed gather as the misfit sees it. */
  public Gather observed() {
    return observed;
  }

  /** Returns both gathers as the misfit sees them, given the raw synthetic one. */
  public Fit fit(Gather synthetic) {
    return Fit.of(observed, process(synthetic).gather().traces());
  }

  /** Returns the weights of the estimated wavelet's taps, if the wavelet is estimated. */
  public double[] estimate(Gather synthetic) {
    return estimator.orElseThrow().fit(synthetic, filtered, builtIn).weights();
  }

  Processed process(Gather synthetic) {
    Processed matched =
        estimator
            .map(source -> source.fit(synthetic, filtered, builtIn))
            .map(estimate -> new Processed(estimate.matched(), estimate::pullBack))
            .orElseGet(() -> new Processed(builtIn.apply(synthetic), builtIn::applyTranspose));
    double[][] traces =
        defect.map(term -> sum(matched.gather(), 1, term)).orElse(matched.gather()).traces();
    for (LinearMap operator : operators) {
      traces = operator.apply(traces);
    }
    return new Processed(
        matched.gather().withTraces(traces),
        source -> matched.pullBack().apply(transposed(source)));
  }

  /** Adds a multiple of some traces to a gather, in place. */
  private static Gather sum(Gather gather, double factor, double[][] traces) {
    for (int r = 0; r < traces.length; r++) {
      Samples.add(factor, traces[r], gather.trace(r));
    }
    return gather;
  }

  private double[][] transposed(double[][] source) {
    double[][] traces = source;
    for (int i = operators.size() - 1; i >= 0; i--) {
      traces = operators.get(i).applyTranspose(traces);
    }
    return traces;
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
