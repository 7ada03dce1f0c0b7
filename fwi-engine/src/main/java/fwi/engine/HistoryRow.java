package fwi.engine;

import fwi.api.Parameter;

/**
 * One line of {@code history.csv}. Iterations, evaluations and seconds run on across stages.
 *
 * @param relativeMisfit against the start of the stage
 * @param modelError that of vp, or NaN without a true model
 * @param modelErrorVs NaN also if the models have no vs; and likewise for the density
 */
public record HistoryRow(
    int stage,
    int iteration,
    int evaluations,
    double misfit,
    double relativeMisfit,
    double modelError,
    double seconds,
    double modelErrorVs,
    double modelErrorDensity) {
  /** Makes a row of a run whose models hold vp alone. */
  public HistoryRow(
      int stage,
      int iteration,
      int evaluations,
      double misfit,
      double relativeMisfit,
      double modelError,
      double seconds) {
    this(
        stage,
        iteration,
        evaluations,
        misfit,
        relativeMisfit,
        modelError,
        seconds,
        Double.NaN,
        Double.NaN);
  }

  /** Returns the error of one parameter. */
  public double modelError(Parameter parameter) {
    return switch (parameter) {
      case VP -> modelError;
      case VS -> modelErrorVs;
      case DENSITY -> modelErrorDensity;
    };
  }
}
