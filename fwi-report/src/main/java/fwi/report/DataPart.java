package fwi.report;

import fwi.api.Component;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The part of a run's page that shows how the data fit, component by component. */
final class DataPart {
  private final RunSetup setup;
  private final Map<String, SurveyFit> moments = new LinkedHashMap<>();
  private final Map<String, ReportFigure> settled = new HashMap<>();

  DataPart(RunSetup setup) {
    this.setup = setup;
  }

  /** Returns the fits so far, under "before" and "after", for the caller to add to. */
  Map<String, SurveyFit> moments() {
    return moments;
  }

  void addTo(Page page) {
    SurveyFit start = moments.get("before");
    for (DataFit first : start == null ? List.<DataFit>of() : start.components()) {
      Map<String, DataFit> fits = of(first.component());
      String suffix = first.suffix();
      page.section(first.qualified("Cycle skipping"))
          .figure(once("cycle-skips" + suffix, fits, () -> DataFigures.cycleSkips(suffix, fits)))
          .figure(once("offsets" + suffix, fits, () -> DataFigures.offsets(suffix, fits)));
      int main = first.shown().get(0);
      int worst = fits.getOrDefault("after", first).worstShot();
      IntFunction<String> label =
          shot ->
              "Shot "
                  + (shot + 1)
                  + (shot == worst && first.shotCount() > 1 ? ", the worst fit" : "");
      Map<String, List<ReportFigure>> shots = new LinkedHashMap<>();
      Stream.concat(first.shown().stream(), Stream.of(worst))
          .sorted()
          .forEach(
              shot ->
                  shots.put(
                      label.apply(shot),
                      shot(fits, shot, suffix + (shot == main ? "" : "-" + (shot + 1)))));
      page.section(first.qualified("Data")).choice(shots, label.apply(main));
    }
  }

  ReportFigure spectra() {
    return once("spectrum", moments, () -> SpectrumFigure.of(setup, moments));
  }

  private Map<String, DataFit> of(Component component) {
    Map<String, DataFit> fits = new LinkedHashMap<>();
    moments.forEach((moment, fit) -> fit.of(component).ifPresent(one -> fits.put(moment, one)));
    return fits;
  }

  /** Returns the figures of a shot, at the moments for which its gathers were kept. */
  private List<ReportFigure> shot(Map<String, DataFit> fits, int shot, String suffix) {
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

  /** Returns a figure that changes only when it has more fits to show. */
  private ReportFigure once(String name, Map<String, ?> shown, Supplier<ReportFigure> figure) {
    return settled.computeIfAbsent(name + shown.keySet(), unused -> figure.get());
  }
}
