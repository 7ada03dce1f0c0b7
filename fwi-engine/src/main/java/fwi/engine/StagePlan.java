package fwi.engine;

import fwi.api.Model;
import fwi.api.Optimizer;
import fwi.api.Preconditioner;
import fwi.api.Regularizer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One stage as typed values: one objective, and one way to descend it.
 *
 * @param request what it was planned from, and from which another machine can plan it again
 * @param iterations the most that it makes
 * @param start a model that the user has it start from
 * @param firstStep the largest change of a velocity in a step with no history behind it, in m/s of
 *     vp
 * @param balance the weights of the components, once the data have been measured
 */
public record StagePlan(
    Request request,
    int iterations,
    Optional<Model> start,
    DataTerm data,
    Optional<Coarsening> coarsening,
    Optional<Batches> batches,
    List<Penalty> penalties,
    Configured<Preconditioner> preconditioner,
    Configured<Optimizer> optimizer,
    Parameterization parameterization,
    double firstStep,
    Balance balance) {
  /** Makes a plan before any data are read. */
  public StagePlan(
      Request request,
      int iterations,
      Optional<Model> start,
      DataTerm data,
      Optional<Coarsening> coarsening,
      Optional<Batches> batches,
      List<Penalty> penalties,
      Configured<Preconditioner> preconditioner,
      Configured<Optimizer> optimizer,
      Parameterization parameterization,
      double firstStep) {
    this(
        request,
        iterations,
        start,
        data,
        coarsening,
        batches,
        penalties,
        preconditioner,
        optimizer,
        parameterization,
        firstStep,
        Balance.given(data.weights()));
  }

  /**
   * What a strategy asked for.
   *
   * @param number counts from 1
   * @param iteration the run's iterations before this stage
   * @param choices text that only the {@link Planner} understands
   */
  public record Request(int number, int iteration, Map<String, String> choices)
      implements Serializable {}

  /** Turns requests into plans. */
  @FunctionalInterface
  public interface Planner {
    /** Returns a checked plan, or throws {@link InputException}. */
    StagePlan plan(Request request);
  }

  /** A regularizer, with its weight relative to the misfit of a quarter-period delay. */
  public record Penalty(double weight, Configured<Regularizer> regularizer) {}

  /** Returns the stage's number, from 1. */
  public int number() {
    return request.number();
  }

  /** Returns what a shot needs to know of this stage, beside its data term. */
  public ShotEvaluator.Mode mode() {
    return new ShotEvaluator.Mode(!penalties.isEmpty(), coarsening.orElse(null), balance);
  }

  /** Returns this plan with what only the data and the starting model can tell. */
  StagePlan settled(Balance measured, Optional<Coarsening> grid) {
    return new StagePlan(
        request,
        iterations,
        start,
        data,
        grid,
        batches,
        penalties,
        preconditioner,
        optimizer,
        parameterization,
        firstStep,
        measured);
  }
}
