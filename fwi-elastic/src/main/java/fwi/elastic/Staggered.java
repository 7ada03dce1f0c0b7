package fwi.elastic;

import fwi.api.Propagator;
import fwi.api.Setup;
import java.util.Optional;

/**
 * The options of the staggered-grid solver. It takes a medium without vs for a fluid, and one
 * without a density for uniform, and so also serves acoustics with a density or topography.
 */
public record Staggered(
    Optional<Double> dt,
    int order,
    boolean freeSurface,
    Optional<Integer> pml,
    Optional<Long> memory,
    boolean exhaustive) {

  public Propagator.Solver prepare(Setup setup) {
    return new StaggeredSolver(Scheme.of(setup, this), memory, true);
  }
}
