package fwi.report;

import fwi.api.Model;
import fwi.engine.HistoryRow;
import fwi.report.DataFit.Pair;
import fwi.report.Page.Cell;
import fwi.report.Page.Stop;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lays out a run's page from what is known so far. What cannot change is drawn only once. */
final class RunPage {
  private final RunFacts facts;
  private final Frames frames;
  private final Map<String, Plate> settled = new HashMap<>();
  private @Nullable DataFit before;
  private @Nullable DataFit after;
  private double @Nullable [] gradient;

  RunPage(RunFacts facts, Frames frames) {
    this.facts = facts;
    this.frames = frames;
  }

  void before(DataFit fit, double @Nullable [] firstGradient) {
    before = fit;
    gradient = firstGradient;
    settled.clear();
  }

  void after(DataFit fit) {
    after = fit;
    settled.remove("traces");
    settled.remove("skips");
  }

  Page compose(
      Status status, String reason, List<String> warnings, List<HistoryRow> history, Model latest) {
    String survey = Words.count(facts.shots().size(), "shot") + " · " + latest.grid();
    Page page =
        new Page(facts.title(), facts.method() + " · " + survey, status)
            .verdict(Headline.verdict(status, reason, history, facts.iterations()))
            .tiles(Headline.tiles(facts, history, before, after))
            .warnings(warnings);
    addModels(page, status == Status.FINISHED ? "Final" : "Latest", history, latest);
    if (!history.isEmpty()) {
      page.section("Convergence").plate(Convergence.of(Map.of("", history)));
    }
    addData(page);
    addSettings(page);
    return page;
  }

  private void addModels(Page page, String name, List<HistoryRow> history, Model latest) {
    Scale scale = ModelPlates.scale(facts.truth(), facts.initial(), List.of(latest));
    page.section("Models").plate(ModelPlates.models(facts, name, latest, scale));
    if (history.isEmpty()) {
      return;
    }
    page.plate(ModelPlates.differences(facts, name, latest));
    page.plate(ModelPlates.profiles(facts, name, latest));
    Map<Integer, HistoryRow> rows = new HashMap<>();
    history.forEach(row -> rows.putIfAbsent(row.iteration(), row));
    int last = history.get(history.size() - 1).iteration();
    List<Stop> stops = new ArrayList<>();
    frames
        .pictures(scale, last, latest)
        .forEach((at, picture) -> stops.add(new Stop(label(at, rows.get(at)), List.of(picture))));
    page.section("Through the iterations")
        .slider(List.of(Figure.of(Raster.of("", latest.grid(), Field.of(latest), scale))), stops);
  }

  private static String label(int iteration, @Nullable HistoryRow row) {
    StringBuilder label = new StringBuilder("Iteration ").append(iteration);
    if (row != null) {
      label.append(" · misfit ").append(Words.number(row.misfit()));
      if (Double.isFinite(row.modelError())) {
        label.append(" · model error ").append(Words.number(row.modelError()));
      }
    }
    return label.toString();
  }

  private void addData(Page page) {
    DataFit start = before;
    DataFit end = after;
    Pair first = start == null ? null : start.pair();
    Pair last = end == null ? null : end.pair();
    if (start != null && first != null) {
      page.section("Cycle skipping").plate(once("skips", () -> DataPlates.cycleSkips(start, end)));
      page.section("Data").plate(once("before", () -> DataPlates.gathers("before", start, first)));
      if (end != null && last != null) {
        page.plate(DataPlates.gathers("after", end, last));
      }
      page.plate(once("traces", () -> DataPlates.traces(first, last)));
      double[][] adjoint = start.adjointSource();
      double[] slope = gradient;
      if (adjoint != null || slope != null) {
        page.section("What the misfit asks for");
      }
      if (adjoint != null) {
        page.plate(once("adjoint", () -> DataPlates.adjointSource(start, first, adjoint)));
      }
      if (slope != null) {
        page.plate(once("gradient", () -> DataPlates.gradient(facts.initial().grid(), slope)));
      }
    }
    page.section("Frequencies").plate(once("spectrum", () -> DataPlates.spectrum(facts, first)));
  }

  private void addSettings(Page page) {
    page.section("To repeat this run").command(facts.command());
    page.table(
        "providers",
        List.of("Kind", "Provider", "Version", "From"),
        facts.providers().stream()
            .map(p -> Cell.all(p.kind(), p.name(), p.version(), p.source()))
            .toList());
    if (!facts.solver().isEmpty()) {
      page.table("solver", List.of("The solver's", "Choice"), rows(facts.solver()));
    }
    page.table("settings", List.of("Setting", "Value"), rows(facts.settings()));
  }

  private static List<List<Cell>> rows(Map<String, String> values) {
    return values.entrySet().stream().map(e -> Cell.all(e.getKey(), e.getValue())).toList();
  }

  private Plate once(String key, Supplier<Plate> plate) {
    return settled.computeIfAbsent(key, unused -> plate.get());
  }
}
