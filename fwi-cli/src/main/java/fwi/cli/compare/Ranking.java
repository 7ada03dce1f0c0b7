package fwi.cli.compare;

import fwi.api.Parameter;
import fwi.report.HistoryEntry;
import fwi.report.Text;
import fwi.runner.run.HistoryColumns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs from best to worst. Values of different misfits cannot be compared, so the order is by model
 * error, or where there is none by the data residual. With several parameters it is the mean error
 * of those that move in every run. Runs that did not finish come last.
 */
final class Ranking {
  private final List<Entry> ranked;
  private final List<Parameter> judged;
  private final boolean byModelError;

  Ranking(List<Entry> entries) {
    judged =
        Stream.of(Parameter.values())
            .filter(parameter -> entries.stream().allMatch(entry -> entry.hasModelError(parameter)))
            .toList();
    byModelError = !judged.isEmpty();
    ranked =
        entries.stream()
            .sorted(
                Comparator.comparing((Entry e) -> !e.finished()).thenComparingDouble(this::score))
            .toList();
  }

  List<Entry> entries() {
    return ranked;
  }

  /** Returns the parameters that move in some run. */
  List<Parameter> moving() {
    return ranked.stream().flatMap(entry -> entry.moving().stream()).distinct().sorted().toList();
  }

  /** Returns an entry's place, which equal scores share, or nothing if it has none. */
  String rank(Entry entry) {
    long better = ranked.stream().filter(e -> e.finished() && score(e) < score(entry)).count();
    return entry.finished() && !Double.isNaN(score(entry)) ? String.valueOf(better + 1) : "";
  }

  /** Returns the measure that ranks an entry, in words. */
  String standing(Entry entry) {
    if (!entry.finished()) {
      return entry.status().word().toLowerCase(Locale.ROOT);
    }
    if (!byModelError) {
      return "data residual " + Text.percent(entry.residual());
    }
    double error = score(entry);
    return "model error " + Text.number(error) + (error > 1 ? ", worse than the start" : "");
  }

  String verdict() {
    List<Entry> best = ranked.stream().filter(entry -> rank(entry).equals("1")).toList();
    if (best.isEmpty()) {
      return "No run has a result to rank.";
    }
    String text = (best.size() == 1 ? "Best: " : "Equal best: ") + names(best);
    text += " (" + standing(best.get(0)) + ").";
    List<Entry> worse =
        ranked.stream().filter(e -> byModelError && e.finished() && score(e) > 1).toList();
    text += worse.isEmpty() ? "" : " Worse than the start: " + names(worse) + ".";
    List<Entry> lost = ranked.stream().filter(entry -> !entry.finished()).toList();
    return text + (lost.isEmpty() ? "" : " Did not finish: " + names(lost) + ".");
  }

  String method() {
    String names = String.join(" and ", judged.stream().map(Parameter::toString).toList());
    String which =
        judged.size() > 1 ? " (the mean for " + names + ")" : onlyVp() ? "" : " (of " + names + ")";
    return byModelError
        ? "Ranked by model error"
            + which
            + ", which is 0 for the true model and 1 for the initial one."
        : "There is no model error, so the runs are ranked by one measure of data fit: the norm of"
            + " the residual, relative to that of the observed data.";
  }

  /** Returns the table that people read, headings first. */
  List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    List<Parameter> columns = onlyVp() ? List.of(Parameter.VP) : moving();
    List<String> headings = new ArrayList<>(List.of("Rank", "Run"));
    columns.forEach(parameter -> headings.add(onlyVp() ? "Model error" : "Error of " + parameter));
    headings.addAll(List.of("Data residual", "Iterations", "Evaluations", "Time", "Outcome"));
    rows.add(headings);
    for (Entry entry : ranked) {
      List<String> cells =
          new ArrayList<>(List.of(rank(entry).isEmpty() ? Text.NONE : rank(entry), entry.name()));
      columns.forEach(parameter -> cells.add(Text.number(entry.modelError(parameter))));
      cells.addAll(
          List.of(
              Text.percent(entry.residual()),
              entry.last().map(row -> String.valueOf(row.iteration())).orElse(Text.NONE),
              entry.last().map(row -> String.valueOf(row.evaluations())).orElse(Text.NONE),
              entry.last().map(row -> Text.duration(row.seconds())).orElse(Text.NONE),
              entry.finished() ? entry.reason() : entry.status().word() + ": " + entry.reason()));
      rows.add(cells);
    }
    return rows;
  }

  /** Returns the table that programs read, with a column for each of the keys that vary. */
  List<List<?>> csv(List<String> keys) {
    List<Object> header = new ArrayList<>(List.of("rank", "name"));
    // The value of the key misfit is a name, and the number of iterations done is a result.
    keys.forEach(key -> header.add(key.equals("iterations") ? "max_iterations" : key));
    header.addAll(
        List.of(
            "model_error",
            "data_residual",
            "final_misfit",
            "relative_misfit",
            "iterations",
            "evaluations",
            "seconds",
            "status",
            "stop_reason",
            "folder"));
    List<Parameter> others = moving().stream().filter(each -> each != Parameter.VP).toList();
    others.forEach(parameter -> header.add(HistoryColumns.errorOf(parameter)));
    List<List<?>> rows = new ArrayList<>(List.of(header));
    for (Entry entry : ranked) {
      List<Object> row = new ArrayList<>(List.of(rank(entry), entry.name()));
      keys.forEach(key -> row.add(entry.choices().getOrDefault(key, "")));
      row.addAll(List.of(entry.modelError(Parameter.VP), entry.residual()));
      List<Function<HistoryEntry, Object>> columns =
          List.of(
              HistoryEntry::misfit,
              HistoryEntry::relativeMisfit,
              HistoryEntry::iteration,
              HistoryEntry::evaluations,
              HistoryEntry::seconds);
      columns.forEach(column -> row.add(entry.last().map(column).orElse("")));
      row.add(entry.status().word().toLowerCase(Locale.ROOT));
      row.addAll(List.of(entry.reason(), entry.folder()));
      others.forEach(parameter -> row.add(entry.modelError(parameter)));
      rows.add(row);
    }
    return rows;
  }

  private double score(Entry entry) {
    return judged.stream().mapToDouble(entry::modelError).average().orElse(entry.residual());
  }

  private boolean onlyVp() {
    return moving().stream().allMatch(Parameter.VP::equals);
  }

  private static String names(List<Entry> entries) {
    return String.join("; ", entries.stream().map(Entry::name).toList());
  }
}
