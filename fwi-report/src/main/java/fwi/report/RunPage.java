package fwi.report;

import fwi.api.Model;
import fwi.report.DataFit.Pair;
import fwi.report.Page.Cell;
import fwi.report.Page.SliderStep;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lays out a run's page from what is known so far. What cannot change is drawn only once. */
public final class RunPage {
  /** The most cells in a picture of the slider. */
  public static final int FRAME_CELLS = 50_000;

  /**
   * How far a run has come.
   *
   * @param reason why it ended, or an empty string
   * @param frames small copies of earlier models, by iteration
   */
  public record Progress(
      Status status,
      String reason,
      List<String> warnings,
      List<HistoryEntry> history,
      Model model,
      Map<Integer, Field> frames) {}

  private record Picture(Field frame, Scale scale) {}

  private final RunSetup setup;
  private final Map<String, ReportFigure> settled = new HashMap<>();
  private Map<Picture, String> pictures = Map.of();
  private @Nullable DataFit before;
  private @Nullable DataFit after;
  private double @Nullable [] gradient;

  /** Starts the report of a run. */
  public RunPage(RunSetup setup) {
    this.setup = setup;
  }

  /** Takes the fit in the initial model, and the gradient there. */
  public void before(DataFit fit, double @Nullable [] firstGradient) {
    before = fit;
    gradient = firstGradient;
    settled.clear();
  }

  /** Takes the fit in the final model. */
  public void after(DataFit fit) {
    after = fit;
    settled.remove("traces");
    settled.remove("skips");
  }

  /** Returns the page as the run now stands. */
  public Page at(Progress now) {
    Status status = now.status();
    List<HistoryEntry> history = now.history();
    Model latest = now.model();
    String survey = Text.count(setup.shots().size(), "shot") + " · " + latest.grid();
    Page page =
        new Page(setup.title(), setup.method() + " · " + survey, status)
            .verdict(RunSummary.verdict(status, now.reason(), history, setup.iterations()))
            .tiles(RunSummary.tiles(setup, history, before, after))
            .warnings(now.warnings());
    addModels(page, status == Status.FINISHED ? "Final" : "Latest", now);
    if (!history.isEmpty()) {
      page.section("Convergence").figure(Convergence.of(Map.of("", history)));
    }
    addData(page);
    addSettings(page);
    return page;
  }

  private void addModels(Page page, String name, Progress now) {
    List<HistoryEntry> history = now.history();
    Model latest = now.model();
    Scale scale = ModelFigures.scale(setup.truth(), setup.initial(), List.of(latest));
    page.section("Models").figure(ModelFigures.models(setup, name, latest, scale));
    if (history.isEmpty()) {
      return;
    }
    page.figure(ModelFigures.differences(setup, name, latest));
    page.figure(ModelFigures.profiles(setup, name, latest));
    Map<Integer, HistoryEntry> rows = new HashMap<>();
    history.forEach(row -> rows.putIfAbsent(row.iteration(), row));
    Map<Integer, Field> frames = new TreeMap<>(now.frames());
    frames.put(
        history.get(history.size() - 1).iteration(), Field.of(latest).thumbnail(FRAME_CELLS));
    Map<Picture, String> earlier = pictures;
    pictures = new HashMap<>();
    List<SliderStep> steps = new ArrayList<>();
    frames.forEach(
        (at, frame) -> {
          Picture key = new Picture(frame, scale);
          String picture =
              Objects.requireNonNullElseGet(earlier.get(key), () -> scale.dataUri(frame));
          pictures.put(key, picture);
          steps.add(new SliderStep(label(at, rows.get(at)), List.of(picture)));
        });
    page.section("Through the iterations")
        .slider(List.of(Figure.of(Raster.of("", latest.grid(), Field.of(latest), scale))), steps);
  }

  private static String label(int iteration, @Nullable HistoryEntry row) {
    StringBuilder label = new StringBuilder("Iteration ").append(iteration);
    if (row != null) {
      label.append(" · misfit ").append(Text.number(row.misfit()));
      if (Double.isFinite(row.modelError())) {
        label.append(" · model error ").append(Text.number(row.modelError()));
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
      page.section("Cycle skipping")
          .figure(once("skips", () -> DataFigures.cycleSkips(start, end)));
      page.section("Data")
          .figure(once("before", () -> DataFigures.gathers("before", start, first)));
      if (end != null && last != null) {
        page.figure(DataFigures.gathers("after", end, last));
      }
      page.figure(once("traces", () -> DataFigures.traces(first, last)));
      double[][] adjoint = start.adjointSource();
      double[] slope = gradient;
      if (adjoint != null || slope != null) {
        page.section("What the misfit asks for");
      }
      if (adjoint != null) {
        page.figure(once("adjoint", () -> DataFigures.adjointSource(start, first, adjoint)));
      }
      if (slope != null) {
        page.figure(once("gradient", () -> DataFigures.gradient(setup.initial().grid(), slope)));
      }
    }
    page.section("Frequencies").figure(once("spectrum", () -> DataFigures.spectrum(setup, first)));
  }

  private void addSettings(Page page) {
    page.section("To repeat this run").command(setup.command());
    page.table(
        "providers",
        List.of("Kind", "Provider", "Version", "From"),
        setup.providers().stream()
            .map(p -> Cell.all(p.kind(), p.name(), p.version(), p.source()))
            .toList());
    if (!setup.solver().isEmpty()) {
      page.table("solver", List.of("The solver's", "Choice"), rows(setup.solver()));
    }
    page.table("settings", List.of("Setting", "Value"), rows(setup.settings()));
  }

  private static List<List<Cell>> rows(Map<String, String> values) {
    return values.entrySet().stream().map(e -> Cell.all(e.getKey(), e.getValue())).toList();
  }

  private ReportFigure once(String key, Supplier<ReportFigure> figure) {
    return settled.computeIfAbsent(key, unused -> figure.get());
  }
}
