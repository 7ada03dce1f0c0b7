package fwi.report;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.report.Page.Cell;
import fwi.report.plot.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays out a run's page from what is known so far. What cannot change is drawn only once. */
public final class RunPage {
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
      Map<Integer, Map<View, Field>> frames) {}

  private final RunSetup setup;
  private final ModelsPart models;
  private final DataPart data;
  private List<ReportFigure> adjointSources = List.of();
  private List<ReportFigure> gradients = List.of();
  private String assessment = "";

  /** Starts the report of a run. */
  public RunPage(RunSetup setup) {
    this.setup = setup;
    models = new ModelsPart(setup);
    data = new DataPart(setup);
  }

  /** Takes the fit in the initial model. */
  public void before(SurveyFit fit) {
    data.moments().put("before", fit);
  }

  /** Takes the fit in the final model, of the same shots. It comes after the first. */
  public void after(SurveyFit fit) {
    data.moments().put("after", fit);
  }

  /** Takes the adjoint source of the main shot of the first fit. */
  public void adjointSource(SurveyFit fit, double[][] traces) {
    adjointSources =
        fit.components().stream().map(each -> ShotFigures.adjointSource(each, traces)).toList();
  }

  /** Takes the gradient in the initial model, and what the preconditioner makes of it, if known. */
  public void gradient(Map<View, Field> raw, Map<View, Field> preconditioned) {
    gradients = models.gradient(raw, preconditioned);
  }

  /**
   * Takes a verdict on the result, for the top of the page unless it is among the warnings.
   *
   * @param map for each node, how far it can be trusted, from 0 to 1
   */
  public void trust(String verdict, double @Nullable [] map) {
    assessment = verdict;
    models.trust(map);
  }

  /** Returns the page as the run now stands. */
  public Page at(Progress now) {
    Status status = now.status();
    List<HistoryEntry> history = now.history();
    String survey = Text.count(setup.shots().size(), "shot") + " · " + nodes(now.model().grid());
    Page page =
        new Page(setup.title(), setup.method() + " · " + survey, status)
            .verdict(RunSummary.verdict(status, now.reason(), history, setup.iterations()))
            .paragraph(now.warnings().contains(assessment) ? "" : assessment)
            .tiles(
                RunSummary.tiles(
                    setup,
                    models::startsFromTruth,
                    history,
                    data.moments().get("before"),
                    data.moments().get("after")))
            .warnings(now.warnings());
    models.addTo(page, status == Status.FINISHED ? "Final" : "Latest", now);
    if (!history.isEmpty()) {
      page.section("Convergence")
          .figure(Convergence.of(history, StageEntry.abandoned(now.stages())));
    }
    if (now.stages().size() > 1 || now.stages().stream().anyMatch(s -> !s.reason().isEmpty())) {
      StageEntry.addTable(page.section("Stages"), now.stages(), history);
    }
    data.addTo(page);
    if (!adjointSources.isEmpty() || !gradients.isEmpty()) {
      page.section("What the misfit asks for");
      adjointSources.forEach(page::figure);
      gradients.forEach(page::figure);
    }
    page.section("Frequencies").figure(data.spectra());
    addSettings(page);
    return page;
  }

  private static String nodes(Grid grid) {
    return "%s%s x %s nodes at %s%s x %s"
        .formatted(
            grid.nz(),
            grid.is3d() ? " x " + grid.ny() : "",
            grid.nx(),
            Text.quantity(grid.dz(), 4, "m"),
            grid.is3d() ? " x " + Text.quantity(grid.dy(), 4, "m") : "",
            Text.quantity(grid.dx(), 4, "m"));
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
}
