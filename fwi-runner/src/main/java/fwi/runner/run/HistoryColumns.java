package fwi.runner.run;

import fwi.api.Medium;
import fwi.api.Parameter;
import fwi.engine.HistoryRow;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The columns of {@code history.csv}: those of every run, then an error for vs and density. */
public final class HistoryColumns {
  private static final String SECONDS = "seconds";

  private final List<Parameter> further;

  /** Has a column for each parameter that moves. */
  public HistoryColumns(Medium medium) {
    further = medium.inverted().stream().filter(each -> each != Parameter.VP).toList();
  }

  /** Returns the name of a parameter's model error, in every table. */
  public static String errorOf(Parameter parameter) {
    return parameter == Parameter.VP ? "model_error" : "model_error_" + parameter;
  }

  /** Returns the inverted parameters other than vp. */
  List<Parameter> further() {
    return further;
  }

  /** Returns a row's values by their names, in order. */
  public Map<String, Number> of(HistoryRow row) {
    Map<String, Number> values = new LinkedHashMap<>();
    values.put("stage", row.stage());
    values.put("iteration", row.iteration());
    values.put("evaluations", row.evaluations());
    values.put("misfit", row.misfit());
    values.put("relative_misfit", row.relativeMisfit());
    values.put(errorOf(Parameter.VP), row.modelError());
    values.put(SECONDS, row.seconds());
    further.forEach(parameter -> values.put(errorOf(parameter), row.modelError(parameter)));
    return Collections.unmodifiableMap(values);
  }

  /** Returns the line of names that stands above a row. */
  String header(HistoryRow row) {
    return String.join(",", of(row).keySet()) + "\n";
  }

  /** Returns a row as a line. A number that is not finite leaves its cell empty. */
  String line(HistoryRow row) {
    return of(row).entrySet().stream()
        .map(cell -> text(cell.getKey(), cell.getValue()))
        .collect(Collectors.joining(",", "", "\n"));
  }

  private static String text(String name, Number value) {
    if (name.equals(SECONDS)) {
      return String.format(Locale.ROOT, "%.4f", value.doubleValue());
    }
    return Double.isFinite(value.doubleValue()) ? value.toString() : "";
  }
}
