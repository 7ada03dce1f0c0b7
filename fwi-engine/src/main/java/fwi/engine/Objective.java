package fwi.engine;

import fwi.api.Gradient;
import fwi.api.Iterate;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Regularizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What a stage minimizes: the shots' misfits, summed in shot order, plus any penalties. */
public final class Objective {

  private record Term(StagePlan.Penalty weighted, Regularizer.Penalty penalty) {}

  private final StagePlan stage;
  private final ModelSpace space;
  private final ShotExecutor executor;
  private final Notices notices;
  private final String where;
  private final List<Term> terms = new ArrayList<>();
  private final int[] frozen;
  private final Batches.Sample all;
  private final Optional<Restriction> restriction;
  private final Map<String, Long> tallies = new TreeMap<>();
  private int evaluations;
  private long shotGradients;
  private String fault = "";

  /** Turns the executor to a stage. */
  Objective(
      StagePlan stage,
      ModelSpace space,
      int[] frozen,
      Simulator simulator,
      ShotExecutor executor,
      Notices notices) {
    this.stage = stage;
    this.space = space;
    this.executor = executor;
    this.notices = notices;
    where = " in stage " + stage.number();
    this.frozen = frozen;
    all = Batches.Sample.all(simulator.shots().size());
    restriction =
        stage
            .coarsening()
            .map(coarse -> new Restriction(space.grid(), coarse.setup(simulator.setup())));
    for (StagePlan.Penalty weighted : stage.penalties()) {
      Configured<Regularizer> regularizer = weighted.regularizer();
      terms.add(
          new Term(
              weighted,
              regularizer.call(
                  where, () -> regularizer.plugin().prepare(space, regularizer.context()))));
    }
    executor.begin(stage);
  }

  /** Evaluates all shots, in a model at which there is no step to back away from. */
  public Iterate atStart(double[] velocity) {
    countEvaluation();
    return require(velocity, all);
  }

  /** Returns what a run would have recorded in a model, after so many iterations. */
  public Iterate asRecorded(double[] velocity, int iteration) {
    return stepping().start(velocity, iteration);
  }

  /** Returns this objective as the descent uses it. */
  Stepping stepping() {
    if (stage.batches().isPresent()) {
      return new BatchedObjective(this, stage.batches().get());
    }
    return new Stepping() {
      @Override
      public Iterate start(double[] velocity, int iteration) {
        return atStart(velocity);
      }

      @Override
      public Iterate trial(double[] velocity) {
        return Objective.this.trial(velocity, all);
      }
    };
  }

  /** Evaluates some shots, and fails unless the result is finite. */
  Iterate require(double[] velocity, Batches.Sample shots) {
    Iterate result = evaluate(velocity, shots);
    if (!fault.isEmpty()) {
      throw new Failure(fault + ".");
    }
    return result;
  }

  /** Evaluates some shots for a step that may yet be shortened. */
  Iterate trial(double[] velocity, Batches.Sample shots) {
    countEvaluation();
    Iterate result = evaluate(velocity, shots);
    fault().ifPresent(text -> notices.warn(text + ". The trial step is rejected."));
    return result;
  }

  void countEvaluation() {
    evaluations++;
  }

  /** Does work again whose shots an earlier run has counted. */
  Iterate uncounted(Supplier<Iterate> work) {
    long counted = shotGradients;
    Iterate result = work.get();
    shotGradients = counted;
    return result;
  }

  /** Returns who made the last evaluation not finite, if anyone did. */
  Optional<String> fault() {
    return Optional.of(fault).filter(text -> !text.isEmpty());
  }

  /** Returns the number of evaluations so far. */
  int evaluations() {
    return evaluations;
  }

  /** Returns the number of shots in those evaluations. */
  long shotGradients() {
    return shotGradients;
  }

  /** Logs the events that providers counted. */
  public void logTallies() {
    tallies.forEach(
        (event, count) ->
            notices.info(
                "Stage "
                    + stage.number()
                    + ", over "
                    + evaluations
                    + " evaluations: "
                    + count
                    + " "
                    + event
                    + "."));
  }

  private Iterate evaluate(double[] velocity, Batches.Sample shots) {
    Model model = space.initial().withVelocity(velocity);
    Model modelled = restriction.map(coarse -> coarse.apply(model)).orElse(model);
    double[] sum = new double[modelled.grid().size()];
    double[] valueAndScale = new double[2];
    var weights = Arrays.stream(shots.weights()).iterator();
    fault = "";
    executor.evaluate(
        modelled,
        shots.shots(),
        shot -> {
          double weight = weights.nextDouble();
          shotGradients++;
          valueAndScale[0] += weight * shot.value();
          valueAndScale[1] += weight * shot.scale();
          Samples.add(weight, shot.gradient(), sum);
          shot.tallies().forEach((event, count) -> tallies.merge(event, count, Long::sum));
          blame(shot.fault());
        });
    double[] gradient =
        restriction.map(coarse -> coarse.pullBack(model, modelled, sum)).orElse(sum);
    double value = valueAndScale[0];
    for (Term term : terms) {
      value += penalize(term, model, valueAndScale[1], gradient);
    }
    if (!Double.isFinite(value) || !Samples.allFinite(Samples.zeroed(gradient, frozen))) {
      blame("The sum over the shots of the " + stage.data().misfit() + " is not finite");
    }
    return Iterate.of(velocity, fault.isEmpty() ? value : Double.NaN, gradient);
  }

  /** Returns a weighted penalty, and adds its derivative to the gradient. */
  private double penalize(Term term, Model model, double scale, double[] gradient) {
    Configured<Regularizer> regularizer = term.weighted().regularizer();
    Gradient penalty = regularizer.call(where, () -> term.penalty().evaluate(model));
    double[] slope =
        regularizer.call(where, () -> Samples.sized(penalty.byVelocity(), space.grid()));
    if (!Double.isFinite(penalty.value()) || !Samples.allFinite(slope)) {
      blame("The " + regularizer + " gave a penalty or a derivative that is not finite");
    }
    double factor = scale * term.weighted().weight();
    Samples.add(factor, slope, gradient);
    return factor * penalty.value();
  }

  private void blame(String cause) {
    fault = fault.isEmpty() ? cause : fault;
  }
}
