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
  public void evaluate(Model model, List<Integer> some, Consumer<ShotResult> inOrder) {
    ShotEvaluator current = Objects.requireNonNull(evaluator, "No stage has begun");
    pool.inOrder(some.size(), i -> current.evaluate(model, some.get(i)), inOrder);
  }

  @Override
  public void illuminate(Model model, Consumer<double[]> inOrder) {
    pool.inOrder(shots, shot -> simulator.illumination(model, shot), inOrder);
  }

  @Override
  public void close() {
    if (evaluator != null) {
      evaluator.close();
    }
    evaluator = null;
  }
}
