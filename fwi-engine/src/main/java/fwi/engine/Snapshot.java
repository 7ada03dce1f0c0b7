package fwi.engine;

import fwi.api.Iterate;
import fwi.api.State;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a run needs to go on from where it is.
 *
 * @param decisions one for each stage so far, the current one last
 * @param strategy what the strategy remembers
 */
public record Snapshot(
    StageProgress stage,
    Iterate current,
    State optimizer,
    List<HistoryRow> history,
    Cost cost,
    List<Decision> decisions,
    State strategy) {

  /**
   * How far the current stage has come.
   *
   * @param number counts from 1
   * @param stopReason why the optimizer gave up, or an empty string
   */
  public record StageProgress(int number, int iterations, double startMisfit, String stopReason) {}

  /** The work so far. It may exceed the last row's, after a search that found nothing lower. */
  public record Cost(int evaluations, long shotGradients, double seconds) {}

  /** Returns this without the optimizer's history, which is large and serves only to resume. */
  public Snapshot withoutOptimizer() {
    return new Snapshot(stage, current, State.empty(), history, cost, decisions, strategy);
  }

  /** Returns the newest row. */
  public HistoryRow last() {
    return history.get(history.size() - 1);
  }

  /** Returns the history, with all the work so far counted in its last row. */
  public List<HistoryRow> settledHistory() {
    List<HistoryRow> rows = new ArrayList<>(history);
    HistoryRow last = last();
    rows.set(
        rows.size() - 1,
        new HistoryRow(
            last.stage(),
            last.iteration(),
            cost.evaluations(),
            last.misfit(),
            last.relativeMisfit(),
            last.modelError(),
            cost.seconds(),
            last.modelErrorVs(),
            last.modelErrorDensity()));
    return rows;
  }

  /** Returns how the current stage was chosen. */
  public Decision decision() {
    return decisions.get(decisions.size() - 1);
  }

  /** Returns the request for the current stage. */
  public StagePlan.Request request() {
    return decision().request(stage.number());
  }

  /** Returns the misfit as a part of that at the stage's start. */
  public double relativeMisfit() {
    return relative(current.value(), stage.startMisfit());
  }

  static double relative(double misfit, double start) {
    return misfit == start ? 1 : misfit / start;
  }
}
