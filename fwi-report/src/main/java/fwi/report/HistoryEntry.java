package fwi.report;

import fwi.api.Parameter;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/**
 * A run after one iteration. Iterations, evaluations and seconds run on across stages.
 *
 * @param relativeMisfit against the start of the stage
 * @param errors the model error of each parameter that moves, which is NaN without a true model
 */
public record HistoryEntry(
    int stage,
    int iteration,
    int evaluations,
    double misfit,
    double relativeMisfit,
    Map<Parameter, Double> errors,
    double seconds) {

  /** Returns the model error of a parameter, or NaN if there is none. */
  public double modelError(Parameter parameter) {
    return errors.getOrDefault(parameter, Double.NaN);
  }

  /** Returns the mean model error of the parameters that have one, or NaN. */
  public double modelError() {
    return Arrays.stream(Parameter.values())
        .mapToDouble(this::modelError)
        .filter(error -> !Double.isNaN(error))
        .average()
        .orElse(Double.NaN);
  }

  /** Returns what a heading calls a parameter's error: it is named unless vp alone moves. */
  public String errorName(Parameter parameter) {
    return errors.keySet().equals(Set.of(Parameter.VP)) ? "Model error" : "Error of " + parameter;
  }
}
