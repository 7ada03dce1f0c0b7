package fwi.engine;

import fwi.api.Gradient;
import fwi.api.Iterate;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Preconditioner;
import fwi.api.Problem;
import fwi.api.Regularizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What a stage minimizes: the shots' misfits, summed in shot order, plus any penalties. */
public final class Objective {
  /** Ends a line search from outside, whoever wrote it. */
  static final class Spent extends CancellationException {
    private static final long serialVersionUID = 1;
  }

  private record Term(StagePlan.Penalty weighted, Regularizer.Penalty penalty) {}

  private final StagePlan stage;
  private final ModelSpace space;
  private final ShotExecutor executor;
  private final Notices notices;
  private final String where;
  private final List<Term> terms = new ArrayList<>();
  private final int[] frozen;
  private final double[] lower;
  private final double[] upper;
  private final Map<String, Long> tallies = new TreeMap<>();
  private int evaluations;
  private long shotGradients;
  private String fault = "";

  /** Turns the executor to a stage. */
  public Objective(StagePlan stage, ModelSpace space, ShotExecutor executor, Notices notices) {
    this.stage = stage;
    this.space = space;
    this.executor = executor;
    this.notices = notices;
    where = " in stage " + stage.number();
    frozen = IntStream.range(0, space.grid().size()).filter(space::isFrozen).toArray();
    lower = bound(space.minVelocity());
    upper = bound(space.maxVelocity());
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

  /**
   * Returns this objective with its bounds and its preconditioner.
   *
   * @param allowance the shot gradients after which it throws {@link Spent} instead of evaluating
   */
  Problem problem(long allowance) {
    Configured<Preconditioner> chosen = stage.preconditioner();
    UnaryOperator<double[]> map =
        chosen.call(where, () -> chosen.plugin().prepare(space, chosen.context()));
    return Problem.of(point -> trial(point, allowance), lower.clone(), upper.clone())
        .withPreconditioner(vector -> precondition(map, vector))
        .withFirstStep(stage.firstStep());
  }

  /** Evaluates a model at which there is no step to back away from. */
  public Iterate atStart(double[] velocity) {
    Iterate start = evaluate(velocity);
    if (!fault.isEmpty()) {
      throw new Failure(fault + ".");
    }
    return start;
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

  /** Refuses a point at which the solver might be unstable, or a frozen node has moved. */
  void requireWithinBounds(double[] point) {
    if (point.length != lower.length) {
      throw new IllegalArgumentException(
          "its point has " + point.length + " components, not " + lower.length);
    }
    for (int i = 0; i < point.length; i++) {
      if (!(point[i] >= lower[i] && point[i] <= upper[i])) {
        throw new IllegalArgumentException(
            "component %d is %s, outside its bounds of %s to %s"
                .formatted(i, point[i], lower[i], upper[i]));
      }
    }
  }

  private double[] precondition(UnaryOperator<double[]> map, double[] vector) {
    double[] free = withoutFrozen(vector.clone());
    double[] result =
        stage.preconditioner().call(where, () -> Samples.sized(map.apply(free), space.grid()));
    if (!Samples.allFinite(result) && Samples.allFinite(vector)) {
      throw new Failure(
          "The " + stage.preconditioner() + " gave values that are not finite" + where + ".");
    }
    return withoutFrozen(result);
  }

  private Iterate trial(double[] point, long allowance) {
    if (shotGradients >= allowance) {
      throw new Spent();
    }
    requireWithinBounds(point);
    Iterate result = evaluate(point);
    fault().ifPresent(text -> notices.warn(text + ". The trial step is rejected."));
    return result;
  }

  private Iterate evaluate(double[] velocity) {
    Model model = space.initial().withVelocity(velocity);
    double[] gradient = new double[velocity.length];
    double[] valueAndScale = new double[2];
    fault = "";
    executor.evaluate(
        model,
        shot -> {
          shotGradients++;
          valueAndScale[0] += shot.value();
          valueAndScale[1] += shot.scale();
          Samples.add(1, shot.gradient(), gradient);
          shot.tallies().forEach((event, count) -> tallies.merge(event, count, Long::sum));
          blame(shot.fault());
        });
    evaluations++;
    double value = valueAndScale[0];
    for (Term term : terms) {
      value += penalize(term, model, valueAndScale[1], gradient);
    }
    if (!Double.isFinite(value) || !Samples.allFinite(withoutFrozen(gradient))) {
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

  private double[] withoutFrozen(double[] field) {
    for (int node : frozen) {
      field[node] = 0;
    }
    return field;
  }

  private double[] bound(double velocity) {
    double[] start = space.initial().velocity();
    double[] bound = new double[start.length];
    Arrays.setAll(bound, node -> space.isFrozen(node) ? start[node] : velocity);
    return bound;
  }
}
