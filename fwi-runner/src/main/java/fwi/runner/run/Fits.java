package fwi.runner.run;

import fwi.api.Model;
import fwi.engine.DataTerm;
import fwi.engine.Fitter;
import fwi.engine.Schedule;
import fwi.engine.StagePlan;
import fwi.report.DataFit;
import fwi.runner.experiment.ExecutorChoice;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;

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
    return measure(term, model, -1, "").residual();
  }

  DataFit measure(StagePlan stage, Model model, int shown) {
    return measure(stage.data(), model, shown, staged ? " in stage " + stage.number() : "");
  }

  double[][] adjointSource(StagePlan stage, Model model, int shot) {
    return fitter.adjointSource(stage.data(), model, shot);
  }

  /** Returns the shot nearest to the middle of the survey that has a signal after processing. */
  int showable(StagePlan stage) {
    int count = fitter.allShots().size();
    for (int i = 0; i < count; i++) {
      int shot = count / 2 + (i % 2 == 0 ? i / 2 : -(i + 1) / 2);
      if (fitter.processing(stage.data(), shot).observed().peak() > 0) {
        return shot;
      }
    }
    return count / 2;
  }

  private DataFit measure(DataTerm term, Model model, int shown, String where) {
    int all = fitter.allShots().size();
    int count = local ? all : Math.min(all, MOST_SHOTS_ON_A_DRIVER);
    List<Integer> shots =
        IntStream.concat(
                IntStream.range(0, count).map(i -> (int) (i * (all - 1L) / Math.max(1, count - 1))),
                IntStream.of(shown).filter(shot -> shot >= 0))
            .distinct()
            .boxed()
            .toList();
    DataFit fit = new DataFit(shown, where);
    fitter.measure(
        term,
        model,
        shots,
        (shot, pair) -> {
          fit.add(shot, pair.observed(), pair.synthetic());
          return shot;
        });
    return fit;
  }
}
