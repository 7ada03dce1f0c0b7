package fwi.report;

import fwi.report.Page.Cell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A stage as its strategy chose it.
 *
 * @param number counts from 1
 * @param after the stage whose last model it started from, 0 for the run's start, or -1 for another
 * @param settings those that differ from the stage before
 * @param reason why it was chosen, or an empty string
 */
public record StageEntry(int number, int after, String settings, String reason) {
  /** Returns the stages that the run went back past on the way to its last one. */
  static Set<Integer> abandoned(List<StageEntry> stages) {
    Set<Integer> abandoned = new HashSet<>();
    int kept = stages.size();
    for (int number = stages.size(); number > 0; number--) {
      if (number > kept) {
        abandoned.add(number);
      } else {
        int after = stages.get(number - 1).after();
        kept = after < 0 ? number - 1 : after;
      }
    }
    return abandoned;
  }

  /** Adds a table of the stages to a page. */
  static void addTable(Page page, List<StageEntry> stages, List<HistoryEntry> history) {
    Set<Integer> abandoned = abandoned(stages);
    List<List<Cell>> rows = new ArrayList<>();
    for (StageEntry stage : stages) {
      var own = history.stream().filter(row -> row.stage() == stage.number).toList();
      HistoryEntry last = own.isEmpty() ? null : own.get(own.size() - 1);
      rows.add(
          Cell.all(
              stage.number + (abandoned.contains(stage.number) ? " abandoned" : ""),
              stage.after == 0
                  ? "the start"
                  : stage.after < 0 ? "a new model" : "stage " + stage.after,
              last == null
                  ? Text.NONE
                  : (own.size() > 1 ? own.get(0).iteration() + "–" : "") + last.iteration(),
              last == null || !(last.misfit() > 0)
                  ? Text.NONE
                  : Text.percent(last.relativeMisfit()),
              last == null ? Text.NONE : Text.number(last.modelError()),
              stage.settings,
              stage.reason));
    }
    List<String> headings =
        List.of(
            "Stage",
            "From",
            "Iterations",
            "Misfit left",
            "Model error",
            "Changed settings",
            "Reason");
    page.table("stages", headings, rows, row -> abandoned.contains(row + 1));
  }
}
