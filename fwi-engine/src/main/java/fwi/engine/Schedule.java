package fwi.engine;

import fwi.api.Strategy;
import java.util.List;

/**
 * What the user asked of a run's stages.
 *
 * @param planned the stages that the user numbered, and at least one
 * @param budget the run's iterations, for a strategy that shares them out
 * @param shotGradients the most that the run may spend
 * @param scripted whether the strategy only goes through the planned stages
 */
public record Schedule(
    Configured<Strategy> strategy,
    StagePlan.Planner planner,
    List<StagePlan> planned,
    int budget,
    long shotGradients,
    boolean scripted) {

  /** Returns the most iterations that the run is expected to make. */
  public long iterations() {
    return scripted ? planned.stream().mapToLong(StagePlan::iterations).sum() : budget;
  }

  /** Returns the most iterations that are still to come. */
  public long iterationsLeft(Snapshot now) {
    return scripted
        ? planned.stream().skip(now.stage().number() - 1L).mapToLong(StagePlan::iterations).sum()
            - now.stage().iterations()
        : Math.max(0, budget - now.last().iteration());
  }

  /** Returns the plan of the stage that a run is in. */
  public StagePlan current(Snapshot now) {
    return planner.plan(now.request());
  }
}
