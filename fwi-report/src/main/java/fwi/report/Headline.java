package fwi.report;

import fwi.api.Model;
import fwi.engine.HistoryRow;
import fwi.report.Page.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The top of a run's page: what came of it, in a sentence and a few figures. */
final class Headline {
  private Headline() {}

  static String verdict(Status status, String reason, List<HistoryRow> history, long planned) {
    int done = history.isEmpty() ? 0 : history.get(history.size() - 1).iteration();
    String when =
        history.isEmpty()
            ? "before the first evaluation"
            : "after " + Words.count(done, "iteration");
    String why = reason.isBlank() ? "." : ": " + reason + (reason.endsWith(".") ? "" : ".");
    return switch (status) {
      case RUNNING -> "At iteration " + done + " of " + planned + ". Reload this page for more.";
      case FINISHED -> "Stopped " + when + why;
      case INTERRUPTED -> "Interrupted " + when + ". " + reason;
      case FAILED -> "Failed " + when + why;
    };
  }

  static List<Tile> tiles(
      RunFacts facts, List<HistoryRow> history, @Nullable DataFit before, @Nullable DataFit after) {
    List<Tile> tiles = new ArrayList<>();
    if (history.isEmpty()) {
      return tiles;
    }
    HistoryRow last = history.get(history.size() - 1);
    tiles.add(new Tile("Misfit", Words.number(last.misfit()), change(history.get(0), last)));
    tiles.add(new Tile("Model error", Words.number(last.modelError()), meaning(facts, last)));
    if (before != null) {
      String start = "at the start";
      DataFit latest = after == null ? before : after;
      tiles.add(
          new Tile(
              "Data residual",
              Words.percent(latest.residual()),
              after == null ? start : "from " + Words.percent(before.residual()) + before.stage()));
      tiles.add(
          new Tile(
              "Cycle-skipped traces",
              Words.percent(latest.skipped()),
              after == null ? start : "from " + Words.percent(before.skipped()) + before.stage()));
    }
    tiles.add(
        new Tile(
            "Time",
            Words.duration(last.seconds()),
            "for " + Words.count(last.evaluations(), "evaluation")));
    return tiles;
  }

  /** A ratio says nothing of misfits that are not positive, and stages cannot be compared. */
  private static String change(HistoryRow first, HistoryRow last) {
    if (first.stage() == last.stage()) {
      return "from " + Words.number(first.misfit());
    }
    return last.misfit() > 0 && last.relativeMisfit() > 0
        ? Words.percent(last.relativeMisfit()) + " of the start of stage " + last.stage()
        : "in stage " + last.stage();
  }

  private static String meaning(RunFacts facts, HistoryRow last) {
    double error = last.modelError();
    Model truth = facts.truth();
    if (truth == null) {
      return "there is no true model";
    }
    if (!Double.isFinite(error) || Arrays.equals(truth.velocity(), facts.initial().velocity())) {
      return "the start is the true model";
    }
    return error < 1
        ? "better than the start, which is 1"
        : error > 1 ? "worse than the start, which is 1" : "as at the start";
  }
}
