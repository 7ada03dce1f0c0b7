package fwi.engine;

import fwi.api.ModelSpace;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the objective of each stage. The executor starts when the first one is needed. */
public final class Objectives implements AutoCloseable {
  private final ModelSpace space;
  private final Supplier<ShotExecutor> starter;
  private final Simulator simulator;
  private final Notices notices;
  private @Nullable ShotExecutor executor;
  private double @Nullable [] illumination;

  /** Starts nothing yet. */
  public Objectives(
      ModelSpace space, Simulator simulator, Supplier<ShotExecutor> starter, Notices notices) {
    this.space = space.withIllumination(this::illumination);
    this.simulator = simulator;
    this.starter = starter;
    this.notices = notices;
  }

  /** Returns the model space, which can now tell its illumination. */
  public ModelSpace space() {
    return space;
  }

  /** Returns a stage's objective. Any earlier one is no longer of use. */
  public Objective of(StagePlan stage) {
    return new Objective(stage, space, simulator, executor(), notices);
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
