package fwi.engine;

import fwi.api.Model;
import java.util.List;
import java.util.function.Consumer;

/** Where the shots of an evaluation run. One thread drives it. */
public interface ShotExecutor extends AutoCloseable {
  /** Turns to a stage: gets every shot's observed gather, and binds the misfit to it. */
  void begin(StagePlan stage);

  /**
   * Evaluates some shots in a model on the stage's grid, and returns the {@link WeightedSum} of
   * their gradients.
   *
   * @param inOrder gets each shot's result, whose gradient may be left empty
   */
  double[] evaluate(
      Model model, List<Integer> shots, double[] weights, Consumer<ShotResult> inOrder);

  /** Returns the sum of every shot's illumination, in shot order. */
  double[] illuminate(Model model);

  @Override
  void close();
}
