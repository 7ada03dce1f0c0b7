package fwi.engine;

import fwi.api.Model;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs shots on this machine's threads. */
public final class LocalExecutor implements ShotExecutor {
  private final Simulator simulator;
  private final ObservedData observed;
  private final ShotPool pool;
  private final int shots;
  private @Nullable ShotEvaluator evaluator;

  /** Reads and models nothing yet. */
  public LocalExecutor(Simulator simulator, ObservedData observed, ShotPool pool) {
    this.simulator = simulator;
    this.observed = observed;
    this.pool = pool;
    shots = simulator.shots().size();
  }

  @Override
  public void begin(StagePlan stage) {
    evaluator =
        new ShotEvaluator(stage.data(), stage.isPenalized(), simulator, observed.recording());
    pool.inOrder(shots, evaluator::prepare, misfit -> {});
  }

  @Override
  public void evaluate(Model model, Consumer<ShotResult> inOrder) {
    ShotEvaluator current = Objects.requireNonNull(evaluator, "No stage has begun");
    pool.inOrder(shots, shot -> current.evaluate(model, shot), inOrder);
  }

  @Override
  public void illuminate(Model model, Consumer<double[]> inOrder) {
    pool.inOrder(shots, shot -> simulator.illumination(model, shot), inOrder);
  }

  @Override
  public void close() {
    evaluator = null;
  }
}
