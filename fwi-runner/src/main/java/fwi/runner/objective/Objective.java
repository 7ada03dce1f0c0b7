package fwi.runner.objective;

import fwi.api.Iterate;
import fwi.api.Problem;
import fwi.runner.RunException;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Stage;
import fwi.runner.input.Models;
import fwi.runner.settings.Keys;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a stage minimizes: the shots' misfits, summed in shot order, plus any regularization. */
public final class Objective {
  private static final Logger LOG = LoggerFactory.getLogger(Objective.class);

  /** In m/s, for rock. A slower medium gets a thirtieth of its greatest velocity. */
  private static final double FIRST_STEP = 50;

  private final Stage stage;
  private final Models models;
  private final ShotExecutor executor;
  private final double[] lower;
  private final double[] upper;
  private final Map<String, Long> tallies = new TreeMap<>();
  private int evaluations;
  private String fault = "";

  /** Turns the executor to a stage. */
  public Objective(Experiment experiment, Stage stage, ShotExecutor executor) {
    this.stage = stage;
    this.models = experiment.models();
    this.executor = executor;
    lower = bound(experiment.bounds().min());
    upper = bound(experiment.bounds().max());
    executor.begin(stage);
  }

  /** Returns this objective with its bounds and its preconditioner. */
  public Problem problem() {
    var smoother =
        new Smoother(
            models.grid(), stage.smoothing(), stage.settings().get(Keys.PRECONDITION_DETAIL));
    var preconditioner =
        new Preconditioner(
            models.grid(),
            models.frozen(),
            stage.settings().get(Keys.PRECONDITION_DEPTH),
            smoother);
    if (stage.settings().get(Keys.PRECONDITION_ILLUMINATION)) {
      double[] illumination = new double[lower.length];
      executor.illuminate(models.initial(), shot -> add(shot, illumination));
      preconditioner.divideBy(illumination);
    }
    return Problem.of(this::trial, lower.clone(), upper.clone())
        .withPreconditioner(preconditioner)
        .withFirstStep(Math.min(FIRST_STEP, Arrays.stream(upper).max().orElseThrow() / 30));
  }

  /** Evaluates a model at which there is no step to back away from. */
  public Iterate atStart(double[] velocity) {
    Iterate start = evaluate(velocity);
    if (!fault.isEmpty()) {
      throw new RunException(fault + ".");
    }
    return start;
  }

  /** Returns who made the last evaluation not finite, if anyone did. */
  public Optional<String> fault() {
    return Optional.of(fault).filter(text -> !text.isEmpty());
  }

  /** Returns the number of evaluations so far. */
  public int evaluations() {
    return evaluations;
  }

  /** Logs the events that providers counted. */
  public void logTallies() {
    tallies.forEach(
        (event, count) ->
            LOG.info(
                "Stage {}, over {} evaluations: {} {}.",
                stage.number(),
                evaluations,
                count,
                event));
  }

  /** Refuses a point at which the solver might be unstable, or a frozen node has moved. */
  public void requireWithinBounds(double[] point) {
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

  private Iterate trial(double[] point) {
    requireWithinBounds(point);
    Iterate result = evaluate(point);
    fault().ifPresent(text -> LOG.warn("{}. The trial step is rejected.", text));
    return result;
  }

  private Iterate evaluate(double[] velocity) {
    double[] gradient = new double[velocity.length];
    double[] valueAndScale = new double[2];
    fault = "";
    executor.evaluate(
        models.initial().withVelocity(velocity),
        shot -> {
          valueAndScale[0] += shot.value();
          valueAndScale[1] += shot.scale();
          add(shot.gradient(), gradient);
          shot.tallies().forEach((event, count) -> tallies.merge(event, count, Long::sum));
          fault = fault.isEmpty() ? shot.fault() : fault;
        });
    evaluations++;
    double value = valueAndScale[0];
    if (Regularization.isOn(stage.settings())) {
      value +=
          new Regularization(stage.settings(), models.grid(), models.frozen())
              .add(valueAndScale[1], velocity, gradient);
    }
    models.frozen().stream().forEach(node -> gradient[node] = 0);
    Iterate result = Iterate.of(velocity, fault.isEmpty() ? value : Double.NaN, gradient);
    if (fault.isEmpty() && !result.isFinite()) {
      fault = "The sum over the shots of the " + stage.misfit() + " is not finite";
    }
    return result;
  }

  private double[] bound(double velocity) {
    double[] start = models.initial().velocity();
    double[] bound = new double[start.length];
    Arrays.setAll(bound, node -> models.frozen().get(node) ? start[node] : velocity);
    return bound;
  }

  private static void add(double[] term, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i];
    }
  }
}
