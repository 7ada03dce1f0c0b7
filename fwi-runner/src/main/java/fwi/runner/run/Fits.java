package fwi.runner.run;

import fwi.api.Model;
import fwi.api.Setup;
import fwi.engine.DataTerm;
import fwi.engine.Fitter;
import fwi.engine.Schedule;
import fwi.engine.StagePlan;
import fwi.report.SurveyFit;
import fwi.runner.experiment.ExecutorChoice;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Models an experiment's shots once more, to see how a model fits the data. */
public final class Fits {
  /** A survey that needs a cluster, or is 3D, is too much to model again for a report. */
  private static final int MOST_SHOTS_OF_A_LARGE_SURVEY = 16;

  private final Fitter fitter;
  private final boolean local;
  private final boolean threeDimensional;
  private final boolean staged;

  @Inject
  Fits(Fitter fitter, ExecutorChoice executor, Schedule schedule, Setup setup) {
    this.fitter = fitter;
    local = executor.isLocal();
    threeDimensional = setup.grid().is3d();
    staged = schedule.planned().size() > 1 || !schedule.scripted();
  }

  /** Returns |synthetic - observed| / |observed|, after some processing. */
  public double residual(DataTerm term, Model model) {
    return measure(term, model, List.of(), "").residual();
  }

  SurveyFit measure(StagePlan stage, Model model, List<Integer> shown) {
    return measure(stage.data(), model, shown, staged ? " in stage " + stage.number() : "");
  }

  double[][] adjointSource(StagePlan stage, Model model, int shot) {
    return fitter.adjointSource(stage.data(), model, shot);
  }

  /**
   * Returns the shots to show: the middle, the first and the last, or their nearest with a signal.
   * With several components it is the middle one alone, which keeps the page small.
   */
  List<Integer> showable(StagePlan stage) {
    List<Integer> all = fitter.allShots();
    int components = fitter.processing(stage.data(), 0).observed().shot().components().size();
    return Stream.of(all.size() / 2, 0, all.size() - 1)
        .limit(components > 1 ? 1 : 3)
        .map(
            wanted ->
                all.stream()
                    .sorted(Comparator.comparing(shot -> Math.abs(shot - wanted)))
                    .filter(shot -> fitter.processing(stage.data(), shot).observed().peak() > 0)
                    .findFirst()
                    .orElse(wanted))
        .distinct()
        .toList();
  }

  private SurveyFit measure(DataTerm term, Model model, List<Integer> shown, String where) {
    int all = fitter.allShots().size();
    int count = local && !threeDimensional ? all : Math.min(all, MOST_SHOTS_OF_A_LARGE_SURVEY);
    List<Integer> shots =
        IntStream.concat(
                IntStream.range(0, count).map(i -> (int) (i * (all - 1L) / Math.max(1, count - 1))),
                shown.stream().mapToInt(shot -> shot))
            .distinct()
            .boxed()
            .toList();
    SurveyFit fit = new SurveyFit(shown, where, threeDimensional);
    fitter.measure(
        term,
        model,
        shots,
        (shot, pair) -> {
          fit.add(shot, pair);
          return shot;
        });
    return fit;
  }
}
