package fwi.engine;

import fwi.api.Gather;
import fwi.api.Model;
import fwi.api.Setup;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Data modelled in the true model, a shot at a time as they are asked for. */
public final class ModelledData implements Recording, AutoCloseable {
  private final Model truth;
  private final Simulator shared;
  private final Simulator simulator;
  private final GatherCache cache;
  private final Object recipe;

  /**
   * Uses the inversion's solver, unless the true model has a finer grid or lies outside its
   * velocity range.
   *
   * @param recipe all that the gathers depend on, by which the cache knows them
   */
  public ModelledData(Model truth, Simulator inversion, GatherCache cache, Object recipe) {
    this.truth = truth;
    this.shared = inversion;
    this.cache = cache;
    this.recipe = recipe;
    Setup setup = inversion.setup();
    DoubleSummaryStatistics range = Arrays.stream(truth.velocity()).summaryStatistics();
    double min = Math.min(setup.minVelocity(), range.getMin());
    double max = Math.max(setup.maxVelocity(), range.getMax());
    Setup wider =
        Setup.of(truth.grid(), min, max, setup.wavelet(), setup.record())
            .withThreads(setup.concurrentShots(), setup.threadsPerShot());
    boolean fits =
        min == setup.minVelocity()
            && max == setup.maxVelocity()
            && truth.grid().equals(setup.grid());
    simulator = fits ? inversion : new Simulator(inversion.propagator(), wider, inversion.shots());
  }

  @Override
  public Gather gather(int shot) {
    return cache.get(recipe, shot, () -> simulator.simulate(truth, shot));
  }

  @Override
  public void close() {
    if (!simulator.equals(shared)) {
      simulator.close();
    }
  }
}
