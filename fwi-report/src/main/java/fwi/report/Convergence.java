package fwi.report;

import fwi.api.Parameter;
import fwi.report.plot.Chart;
import fwi.report.plot.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Misfit and model error against the work done, for one run or several. */
public final class Convergence {
  private record Cost(String name, String label, ToDoubleFunction<HistoryEntry> value) {}

  private static final Cost ITERATIONS =
      new Cost("iteration", "Iteration", HistoryEntry::iteration);
  private static final Cost EVALUATIONS =
      new Cost("evaluation", "Evaluations of all shots", HistoryEntry::evaluations);
  private static final Cost TIME = new Cost("time", "Time (s)", HistoryEntry::seconds);

  private Convergence() {}

  /** Returns the curves of named histories, against iterations, evaluations and time. */
  public static ReportFigure of(Map<String, List<HistoryEntry>> histories) {
    return of(histories, List.of(ITERATIONS, EVALUATIONS, TIME), Set.of());
  }

  /** Returns the curves of one run, with its stages marked and the abandoned ones shaded. */
  static ReportFigure of(List<HistoryEntry> history, Set<Integer> abandoned) {
    return of(Map.of("", history), List.of(ITERATIONS, TIME), abandoned);
  }

  private static ReportFigure of(
      Map<String, List<HistoryEntry>> histories, List<Cost> costs, Set<Integer> abandoned) {
    List<HistoryEntry> all = histories.values().stream().flatMap(List::stream).toList();
    boolean staged = all.stream().map(HistoryEntry::stage).distinct().count() > 1;
    boolean several = histories.size() > 1;
    boolean relative = several || (staged && all.stream().allMatch(row -> row.misfit() > 0));
    List<Chart> charts = new ArrayList<>();
    String caption = "";
    for (Parameter parameter : Parameter.values()) {
      ToDoubleFunction<HistoryEntry> error = row -> row.modelError(parameter);
      var known = all.stream().filter(row -> Double.isFinite(error.applyAsDouble(row))).findFirst();
      if (known.isPresent()) {
        String name = known.get().errorName(parameter);
        costs.forEach(cost -> charts.add(chart(histories, cost, name, error, false)));
        caption = "The model error is 1 at the start, and 0 in the true model. ";
      }
    }
    ToDoubleFunction<HistoryEntry> misfit =
        relative ? HistoryEntry::relativeMisfit : HistoryEntry::misfit;
    costs.forEach(
        cost ->
            charts.add(
                chart(histories, cost, relative ? "Relative misfit" : "Misfit", misfit, true)
                    .logarithmic()));
    for (int i = 0; i < charts.size(); i++) {
      charts.get(i).size(costs.size() == 2 ? 440 : 320, 220);
      if (!several) {
        markStages(charts.get(i), all, costs.get(i % costs.size()), abandoned);
      }
    }
    caption += relative ? "The misfit is relative to its value at the start of the stage. " : "";
    caption +=
        several ? "Each run has its own misfit, so a lower curve is not a better model." : "";
    caption += staged && !several ? "A vertical line starts each stage. " : "";
    caption += abandoned.isEmpty() ? "" : "Grey stages were abandoned.";
    return new ReportFigure("convergence", Figure.of(costs.size(), charts), caption.strip());
  }

  private static Chart chart(
      Map<String, List<HistoryEntry>> histories,
      Cost cost,
      String quantity,
      ToDoubleFunction<HistoryEntry> value,
      boolean breakAtStages) {
    Chart chart = new Chart(quantity + " by " + cost.name(), cost.label(), quantity);
    histories.forEach(
        (name, rows) ->
            chart.curve(
                name,
                column(rows, cost.value(), breakAtStages),
                column(rows, value, breakAtStages)));
    return cost.equals(TIME) ? chart : chart.counting();
  }

  private static void markStages(
      Chart chart, List<HistoryEntry> rows, Cost cost, Set<Integer> abandoned) {
    double start = cost.value().applyAsDouble(rows.get(0));
    for (int i = 0; i < rows.size(); i++) {
      int stage = rows.get(i).stage();
      int next = i + 1 < rows.size() ? rows.get(i + 1).stage() : 0;
      if (next != stage) {
        double end = cost.value().applyAsDouble(rows.get(i));
        if (abandoned.contains(stage)) {
          chart.shade(start, end);
        }
        if (next > 0) {
          chart.mark((rows.get(rows.size() - 1).stage() > 9 ? "" : "stage ") + next, end);
        }
        start = end;
      }
    }
  }

  private static double[] column(
      List<HistoryEntry> rows, ToDoubleFunction<HistoryEntry> value, boolean breakAtStages) {
    double[] values = new double[2 * rows.size()];
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (breakAtStages && i > 0 && rows.get(i).stage() != rows.get(i - 1).stage()) {
        values[count++] = Double.NaN;
      }
      values[count++] = value.applyAsDouble(rows.get(i));
    }
    return Arrays.copyOf(values, count);
  }
}
