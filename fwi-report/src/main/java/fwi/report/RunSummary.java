package fwi.report;

import fwi.api.Parameter;
import fwi.report.Page.Tile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The top of a run's page: what came of it, in a sentence and a few figures. */
final class RunSummary {
  private RunSummary() {}

  static String verdict(Status status, String reason, List<HistoryEntry> history, long planned) {
    int done = history.isEmpty() ? 0 : history.get(history.size() - 1).iteration();
    String when =
        history.isEmpty()
            ? "before the first evaluation"
            : "after " + Text.count(done, "iteration");
    String why = reason.isBlank() ? "." : ": " + reason + (reason.endsWith(".") ? "" : ".");
    return switch (status) {
      case RUNNING -> "At iteration " + done + " of " + planned + ". Reload this page for more.";
      case FINISHED -> "Stopped " + when + why;
      case INTERRUPTED -> "Interrupted " + when + ". " + reason;
      case FAILED -> "Failed " + when + why;
    };
  }

  static List<Tile> tiles(
      RunSetup setup,
      Predicate<Parameter> startsFromTruth,
      List<HistoryEntry> history,
      @Nullable SurveyFit before,
      @Nullable SurveyFit after) {
    List<Tile> tiles = new ArrayList<>();
    if (history.isEmpty()) {
      return tiles;
    }
    HistoryEntry last = history.get(history.size() - 1);
    tiles.add(new Tile("Misfit", Text.number(last.misfit()), change(history.get(0), last)));
    for (Parameter parameter : setup.medium().inverted()) {
      double error = last.modelError(parameter);
      String meaning =
          setup.truth() == null
              ? "there is no true model"
              : meaning(error, startsFromTruth.test(parameter));
      tiles.add(new Tile(last.errorName(parameter), Text.number(error), meaning));
    }
    if (before != null) {
      String start = "at the start";
      SurveyFit latest = after == null ? before : after;
      tiles.add(
          new Tile(
              "Data residual",
              Text.percent(latest.residual()),
              after == null ? start : "from " + Text.percent(before.residual()) + before.stage()));
      tiles.add(
          new Tile(
              "Cycle-skipped traces",
              Text.percent(latest.skipped()),
              (after == null ? start : "from " + Text.percent(before.skipped()) + before.stage())
                  + ", by strongest arrival"));
    }
    tiles.add(
        new Tile(
            "Time",
            Text.duration(last.seconds()),
            "for " + Text.count(last.evaluations(), "evaluation")));
    return tiles;
  }

  /** A ratio says nothing of misfits that are not positive, and stages cannot be compared. */
  private static String change(HistoryEntry first, HistoryEntry last) {
    if (first.stage() == last.stage()) {
      return "from " + Text.number(first.misfit());
    }
    return last.misfit() > 0 && last.relativeMisfit() > 0
        ? Text.percent(last.relativeMisfit()) + " of the start of stage " + last.stage()
        : "in stage " + last.stage();
  }

  private static String meaning(double error, boolean startsFromTruth) {
    if (!Double.isFinite(error) || startsFromTruth) {
      return "the start is the true model";
    }
    return error < 1
        ? "better than the start, which is 1"
        : error > 1 ? "worse than the start, which is 1" : "as at the start";
  }
}
