package fwi.cli.compare;

import fwi.api.Model;
import fwi.report.Convergence;
import fwi.report.HistoryEntry;
import fwi.report.ModelFigures;
import fwi.report.Page;
import fwi.report.Page.Cell;
import fwi.report.Page.SliderStep;
import fwi.report.ReportFigure;
import fwi.report.RunPage;
import fwi.report.plot.Chart;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import fwi.runner.run.Frames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The body of a comparison's report: the ranking, the models on one scale, and the curves. */
final class ComparisonPage {
  /** These three keep the page under 10 MB. */
  private static final int MOST_RUNS = 16;

  private static final int MOST_STEPS = 21;
  private static final int SLIDER_CELLS = 2_400_000;

  private final Ranking ranking;
  private final List<Entry> shown;
  private final @Nullable Model truth;
  private final @Nullable Model initial;
  private final Scale scale;

  /** Takes a ranking of at least one run. */
  ComparisonPage(Ranking ranking) {
    this.ranking = ranking;
    List<Entry> all = ranking.entries();
    shown = all.stream().filter(entry -> !entry.history().isEmpty()).limit(MOST_RUNS).toList();
    truth = common(Entry::truth);
    initial = common(Entry::initial);
    List<Model> models = new ArrayList<>(shown.stream().map(Entry::model).toList());
    shown.forEach(entry -> models.add(entry.initial()));
    scale = ModelFigures.scale(truth, all.get(0).initial(), models);
  }

  void addTo(Page page, Path folder) {
    List<List<String>> table = ranking.table();
    List<List<Cell>> rows = new ArrayList<>();
    for (int i = 1; i < table.size(); i++) {
      List<Cell> row = new ArrayList<>(Cell.all(table.get(i).toArray(String[]::new)));
      row.set(1, new Cell(row.get(1).text(), ranking.entries().get(i - 1).folder()));
      rows.add(row);
    }
    page.table("ranking", table.get(0), rows).paragraph(ranking.method());
    if (initial == null && shown.stream().anyMatch(entry -> entry.truth() != null)) {
      page.paragraph(
          "The runs start from different models, and each error is relative to its own.");
    }
    if (shown.isEmpty()) {
      return;
    }
    page.section("Models").figure(models());
    page.figure(ModelFigures.profiles(truth, byName(Entry::model)));
    page.section("Convergence").figure(Convergence.of(byName(Entry::history)));
    addSlider(page.section("Through the iterations"), folder);
  }

  private ReportFigure models() {
    List<Panel> panels = new ArrayList<>();
    if (truth != null) {
      panels.add(raster("True model\nwhat the runs should find", truth));
    }
    if (initial != null) {
      panels.add(raster("Initial model\nwhere they start", initial));
    }
    if (truth != null) {
      Chart errors = new Chart("Model error\nlower is better", "Iteration", "Model error");
      errors.size(Math.max(200, panels.get(0).width()), Math.max(100, panels.get(0).height() - 17));
      for (Entry entry : shown) {
        errors.curve(
            entry.name(),
            entry.history().stream().mapToDouble(HistoryEntry::iteration).toArray(),
            entry.history().stream().mapToDouble(HistoryEntry::modelError).toArray());
      }
      panels.add(errors.counting().logarithmic());
    }
    for (Entry entry : shown) {
      String rank = ranking.rank(entry).isEmpty() ? "" : ranking.rank(entry) + ". ";
      panels.add(raster(rank + entry.name() + "\n" + ranking.standing(entry), entry.model()));
    }
    int columns = ModelFigures.columns(shown.get(0).model().grid(), panels.size());
    String which = shown.size() < MOST_RUNS ? "The results" : "The best " + MOST_RUNS + " results";
    return new ReportFigure(
        "comparison", Figure.of(columns, panels), which + ", on one colour scale.");
  }

  private void addSlider(Page page, Path folder) {
    List<NavigableMap<Integer, Field>> films = new ArrayList<>();
    TreeSet<Integer> known = new TreeSet<>();
    for (Entry entry : shown) {
      int last = entry.last().orElseThrow().iteration();
      NavigableMap<Integer, Field> film =
          Frames.read(folder.resolve(entry.folder()), entry.model().grid(), last);
      film.putIfAbsent(0, Field.of(entry.initial()));
      film.put(last, Field.of(entry.model()));
      films.add(film);
      known.addAll(film.keySet());
    }
    // Only where each run has a frame of that very iteration, or has ended.
    List<Integer> exact =
        known.stream()
            .filter(at -> films.stream().allMatch(f -> f.containsKey(at) || f.lastKey() < at))
            .toList();
    int count = Math.min(MOST_STEPS, exact.size());
    int cells = Math.min(RunPage.FRAME_CELLS, SLIDER_CELLS / (count * shown.size()));
    List<SliderStep> steps = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int at = exact.get(i * (exact.size() - 1) / Math.max(1, count - 1));
      List<String> pictures = new ArrayList<>();
      for (NavigableMap<Integer, Field> film : films) {
        pictures.add(scale.dataUri(film.floorEntry(at).getValue().thumbnail(cells)));
      }
      steps.add(new SliderStep("Iteration " + at, pictures));
    }
    List<Figure> figures = new ArrayList<>();
    for (Entry entry : shown) {
      Field field = Field.of(entry.model()).thumbnail(cells);
      figures.add(Figure.of(Raster.of(entry.name(), entry.model().grid(), field, scale)));
    }
    page.slider(figures, steps);
  }

  private Raster raster(String title, Model model) {
    return Raster.of(title, model.grid(), Field.of(model), scale);
  }

  private <T> Map<String, T> byName(Function<Entry, T> part) {
    Map<String, T> parts = new LinkedHashMap<>();
    shown.forEach(entry -> parts.put(entry.name(), part.apply(entry)));
    return parts;
  }

  /** Returns the model that all runs have, if they do. */
  private @Nullable Model common(Function<Entry, @Nullable Model> part) {
    Model first = part.apply(ranking.entries().get(0));
    for (Entry entry : ranking.entries()) {
      Model other = part.apply(entry);
      if (first == null
          || other == null
          || !other.grid().equals(first.grid())
          || !Arrays.equals(other.velocity(), first.velocity())) {
        return null;
      }
    }
    return first;
  }
}
