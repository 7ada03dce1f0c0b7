package fwi.api;

import java.util.List;
import java.util.function.Function;

/**
 * What a {@link Strategy} sees of a run between two stages: all that a user has, and never the true
 * model. It is valid during one call, on that call's thread. Its arrays are for reading only.
 */
public interface Progress {
  /** Returns the starting model, the bounds and the frozen nodes. */
  ModelSpace space();

  /** Returns the source signature. */
  Wavelet wavelet();

  /**
   * Returns whether the run estimates each shot's wavelet, for which {@link #wavelet} stands in.
   */
  default boolean isWaveletEstimated() {
    return false;
  }

  /** Returns the times at which receivers record. */
  Sampling record();

  /** Returns the shots. */
  List<Shot> shots();

  /** Returns the observed gather of a shot, counted from 0, before any processing. */
  Gather observed(int shot);

  /**
   * Models some shots, puts both kinds of data through a stage's processing, and measures each
   * pair. This costs about a third of a gradient of those shots.
   *
   * @param measure may be called from several threads at once
   * @return the measures, in the order of {@code shots}
   */
  <R> List<R> measure(Stage stage, Model model, List<Integer> shots, Function<Fit, R> measure);

  /** Returns the model that the last stage ended with, or else the starting model. */
  Model model();

  /** Returns how many stages have ended. */
  int stages();

  /** Returns how many stages the user numbered with {@code stage.N} keys, and at least 1. */
  int plannedStages();

  /** Returns the iterations so far. A jump by {@link Stage#startingFrom} counts as one. */
  int iterations();

  /** Returns the run's {@code iterations}, which a strategy takes as the budget of all stages. */
  int budget();

  /** Returns the last stage's misfit as a part of that at its start, or 1 before the first. */
  double relativeMisfit();

  /** Returns why the last stage's optimizer gave up, or an empty string if it did not. */
  String stopReason();

  /** Returns what the last stage was {@linkplain Stage#remembering remembering}. */
  State state();

  /** Gives the user a reason to doubt the result, in the log, the summary and the report. */
  void warn(String message);
}
