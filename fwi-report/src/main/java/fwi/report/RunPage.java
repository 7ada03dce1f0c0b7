package fwi.report;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.report.Page.Cell;
import fwi.report.Page.SliderStep;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
      List<StageEntry> stages,
      Model model,
      Map<Integer, Field> frames) {}

  private record Picture(Field frame, Scale scale) {}

  private final RunSetup setup;
  private final Map<String, ReportFigure> settled = new HashMap<>();
  private Map<Picture, String> pictures = Map.of();
  private final Map<String, DataFit> fits = new LinkedHashMap<>();
  private Optional<ReportFigure> adjointSource = Optional.empty();
  private Optional<ReportFigure> gradient = Optional.empty();
  private Optional<ReportFigure> trust = Optional.empty();
  private String assessment = "";

  /** Starts the report of a run. */
  public RunPage(RunSetup setup) {
    this.setup = setup;
  }

  /** Takes the fit in the initial model. */
  public void before(DataFit fit) {
    fits.put("before", fit);
  }

  /** Takes the fit in the final model, of the same shots. It comes after the first. */
  public void after(DataFit fit) {
    fits.put("after", fit);
  }

  /** Takes the adjoint source of the main shot of the first fit. */
  public void adjointSource(DataFit fit, double[][] traces) {
    adjointSource = Optional.of(ShotFigures.adjointSource(fit, traces));
  }

  /** Takes the gradient in the initial model, and what the preconditioner makes of it. */
  public void gradient(double[] raw, double @Nullable [] preconditioned) {
    gradient = Optional.of(ModelFigures.gradient(setup.initial().grid(), raw, preconditioned));
  }

  /**
   * Takes a verdict on the result, for the top of the page unless it is among the warnings.
   *
   * @param map for each node, how far it can be trusted, from 0 to 1
   */
  public void trust(String verdict, double @Nullable [] map) {
    assessment = verdict;
    trust =
        Optional.ofNullable(map).map(values -> ModelFigures.trust(setup.initial().grid(), values));
  }

  /** Returns the page as the run now stands. */
  public Page at(Progress now) {
    Status status = now.status();
    List<HistoryEntry> history = now.history();
    Model latest = now.model();
    Grid grid = latest.grid();
    String survey =
        Text.count(setup.shots().size(), "shot")
            + " · %s x %s nodes at %s x %s"
                .formatted(
                    grid.nz(),
                    grid.nx(),
                    Text.quantity(grid.dz(), 4, "m"),
                    Text.quantity(grid.dx(), 4, "m"));
    Page page =
        new Page(setup.title(), setup.method() + " · " + survey, status)
            .verdict(RunSummary.verdict(status, now.reason(), history, setup.iterations()))
            .paragraph(now.warnings().contains(assessment) ? "" : assessment)
            .tiles(RunSummary.tiles(setup, history, fits.get("before"), fits.get("after")))
            .warnings(now.warnings());
    addModels(page, status == Status.FINISHED ? "Final" : "Latest", now);
    if (!history.isEmpty()) {
      page.section("Convergence")
          .figure(Convergence.of(history, StageEntry.abandoned(now.stages())));
    }
    if (now.stages().size() > 1 || now.stages().stream().anyMatch(s -> !s.reason().isEmpty())) {
      StageEntry.addTable(page.section("Stages"), now.stages(), history);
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
    trust.ifPresent(page::figure);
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
    DataFit start = fits.get("before");
    if (start != null) {
      page.section("Cycle skipping")
          .figure(once("cycle-skips", fits, () -> DataFigures.cycleSkips(fits)))
          .figure(once("offsets", fits, () -> DataFigures.offsets(fits)));
      int main = start.shown().get(0);
      int worst = fits.getOrDefault("after", start).worstShot();
      IntFunction<String> label =
          shot ->
              "Shot "
                  + (shot + 1)
                  + (shot == worst && start.shotCount() > 1 ? ", the worst fit" : "");
      Map<String, List<ReportFigure>> shots = new LinkedHashMap<>();
      Stream.concat(start.shown().stream(), Stream.of(worst))
          .sorted()
          .forEach(
              shot ->
                  shots.put(label.apply(shot), shot(shot, shot == main ? "" : "-" + (shot + 1))));
      page.section("Data").choice(shots, label.apply(main));
    }
    if (adjointSource.isPresent() || gradient.isPresent()) {
      page.section("What the misfit asks for");
      adjointSource.ifPresent(page::figure);
      gradient.ifPresent(page::figure);
    }
    page.section("Frequencies")
        .figure(once("spectrum", fits, () -> SpectrumFigure.of(setup, fits)));
  }

  /** Returns the figures of a shot, at the moments for which its gathers were kept. */
  private List<ReportFigure> shot(int shot, String suffix) {
    Map<String, DataFit> kept = new LinkedHashMap<>(fits);
    kept.values().removeIf(fit -> fit.gathers(shot).isEmpty());
    String interleaved = "interleaved" + suffix;
    String traces = "traces" + suffix;
    List<ReportFigure> figures = new ArrayList<>();
    figures.add(once(interleaved, kept, () -> ShotFigures.interleaved(interleaved, shot, kept)));
    kept.forEach(
        (moment, fit) -> {
          String name = "gathers-" + moment + suffix;
          figures.add(once(name, Map.of(), () -> ShotFigures.gathers(name, shot, moment, fit)));
        });
    figures.add(once(traces, kept, () -> ShotFigures.traces(traces, shot, kept)));
    return figures;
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

  /** Returns a figure that changes only when it has more fits to show. */
  private ReportFigure once(
      String name, Map<String, DataFit> shown, Supplier<ReportFigure> figure) {
    return settled.computeIfAbsent(name + shown.keySet(), unused -> figure.get());
  }
}
