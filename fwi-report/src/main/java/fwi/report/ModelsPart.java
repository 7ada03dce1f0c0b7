package fwi.report;

import fwi.api.Medium;
import fwi.api.Parameter;
import fwi.report.Page.SliderStep;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The part of a run's page that shows its models: each parameter on each slice, and the slider. */
final class ModelsPart {
  private record Picture(Field frame, Scale scale) {}

  private final RunSetup setup;
  private final Medium medium;
  private final Sections initial;
  private final @Nullable Sections truth;
  private final Optional<ReportFigure> survey;
  private Map<Picture, String> pictures = Map.of();
  private Optional<ReportFigure> trust = Optional.empty();

  ModelsPart(RunSetup setup) {
    this.setup = setup;
    medium = setup.medium();
    initial = new Sections(setup.initial(), medium);
    truth = setup.truth() == null ? null : new Sections(setup.truth(), medium);
    Scale scale = ModelFigures.scale(Parameter.VP, truth, initial, List.of());
    survey =
        initial.grid().is3d()
            ? Optional.of(ModelFigures.survey(initial, setup.shots(), scale))
            : Optional.empty();
  }

  void trust(double @Nullable [] map) {
    trust = Optional.ofNullable(map).map(m -> ModelFigures.trust(initial.views(Parameter.VP), m));
  }

  List<ReportFigure> gradient(Map<View, Field> raw, Map<View, Field> preconditioned) {
    return medium.inverted().stream()
        .map(parameter -> ModelFigures.gradient(initial.views(parameter), raw, preconditioned))
        .toList();
  }

  /** Returns whether there is a true model, and the run starts from it in some parameter. */
  boolean startsFromTruth(Parameter parameter) {
    return truth != null && truth.agrees(initial, parameter);
  }

  void addTo(Page page, String name, RunPage.Progress now) {
    Sections latest = new Sections(now.model(), medium);
    Map<Parameter, Scale> scales = new EnumMap<>(Parameter.class);
    page.section("Models");
    for (Parameter parameter : medium.parameters()) {
      Scale scale = ModelFigures.scale(parameter, truth, initial, List.of(latest));
      scales.put(parameter, scale);
      initial.views(parameter).forEach(view -> page.figure(models(view, name, latest, scale)));
    }
    survey.ifPresent(page::figure);
    if (now.history().isEmpty()) {
      return;
    }
    trust.ifPresent(page::figure);
    Map<String, Sections> ends = new LinkedHashMap<>();
    ends.put("initial", initial);
    ends.put(name.toLowerCase(Locale.ROOT), latest);
    for (Parameter parameter : medium.inverted()) {
      for (View view : initial.views(parameter)) {
        page.figure(ModelFigures.differences(view, truth, initial, name, latest));
      }
      page.figure(ModelFigures.profiles(parameter, truth, ends));
    }
    addSlider(page.section("Through the iterations"), now, latest, scales);
  }

  private ReportFigure models(View view, String name, Sections latest, Scale scale) {
    boolean moves = medium.inverted().contains(view.parameter());
    boolean marked = !initial.grid().is3d() && view.parameter() == Parameter.VP;
    List<Panel> panels = new ArrayList<>();
    if (truth != null) {
      panels.add(truth.raster("True " + view.noun(), view, scale));
    }
    Raster start = initial.raster("Initial " + view.noun(), view, scale);
    panels.add(marked ? start.survey(setup.shots()) : start);
    if (moves) {
      panels.add(latest.raster(name + " " + view.noun(), view, scale));
    }
    return new ReportFigure(
        "models" + view.suffix(),
        Figure.of(ModelFigures.columns(view.slice(), panels.size()), panels),
        (moves ? "On one colour scale." : "The inversion holds this parameter fixed.")
            + (marked ? " " + ModelFigures.MARKERS : "")
            + ModelFigures.legend(view, initial));
  }

  private void addSlider(
      Page page, RunPage.Progress now, Sections latest, Map<Parameter, Scale> scales) {
    List<View> views = View.of(initial.grid(), medium, medium.inverted());
    List<HistoryEntry> history = now.history();
    Map<Integer, HistoryEntry> rows = new HashMap<>();
    history.forEach(row -> rows.putIfAbsent(row.iteration(), row));
    Map<Integer, Map<View, Field>> frames = new TreeMap<>(now.frames());
    frames.put(history.get(history.size() - 1).iteration(), View.frame(views, latest::field));
    Map<Picture, String> earlier = pictures;
    pictures = new HashMap<>();
    List<SliderStep> steps = new ArrayList<>();
    frames.forEach(
        (at, frame) -> {
          List<String> uris = new ArrayList<>();
          frame.forEach(
              (view, field) -> {
                Scale scale = Objects.requireNonNull(scales.get(view.parameter()));
                Picture key = new Picture(field, scale);
                String uri =
                    Objects.requireNonNullElseGet(earlier.get(key), () -> scale.dataUri(field));
                pictures.put(key, uri);
                uris.add(uri);
              });
          steps.add(new SliderStep(label(at, rows.get(at)), uris));
        });
    List<Figure> figures = new ArrayList<>();
    for (View view : views) {
      Scale scale = Objects.requireNonNull(scales.get(view.parameter()));
      figures.add(Figure.of(latest.raster(view.qualified(""), view, scale)));
    }
    page.slider(figures, steps);
  }

  private String label(int iteration, @Nullable HistoryEntry row) {
    StringBuilder label = new StringBuilder("Iteration ").append(iteration);
    if (row != null) {
      label.append(" · misfit ").append(Text.number(row.misfit()));
      for (Parameter parameter : medium.inverted()) {
        if (Double.isFinite(row.modelError(parameter))) {
          label.append(" · ").append(row.errorName(parameter).toLowerCase(Locale.ROOT));
          label.append(' ').append(Text.number(row.modelError(parameter)));
        }
      }
    }
    return label.toString();
  }
}
