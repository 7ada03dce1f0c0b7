package fwi.engine;

import fwi.api.Gradient;
import fwi.api.Iterate;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Regularizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * What a stage minimizes: the shots' misfits, summed in shot order, plus any penalties. Its models
 * and gradients are {@linkplain ModelSpace#pack packed}.
 */
public final class Objective {

  private record Term(
      StagePlan.Penalty weighted, Parameter parameter, Regularizer.Penalty penalty) {}

  private final StagePlan stage;
  private final ModelSpace space;
  private final ShotExecutor executor;
  private final Notices notices;
  private final String where;
  private final List<Term> terms = new ArrayList<>();
  private final BitSet frozen;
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
      BitSet frozen,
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
            .map(coarse -> new Restriction(space.initial(), coarse.setup(simulator.setup())));
    for (StagePlan.Penalty weighted : stage.penalties()) {
      Configured<Regularizer> regularizer = weighted.regularizer();
      for (Parameter parameter : space.medium().inverted()) {
        ModelSpace own = space.only(parameter);
        terms.add(
            new Term(
                weighted,
                parameter,
                regularizer.call(
                    where, () -> regularizer.plugin().prepare(own, regularizer.context()))));
      }
    }
    executor.begin(stage);
  }

  /** Evaluates all shots, in a model at which there is no step to back away from. */
  public Iterate atStart(double[] packed) {
    countEvaluation();
    return require(packed, all);
  }

  /** Returns what a run would have recorded in a model, after so many iterations. */
  public Iterate asRecorded(double[] packed, int iteration) {
    return stepping().start(packed, iteration);
  }

  /** Returns this objective as the descent uses it. */
  Stepping stepping() {
    if (stage.batches().isPresent()) {
      return new BatchedObjective(this, stage.batches().get());
    }
    return new Stepping() {
      @Override
      public Iterate start(double[] packed, int iteration) {
        return atStart(packed);
      }

      @Override
      public Iterate trial(double[] packed) {
        return Objective.this.trial(packed, all);
      }
    };
  }

  /** Evaluates some shots, and fails unless the result is finite. */
  Iterate require(double[] packed, Batches.Sample shots) {
    Iterate result = evaluate(packed, shots);
    if (!fault.isEmpty()) {
      throw new Failure(fault + ".");
    }
    return result;
  }

  /** Evaluates some shots for a step that may yet be shortened. */
  Iterate trial(double[] packed, Batches.Sample shots) {
    countEvaluation();
    Iterate result = evaluate(packed, shots);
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

  private Iterate evaluate(double[] packed, Batches.Sample shots) {
    Model model = space.model(packed);
    Model modelled = restriction.map(coarse -> coarse.apply(model)).orElse(model);
    double[] valueAndScale = new double[2];
    var weights = Arrays.stream(shots.weights()).iterator();
    fault = "";
    double[] sum =
        executor.evaluate(
            modelled,
            shots.shots(),
            shots.weights(),
            shot -> {
              double weight = weights.nextDouble();
              shotGradients++;
              valueAndScale[0] += weight * shot.value();
              valueAndScale[1] += weight * shot.scale();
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
    return Iterate.of(packed, fault.isEmpty() ? value : Double.NaN, gradient);
  }

  /** Returns a weighted penalty, and adds its derivative to the gradient. */
  private double penalize(Term term, Model model, double scale, double[] gradient) {
    Configured<Regularizer> regularizer = term.weighted().regularizer();
    Model own = Model.of(space.grid(), model.get(term.parameter()));
    Gradient penalty = regularizer.call(where, () -> term.penalty().evaluate(own));
    double[] slope =
        regularizer.call(where, () -> Samples.sized(penalty.byVelocity(), space.grid()));
    if (!Double.isFinite(penalty.value()) || !Samples.allFinite(slope)) {
      blame("The " + regularizer + " gave a penalty or a derivative that is not finite");
    }
    double factor = scale * term.weighted().weight();
    int first = space.medium().inverted().indexOf(term.parameter()) * slope.length;
    for (int node = 0; node < slope.length; node++) {
      gradient[first + node] += factor * slope[node];
    }
    return factor * penalty.value();
  }

  private void blame(String cause) {
    fault = fault.isEmpty() ? cause : fault;
  }
}
