package fwi.report;

import fwi.report.plot.Chart;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Misfit and model error against iterations and time, for one run or several. */
public final class Convergence {
  private Convergence() {}

  /** Returns the curves of named histories. A lone history gets its stages marked. */
  public static ReportFigure of(Map<String, List<HistoryEntry>> histories) {
    List<HistoryEntry> all = histories.values().stream().flatMap(List::stream).toList();
    boolean staged = all.stream().map(HistoryEntry::stage).distinct().count() > 1;
    boolean several = histories.size() > 1;
    boolean positive = all.stream().allMatch(row -> row.misfit() > 0);
    boolean relative = several || (staged && positive);
    List<Panel> panels = new ArrayList<>();
    String caption = "";
    if (all.stream().anyMatch(row -> Double.isFinite(row.modelError()))) {
      for (Chart chart : charts(histories, "Model error", HistoryEntry::modelError, false)) {
        panels.add(chart);
      }
      caption = "The model error is 1 at the start, and 0 in the true model. ";
    }
    String quantity = relative ? "Relative misfit" : "Misfit";
    for (Chart chart :
        charts(
            histories,
            quantity,
            relative ? HistoryEntry::relativeMisfit : HistoryEntry::misfit,
            true)) {
      panels.add(chart.logarithmic());
    }
    if (relative) {
      caption += "The misfit is relative to its value at the start of the stage. ";
    }
    if (several) {
      caption += "Each run has its own misfit, so a lower curve is not a better model.";
    }
    return new ReportFigure("convergence", Figure.of(2, panels), caption.strip());
  }

  private static List<Chart> charts(
      Map<String, List<HistoryEntry>> histories,
      String quantity,
      ToDoubleFunction<HistoryEntry> value,
      boolean breakAtStages) {
    Chart byIteration = new Chart(quantity + " by iteration", "Iteration", quantity).counting();
    Chart byTime = new Chart(quantity + " by time", "Time (s)", quantity);
    int colour = 0;
    for (var history : histories.entrySet()) {
      List<HistoryEntry> rows = history.getValue();
      double[] values = column(rows, value, breakAtStages);
      String name = history.getKey();
      byIteration.curve(name, colour, column(rows, HistoryEntry::iteration, breakAtStages), values);
      byTime.curve(name, colour, column(rows, HistoryEntry::seconds, breakAtStages), values);
      colour++;
      for (int i = 1; i < rows.size() && histories.size() == 1; i++) {
        if (rows.get(i).stage() != rows.get(i - 1).stage()) {
          String stage = "stage " + rows.get(i).stage();
          byIteration.mark(stage, rows.get(i - 1).iteration());
          byTime.mark(stage, rows.get(i - 1).seconds());
        }
      }
    }
    return List.of(byIteration, byTime);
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
