package fwi.engine;

import fwi.api.Model;
import java.util.List;
import java.util.function.Consumer;

/** Where the shots of an evaluation run. One thread drives it. */
public interface ShotExecutor extends AutoCloseable {
  /** Turns to a stage: gets every shot's observed gather, and binds the misfit to it. */
  void begin(StagePlan stage);

  /** Evaluates some shots in a model on the stage's grid, and hands on the results in order. */
  void evaluate(Model model, List<Integer> shots, Consumer<ShotResult> inOrder);

  /** Hands on every shot's illumination, in shot order. */
  void illuminate(Model model, Consumer<double[]> inOrder);

  @Override
  void close();
}
