package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.models.Linear;
import fwi.settings.Keys;
import fwi.settings.Settings;

/**
 * The finer grid on which observed data are modelled, so that they do not share the errors of the
 * inversion's own. It has the same extent, and every node of the coarse one.
 */
public final class Refinement {
  private Refinement() {}

  /** Returns the finer grid, which is the given one unless the settings refine it. */
  public static Grid grid(Grid grid, Settings settings) {
    int factor = settings.get(Keys.DATA_REFINEMENT);
    int nz = (grid.nz() - 1) * factor + 1;
    int nx = (grid.nx() - 1) * factor + 1;
    MemoryNeed.ofModel(nz, nx, false);
    return Grid.of(nz, nx, grid.dz() / factor, grid.dx() / factor).withOrigin(grid.origin());
  }

  /** Returns the true model on it: a named earth is sampled anew, and any other is interpolated. */
  public static Model truth(Model truth, Settings settings) {
    if (settings.get(Keys.DATA_REFINEMENT) == 1) {
      return truth;
    }
    Grid fine = grid(truth.grid(), settings);
    return NamedModels.truth(settings)
        .map(earth -> earth.truth(fine))
        .orElseGet(() -> Linear.onto(truth, fine));
  }
}
