package fwi.runner;

import fwi.api.Model;
import fwi.api.Parameter;
import fwi.engine.HistoryRow;
import java.util.Map;
import java.util.OptionalDouble;

/** An inversion after one iteration: a row of {@code history.csv}, with its model. */
public final class Iteration {
  private final HistoryRow row;
  private final Map<String, Number> columns;
  private final Model model;

  Iteration(HistoryRow row, Map<String, Number> columns, Model model) {
    this.columns = columns;
    this.row = row;
    this.model = model;
  }

  /** Returns the stage, from 1. */
  public int stage() {
    return row.stage();
  }

  /** Returns the iterations so far, over all stages. It is 0 at the start. */
  public int number() {
    return row.iteration();
  }

  /** Returns the evaluations of all shots so far. */
  public int evaluations() {
    return row.evaluations();
  }

  /** Returns the misfit. */
  public double misfit() {
    return row.misfit();
  }

  /** Returns the misfit as a part of that at the stage's start. */
  public double relativeMisfit() {
    return row.relativeMisfit();
  }

  /** Returns |v - v_true|^2 / |v_initial - v_true|^2, if there is a true model. */
  public OptionalDouble modelError() {
    return modelError(Parameter.VP);
  }

  /** Returns the same error of vp, or of another parameter if that is inverted. */
  public OptionalDouble modelError(Parameter parameter) {
    double error = row.modelError(parameter);
    return Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error);
  }

  /** Returns the whole row by the names of its columns, in order. An empty cell is NaN. */
  public Map<String, Number> columns() {
    return columns;
  }

  /** Returns the time so far. */
  public double seconds() {
    return row.seconds();
  }

  /** Returns the model, which is yours to keep. */
  public Model model() {
    return model;
  }
}
