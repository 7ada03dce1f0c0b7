package fwi.engine;

import fwi.api.Iterate;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Optimizer;
import fwi.api.Optimizer.Search;
import fwi.api.Parameter;
import fwi.api.Problem;
import fwi.api.Stage;
import fwi.api.State;
import fwi.api.Step;
import fwi.engine.Snapshot.Cost;
import fwi.engine.Snapshot.StageProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The loop over stages and iterations. It runs once. */
public final class Descent {
  /** Follows a descent, on the thread that drives it. */
  public interface Follower {
    /** Called after the start of each stage, and after each step. */
    void advanced(Snapshot now);

    /** Called before a stage starts from a model that no stage ended with. */
    default void jumped(int stage, Model start) {}

    /** Returns whether the time spent in {@link #advanced} counts as the run's. */
    default boolean isTimed() {
      return true;
    }
  }

  /** Ends a line search from outside, whoever wrote it. */
  private static final class Spent extends CancellationException {
    private static final long serialVersionUID = 1;
  }

  /** Ends a strategy that would go on for ever without making a step. */
  private static final int MOST_STAGES = 9999;

  private final Schedule schedule;
  private final Advisor advisor;
  private final Objectives objectives;
  private final ObservedData observed;
  private final ToDoubleBiFunction<Model, Parameter> modelError;
  private final Notices notices;
  private final List<HistoryRow> history = new ArrayList<>();
  private final List<Decision> decisions = new ArrayList<>();
  private Optional<Snapshot> now = Optional.empty();
  private State remembered = State.empty();
  private Follower follower = snapshot -> {};

  /** The reading of {@link System#nanoTime} at which the run's seconds were zero. */
  private long clockStart;

  /**
   * Starts nothing yet.
   *
   * @param modelError is only recorded, so no choice depends on the true model
   */
  public Descent(
      Schedule schedule,
      Advisor advisor,
      Objectives objectives,
      ObservedData observed,
      ToDoubleBiFunction<Model, Parameter> modelError,
      Notices notices) {
    this.schedule = schedule;
    this.advisor = advisor;
    this.objectives = objectives;
    this.observed = observed;
    this.modelError = modelError;
    this.notices = notices;
  }

  /** Runs until the strategy has no more stages, and returns why the last one ended. */
  public String run(Optional<Snapshot> resumed, Follower follower) {
    this.follower = follower;
    now = resumed;
    resumed.ifPresent(this::resume);
    for (var next = advice(); next.isPresent(); next = advice()) {
      begin(next.get());
    }
    now = now.map(Snapshot::withoutOptimizer);
    if (now.isEmpty()) {
      throw new Failure("The " + schedule.strategy() + " gave no stage at all.");
    } else if (isBudgetSpent()) {
      return "spent the budget of shot gradients";
    } else if (clockStart == 0) {
      notices.info("This run is complete. Raise iterations to extend it.");
    }
    String early = now.get().stage().stopReason();
    boolean spent = schedule.scripted() || schedule.iterationsLeft(now.get()) == 0;
    return !early.isEmpty()
        ? early
        : spent ? "reached the iteration limit" : "the strategy ended the run";
  }

  private Optional<Advisor.Advice> advice() {
    return isBudgetSpent() ? Optional.empty() : advisor.next(now);
  }

  private boolean isBudgetSpent() {
    return now.filter(at -> at.cost().shotGradients() >= schedule.shotGradients()).isPresent();
  }

  private void resume(Snapshot from) {
    history.addAll(from.history());
    decisions.addAll(from.decisions());
    remembered = from.strategy();
    decisions.forEach(decision -> decision.warnings().forEach(notices::warn));
    StagePlan stage = schedule.current(from);
    if (!isDone(stage)) {
      Objective objective = enter(stage);
      descend(stage, objective, objective.stepping(), from.cost());
    }
  }

