package fwi.engine;

import fwi.api.ModelSpace;
import fwi.api.Preconditioner;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the objective of each stage. The executor starts when the first one is needed. */
public final class Objectives implements AutoCloseable {
  private final ModelSpace space;
  private final Supplier<ShotExecutor> starter;
  private final int[] frozen;
  private final Simulator simulator;
  private final Notices notices;
  private @Nullable ShotExecutor executor;
  private double @Nullable [] illumination;

  /** Starts nothing yet. */
  public Objectives(
      ModelSpace space, Simulator simulator, Supplier<ShotExecutor> starter, Notices notices) {
    this.space = space.withIllumination(this::illumination);
    frozen = IntStream.range(0, space.grid().size()).filter(space::isFrozen).toArray();
    this.simulator = simulator;
    this.starter = starter;
    this.notices = notices;
  }

  /** Returns the model space, which can now tell its illumination. */
  public ModelSpace space() {
    return space;
  }

  /** Turns the executor to a stage, and returns its objective. Only the newest may be evaluated. */
  public Objective of(StagePlan stage) {
    return new Objective(stage, space, frozen, simulator, executor(), notices);
  }

  /** Returns a stage's preconditioner, which leaves frozen nodes alone. */
  public UnaryOperator<double[]> preconditioner(StagePlan stage) {
    Configured<Preconditioner> chosen = stage.preconditioner();
    String where = " in stage " + stage.number();
    UnaryOperator<double[]> map =
        chosen.call(where, () -> chosen.plugin().prepare(space, chosen.context()));
    return vector -> {
      double[] free = Samples.zeroed(vector.clone(), frozen);
      double[] result = chosen.call(where, () -> Samples.sized(map.apply(free), space.grid()));
      if (!Samples.allFinite(result) && Samples.allFinite(vector)) {
        throw new Failure("The " + chosen + " gave values that are not finite" + where + ".");
      }
      return Samples.zeroed(result, frozen);
    };
  }

  private ShotExecutor executor() {
    if (executor == null) {
      executor = starter.get();
    }
    return executor;
  }

  @Override
  public void close() {
    if (executor != null) {
      executor.close();
      executor = null;
    }
  }

  private double[] illumination() {
    if (illumination == null) {
      double[] sum = new double[space.grid().size()];
      executor().illuminate(space.initial(), shot -> Samples.add(1, shot, sum));
      illumination = sum;
    }
    return illumination;
  }
}
