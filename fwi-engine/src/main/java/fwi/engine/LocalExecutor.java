package fwi.engine;

import fwi.api.Model;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs shots on this machine's threads. */
public final class LocalExecutor implements ShotExecutor {
  private final Simulator simulator;
  private final ObservedData observed;
  private final Model initial;
  private final ShotPool pool;
  private final int shots;
  private @Nullable ShotEvaluator evaluator;

  /** Reads and models nothing yet. */
  public LocalExecutor(Simulator simulator, Model initial, ObservedData observed, ShotPool pool) {
    this.simulator = simulator;
    this.observed = observed;
    this.initial = initial;
    this.pool = pool;
    shots = simulator.shots().size();
  }

  @Override
  public void begin(StagePlan stage) {
    close();
    evaluator =
        new ShotEvaluator(stage.data(), stage.mode(), simulator, initial, observed.recording());
    pool.inOrder(shots, evaluator::prepare, misfit -> {});
  }

  @Override
  public double[] evaluate(
      Model model, List<Integer> some, double[] weights, Consumer<ShotResult> inOrder) {
    ShotEvaluator current = Objects.requireNonNull(evaluator, "No stage has begun");
    int length = simulator.setup().medium().inverted().size() * model.grid().size();
    WeightedSum sum = new WeightedSum(length, weights);
    pool.inOrder(
        some.size(),
        i -> current.evaluate(model, some.get(i)),
        inOrder.andThen(shot -> sum.add(shot.gradient())));
    return sum.total();
  }

  @Override
  public double[] illuminate(Model model) {
    double[] sum = new double[model.grid().size()];
    pool.inOrder(
        shots, shot -> simulator.illumination(model, shot), energy -> Samples.add(1, energy, sum));
    return sum;
  }

  @Override
  public void close() {
    if (evaluator != null) {
      evaluator.close();
    }
    evaluator = null;
  }
}
