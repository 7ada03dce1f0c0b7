package fwi.engine;

import fwi.api.Gather;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Range;
import fwi.api.Setup;
import java.util.Arrays;

/** Data modelled in the true model, a shot at a time as they are asked for. */
public final class ModelledData implements Recording, AutoCloseable {
  private final Model truth;
  private final Simulator shared;
  private final Simulator simulator;
  private final GatherCache cache;
  private final Object recipe;

  /**
   * Uses the inversion's solver, unless the true model has a finer grid or lies outside its bounds.
   *
   * @param recipe all that the gathers depend on, by which the cache knows them
   */
  public ModelledData(Model truth, Simulator inversion, GatherCache cache, Object recipe) {
    this.truth = truth;
    this.shared = inversion;
    this.cache = cache;
    this.recipe = recipe;
    Setup setup = inversion.setup();
    Medium medium = setup.medium();
    boolean fits = truth.grid().equals(setup.grid());
    for (Parameter parameter : medium.parameters()) {
      Range bounds = medium.bounds(parameter);
      var held = Arrays.stream(truth.get(parameter)).filter(v -> v > 0).summaryStatistics();
      double min = Math.min(bounds.min(), held.getMin());
      double max = Math.max(bounds.max(), held.getMax());
      fits &= min == bounds.min() && max == bounds.max();
      medium = medium.with(parameter, Range.of(min, max));
    }
    Setup wider =
        Setup.of(truth.grid(), medium, setup.wavelet(), setup.record())
            .withThreads(setup.concurrentShots(), setup.threadsPerShot());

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
