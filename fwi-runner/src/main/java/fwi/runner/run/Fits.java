package fwi.runner.run;

import fwi.api.Model;
import fwi.engine.DataTerm;
import fwi.engine.Fitter;
import fwi.engine.Schedule;
import fwi.engine.StagePlan;
import fwi.report.DataFit;
import fwi.runner.experiment.ExecutorChoice;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Models an experiment's shots once more, to see how a model fits the data. */
public final class Fits {
  /** A survey that needs a cluster is too much for the one machine that writes the report. */
  private static final int MOST_SHOTS_ON_A_DRIVER = 16;

  private final Fitter fitter;
  private final boolean local;
  private final boolean staged;

  @Inject
  Fits(Fitter fitter, ExecutorChoice executor, Schedule schedule) {
    this.fitter = fitter;
    local = executor.isLocal();
    staged = schedule.planned().size() > 1 || !schedule.scripted();
  }

  /** Returns |synthetic - observed| / |observed|, after some processing. */
  public double residual(DataTerm term, Model model) {
    return measure(term, model, List.of(), "").residual();
  }

  DataFit measure(StagePlan stage, Model model, List<Integer> shown) {
    return measure(stage.data(), model, shown, staged ? " in stage " + stage.number() : "");
  }

  double[][] adjointSource(StagePlan stage, Model model, int shot) {
    return fitter.adjointSource(stage.data(), model, shot);
  }

  /**
   * Returns the shots to show: the middle, the first and the last, or their nearest with a signal.
   */
  List<Integer> showable(StagePlan stage) {
    List<Integer> all = fitter.allShots();
    return Stream.of(all.size() / 2, 0, all.size() - 1)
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

  private DataFit measure(DataTerm term, Model model, List<Integer> shown, String where) {
    int all = fitter.allShots().size();
    int count = local ? all : Math.min(all, MOST_SHOTS_ON_A_DRIVER);
    List<Integer> shots =
        IntStream.concat(
                IntStream.range(0, count).map(i -> (int) (i * (all - 1L) / Math.max(1, count - 1))),
                shown.stream().mapToInt(shot -> shot))
            .distinct()
            .boxed()
            .toList();
    DataFit fit = new DataFit(shown, where);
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
