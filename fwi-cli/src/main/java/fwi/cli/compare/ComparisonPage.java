package fwi.cli.compare;

import fwi.api.Parameter;
import fwi.report.Convergence;
import fwi.report.HistoryEntry;
import fwi.report.ModelFigures;
import fwi.report.Page;
import fwi.report.Page.Cell;
import fwi.report.Page.SliderStep;
import fwi.report.ReportFigure;
import fwi.report.Sections;
import fwi.report.View;
import fwi.report.plot.Chart;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import fwi.runner.run.Frames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The body of a comparison's report: the ranking, each parameter that moves, and the curves. */
final class ComparisonPage {
  /** These three keep the page under 10 MB. */
  private static final int MOST_RUNS = 16;

  private static final int MOST_STEPS = 21;
  private static final int SLIDER_CELLS = 2_400_000;

  private final Ranking ranking;
  private final List<Entry> shown;

  /** Takes a ranking of at least one run. */
  ComparisonPage(Ranking ranking) {
    this.ranking = ranking;
    int views =
        ranking.entries().stream()
            .mapToInt(entry -> entry.moving().size() * entry.model().views(Parameter.VP).size())
            .max()
            .orElseThrow();
    shown =
        ranking.entries().stream()
            .filter(entry -> !entry.history().isEmpty())
            .limit(views > 3 ? MOST_RUNS / 2 : MOST_RUNS)
            .toList();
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
    List<Plates> parameters =
        ranking.moving().stream()
            .filter(p -> shown.stream().anyMatch(entry -> entry.moving().contains(p)))
            .map(Plates::new)
            .toList();
    if (parameters.stream().anyMatch(each -> each.initial == null)
        && shown.stream().anyMatch(entry -> entry.truth() != null)) {
      page.paragraph(
          "The runs start from different models, and each error is relative to its own.");
    }
    if (shown.isEmpty()) {
      return;
    }
    page.section("Models");
    parameters.forEach(each -> each.addTo(page));
    page.section("Convergence").figure(Convergence.of(byName(shown, Entry::history)));
    addSlider(page.section("Through the iterations"), folder, parameters);
  }

  /** The figures of one parameter, from the runs whose models have it. */
  private final class Plates {
    final Parameter parameter;
    final List<Entry> runs;
    final @Nullable Sections truth;
    final @Nullable Sections initial;
    final Scale scale;

    Plates(Parameter parameter) {
      this.parameter = parameter;
      runs = shown.stream().filter(run -> run.model().parameters().contains(parameter)).toList();
      truth = common(Entry::truth);
      initial = common(Entry::initial);
      List<Sections> models = new ArrayList<>(runs.stream().map(Entry::model).toList());
      runs.forEach(entry -> models.add(entry.initial()));
      scale = ModelFigures.scale(parameter, truth, runs.get(0).initial(), models);
    }

    void addTo(Page page) {
      int slices =
          runs.stream().mapToInt(run -> run.model().views(parameter).size()).min().orElse(1);
      for (int slice = 0; slice < slices; slice++) {
        page.figure(models(slice));
      }
      page.figure(ModelFigures.profiles(parameter, truth, byName(runs, Entry::model)));
    }

    private ReportFigure models(int slice) {
      View view = runs.get(0).model().views(parameter).get(slice);
      List<Panel> panels = new ArrayList<>();
      if (truth != null) {
        panels.add(raster("True " + view.noun() + "\nwhat the runs should find", truth, slice));
      }
      if (initial != null) {
        panels.add(raster("Initial " + view.noun() + "\nwhere they start", initial, slice));
      }
      if (truth != null && slice == 0) {
        panels.add(errors(view, panels.get(0)));
      }
      for (Entry entry : runs) {
        String rank = ranking.rank(entry).isEmpty() ? "" : ranking.rank(entry) + ". ";
        panels.add(
            raster(rank + entry.name() + "\n" + ranking.standing(entry), entry.model(), slice));
      }
      boolean all =
          shown.size() == ranking.entries().stream().filter(e -> e.last().isPresent()).count();
      return new ReportFigure(
          "comparison" + view.suffix(),
          Figure.of(ModelFigures.columns(view.slice(), panels.size()), panels),
          (all ? "The results" : "The best " + shown.size() + " results")
              + ", on one colour scale."
              + ModelFigures.legend(view, runs.get(0).model()));
    }