  private void begin(Advisor.Advice advice) {
    Stage chosen = advice.stage();
    int number = decisions.size() + 1;
    if (number > MOST_STAGES) {
      throw new Failure(
          "The " + schedule.strategy() + " has not ended after " + MOST_STAGES + " stages.");
    }
    ModelSpace space = objectives.space();
    double[] current =
        now.map(at -> at.current().point()).orElseGet(() -> space.pack(space.initial()::get));
    var request = new StagePlan.Request(number, Math.max(0, history.size() - 1), chosen.settings());
    StagePlan stage = schedule.planner().plan(request);
    Optional<double[]> jump =
        stage
            .start()
            .or(chosen::start)
            .map(model -> space.pack(p -> model.has(p) ? model.get(p) : space.part(current, p)))
            .filter(packed -> !Arrays.equals(packed, current));
    int after = jump.map(this::stageThatEndedWith).orElse(number - 1);
    decisions.add(
        new Decision(
            request.iteration(),
            request.choices(),
            chosen.iterations().orElse(-1),
            after,
            Decision.checksum(current),
            chosen.reason(),
            advice.warnings()));
    remembered = chosen.state();

    Cost before = now.map(Snapshot::cost).orElse(new Cost(0, 0, 0));
    Objective objective = enter(stage);
    if (jump.isPresent()) {
      schedule
          .strategy()
          .call(
              " in the start of stage " + number,
              () -> unknowns(stage).requireWithinBounds(jump.get()));
      if (after == Decision.OWN_MODEL && stage.start().isEmpty()) {
        follower.jumped(number, space.model(jump.get()));
      }
    }
    boolean newRow = history.isEmpty() || jump.isPresent();
    Stepping stepping = objective.stepping();
    Iterate start = stepping.start(jump.orElse(current).clone(), history.size() - (newRow ? 0 : 1));
    var begun = new StageProgress(number, 0, start.value(), "");
    record(begun, start, State.empty(), cost(before, objective), newRow);
    descend(stage, objective, stepping, before);
  }

  private int stageThatEndedWith(double[] packed) {
    long checksum = Decision.checksum(packed);
    return IntStream.range(0, decisions.size())
        .filter(earlier -> decisions.get(earlier).before() == checksum)
        .findFirst()
        .orElse(Decision.OWN_MODEL);
  }

  private Objective enter(StagePlan stage) {
    Decision decision = decisions.get(stage.number() - 1);
    notices.info(
        String.format(
                Locale.ROOT,
                "Stage %d%s: %s with %s, up to %d iterations. %s",
                stage.number(),
                schedule.scripted() ? " of " + schedule.planned().size() : "",
                stage.data().misfit().name(),
                stage.optimizer().name(),
                decision.iterations(stage),
                decision.reason())
            .strip());

    Objective objective = objectives.of(stage);
    if (clockStart == 0) {
      // A misfit that refuses these data should say so now, not when its stage comes.
      schedule.planned().stream()
          .skip(stage.number())
          .forEach(later -> new ShotMisfit(later.data(), observed.recording(), 0).observed());
      clockStart =
          System.nanoTime() - Math.round(1e9 * now.map(at -> at.cost().seconds()).orElse(0.0));
    }
    return objective;
  }

  private boolean isDone(StagePlan stage) {
    Snapshot at = now.orElseThrow();
    return at.stage().iterations() >= at.decision().iterations(stage)
        || !at.stage().stopReason().isEmpty()
        || isBudgetSpent();
  }

