package fwi.cli.benchmark;

import fwi.api.Parameter;
import fwi.cli.compare.Entry;
import fwi.report.ModelFigures;
import fwi.report.Page;
import fwi.report.Page.Cell;
import fwi.report.ReportFigure;
import fwi.report.Sections;
import fwi.report.View;
import fwi.report.plot.Figure;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The body of the benchmark's report: the tables, and the models of each case's first member. */
final class ScorecardPage {
  /** Keeps the page under 10 MB. */
  private static final int MOST_MODELS = 16;

  private final Map<Case, ReportFigure> figures = new LinkedHashMap<>();

  /** Takes a member's runs, and draws them if it is the first of its case. */
  void show(Case trial, int seed, List<Entry> entries) {
    if (entries.isEmpty() || figures.containsKey(trial)) {
      return;
    }
    Sections truth = Objects.requireNonNull(entries.get(0).truth());
    Sections initial = entries.get(0).initial();
    List<Entry> shown =
        entries.stream()
            .filter(Entry::finished)
            .sorted(Comparator.comparingDouble(Entry::modelError))
            .limit(MOST_MODELS)
            .toList();
    Parameter parameter = entries.get(0).moving().get(0);
    View view = truth.views(parameter).get(0);
    Scale scale =
        ModelFigures.scale(parameter, truth, initial, shown.stream().map(Entry::model).toList());
    List<Raster> panels = new ArrayList<>();
    panels.add(truth.raster("True " + view.noun(), view, scale));
    panels.add(initial.raster("Start", view, scale));
    for (Entry entry : shown) {
      String title = entry.name() + ": " + Scorecard.fixed(entry.modelError());
      entry
          .model()
          .views(parameter)
          .forEach(own -> panels.add(entry.model().raster(title, own, scale)));
    }
    Figure figure = Figure.of(ModelFigures.columns(view.slice(), panels.size()), panels);
    String caption = "The member of seed " + seed + ", with each contestant's model error.";
    figures.put(trial, new ReportFigure(trial.toString(), figure, caption));
  }

  void addTo(Page page, Scorecard card) {
    table(page, "ranking", card.ranking());
    page.paragraph(
        "The error is the geometric mean over all runs, and a success is a run that ends at "
            + Score.SUCCESS
            + " or less. SSIM is 1 for the true model. The basin is the range of shifts, in periods, from"
            + " which a wavelet is drawn back; 8 is the whole sweep. The noise loss is the error of the case"
            + " noise less that of layers. The time is that of one shot gradient, by the clock.");
    page.section("Model error")
        .paragraph("The median over the seeds, and in brackets their range. Lower is better.");
    table(page, "errors", card.byCase(Score::error));
    page.section("Structural similarity").paragraph("SSIM, in the same way. Higher is better.");
    table(page, "similarity", card.byCase(Score::ssim));
    figures.forEach(
        (trial, figure) ->
            page.section("The case " + trial).paragraph(trial.description + ".").figure(figure));
  }

  private static void table(Page page, String id, List<List<String>> rows) {
    page.table(
        id,
        rows.get(0),
        rows.stream().skip(1).map(row -> Cell.all(row.toArray(String[]::new))).toList());
  }
}