    private Chart errors(View view, Panel beside) {
      Chart errors =
          new Chart(
              view.qualified("Model error") + "\nlower is better", "Iteration", "Model error");
      errors.size(Math.max(200, beside.width()), Math.max(100, beside.height() - 17));
      for (Entry entry : runs) {
        errors.curve(
            entry.name(),
            entry.history().stream().mapToDouble(HistoryEntry::iteration).toArray(),
            entry.history().stream().mapToDouble(row -> row.modelError(parameter)).toArray());
      }
      return errors.counting().logarithmic();
    }

    private Raster raster(String title, Sections model, int slice) {
      return model.raster(title, model.views(parameter).get(slice), scale);
    }

    /** Returns the model that all runs have, if they do. */
    private @Nullable Sections common(Function<Entry, @Nullable Sections> part) {
      Sections first = part.apply(runs.get(0));
      for (Entry entry : runs) {
        Sections other = part.apply(entry);
        if (first == null || other == null || !other.agrees(first, parameter)) {
          return null;
        }
      }
      return first;
    }
  }

  /** One panel of the slider, with its pictures by iteration. */
  private record Film(String name, View view, Scale scale, NavigableMap<Integer, Field> frames) {}

  /** The slider shows each parameter's first slice alone, which keeps the page small. */
  private void addSlider(Page page, Path folder, List<Plates> parameters) {
    List<Film> films = new ArrayList<>();
    for (Plates plates : parameters) {
      for (Entry entry : plates.runs) {
        if (entry.moving().contains(plates.parameter)) {
          films.add(film(entry, plates, folder));
        }
      }
    }
    TreeSet<Integer> known = new TreeSet<>();
    films.forEach(film -> known.addAll(film.frames().keySet()));
    // Only where each run has a frame of that very iteration, or has ended.
    List<Integer> exact =
        known.stream()
            .filter(
                at ->
                    films.stream()
                        .map(Film::frames)
                        .allMatch(f -> f.containsKey(at) || f.lastKey() < at))
            .toList();
    int count = Math.min(MOST_STEPS, exact.size());
    int cells = Math.min(View.FRAME_CELLS, SLIDER_CELLS / (count * films.size()));
    List<SliderStep> steps = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int at = exact.get(i * (exact.size() - 1) / Math.max(1, count - 1));
      List<String> pictures = new ArrayList<>();
      for (Film film : films) {
        pictures.add(
            film.scale().dataUri(film.frames().floorEntry(at).getValue().thumbnail(cells)));
      }
      steps.add(new SliderStep("Iteration " + at, pictures));
    }
    List<Figure> figures = new ArrayList<>();
    for (Film film : films) {
      Field field = film.frames().lastEntry().getValue().thumbnail(cells);
      figures.add(
          Figure.of(film.view().raster(film.view().qualified(film.name()), field, film.scale())));
    }
    page.slider(figures, steps);
  }

  private static Film film(Entry entry, Plates plates, Path folder) {
    View view = entry.model().views(plates.parameter).get(0);
    List<View> stored =
        entry.moving().stream().flatMap(p -> entry.model().views(p).stream()).toList();
    int last = entry.last().orElseThrow().iteration();
    NavigableMap<Integer, Field> frames = new TreeMap<>();
    Frames.read(folder.resolve(entry.folder()), stored, last)
        .forEach((at, frame) -> frames.put(at, Objects.requireNonNull(frame.get(view))));
    frames.putIfAbsent(0, entry.initial().field(view));
    frames.put(last, entry.model().field(view));
    return new Film(entry.name(), view, plates.scale, frames);
  }

  private static <T> Map<String, T> byName(List<Entry> runs, Function<Entry, T> part) {
    Map<String, T> parts = new LinkedHashMap<>();
    runs.forEach(entry -> parts.put(entry.name(), part.apply(entry)));
    return parts;
  }
}