  private void descend(StagePlan stage, Objective objective, Stepping stepping, Cost before) {
    Configured<Optimizer> optimizer = stage.optimizer();
    String where = " in stage " + stage.number();
    stepping.resume(now.orElseThrow().current(), history.size() - 1);
    Unknowns unknowns = unknowns(stage);
    Problem problem =
        unknowns
            .problem(packed -> affordable(before, objective, stepping).trial(packed))
            .withPreconditioner(objectives.preconditioner(stage))
            .withFirstStep(stage.firstStep());
    Search search =
        optimizer.call(where, () -> start(optimizer, problem, now.orElseThrow().optimizer()));
    while (!isDone(stage)) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      Snapshot at = now.orElseThrow();
      Step step;
      try {
        step = optimizer.call(where, () -> search.step(unknowns.of(at.current())));
      } catch (Spent e) {
        record(at.stage(), at.current(), at.optimizer(), cost(before, objective), false);
        break;
      }
      Optional<Iterate> next =
          optimizer.call(
              where, () -> step.next().map(to -> unknowns.byModel(finite(to, objective))));
      boolean moved = next.isPresent();
      if (!moved && objective.fault().isPresent()) {
        throw new Failure(objective.fault().get() + ", and no shorter step avoided it.");
      }
      String reason =
          moved ? "" : step.reason().isBlank() ? "the optimizer stopped" : step.reason();
      if (!moved) {
        tellOfStop(at, stage, reason);
      }
      int done = at.stage().iterations() + (moved ? 1 : 0);
      record(
          new StageProgress(stage.number(), done, at.stage().startMisfit(), reason),
          next.map(stepping::accept).orElse(at.current()),
          optimizer.call(where, search::save),
          cost(before, objective),
          moved);
    }
    objective.logTallies();
  }

  /** Only a stage that the user planned is worth a warning: a strategy sees the stop, and acts. */
  private void tellOfStop(Snapshot at, StagePlan stage, String reason) {
    String text =
        String.format(
            Locale.ROOT,
            "Stage %d stopped after %d of %d iterations: %s.",
            stage.number(),
            at.stage().iterations(),
            at.decision().iterations(stage),
            reason);
    if (schedule.scripted()) {
      notices.warn(text);
    } else {
      notices.info(text);
    }
  }

  private static Search start(Configured<Optimizer> optimizer, Problem problem, State saved) {
    Search search = optimizer.plugin().start(problem, optimizer.context());
    if (!saved.names().isEmpty()) {
      search.restore(saved);
    }
    return search;
  }

  private Stepping affordable(Cost before, Objective objective, Stepping stepping) {
    if (before.shotGradients() + objective.shotGradients() >= schedule.shotGradients()) {
      throw new Spent();
    }
    return stepping;
  }

  private Unknowns unknowns(StagePlan stage) {
    return new Unknowns(stage.parameterization(), objectives.space());
  }

  private static Iterate finite(Iterate accepted, Objective objective) {
    if (!accepted.isFinite()) {
      throw new IllegalStateException(
          "it accepted a step that is not finite. " + objective.fault().orElse(""));
    }
    return accepted;
  }

  private Cost cost(Cost before, Objective objective) {
    return new Cost(
        before.evaluations() + objective.evaluations(),
        before.shotGradients() + objective.shotGradients(),
        (System.nanoTime() - clockStart) / 1e9);
  }

  private double error(Model model, Parameter parameter) {
    return model.has(parameter) ? modelError.applyAsDouble(model, parameter) : Double.NaN;
  }

  private void record(
      StageProgress stage, Iterate current, State optimizer, Cost cost, boolean newRow) {
    if (newRow) {
      Model model = objectives.space().model(current.point());
      history.add(
          new HistoryRow(
              stage.number(),
              history.size(),
              cost.evaluations(),
              current.value(),
              Snapshot.relative(current.value(), stage.startMisfit()),
              error(model, Parameter.VP),
              cost.seconds(),
              error(model, Parameter.VS),
              error(model, Parameter.DENSITY)));
    }
    var snapshot =
        new Snapshot(
            stage,
            current,
            optimizer,
            List.copyOf(history),
            cost,
            List.copyOf(decisions),
            remembered);
    now = Optional.of(snapshot);
    long called = System.nanoTime();
    follower.advanced(snapshot);
    clockStart += follower.isTimed() ? 0 : System.nanoTime() - called;
  }
}
