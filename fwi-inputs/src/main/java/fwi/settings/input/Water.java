package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.models.Earth;
import fwi.settings.Settings;
import java.util.BitSet;
import java.util.Optional;

/** Finds the nodes of a model that are water. */
final class Water {
  /** The speed of sound in lakes and seas, in m/s. */
  private static final double SLOWEST = 1400;

  private static final double FASTEST = 1550;

  /** Water changes by a smaller part from one row to the next, and mud begins with a larger one. */
  private static final double JUMP = 0.01;

  private Water() {}

  /**
   * Returns the fluid of a model with an S velocity, or else the sea of a named earth, or else what
   * is as fast as water from the top down.
   */
  static BitSet of(Model model, Settings settings) {
    if (model.has(Parameter.VS)) {
      return fluid(model);
    }
    Grid grid = model.grid();
    BitSet water = new BitSet();
    Optional<Earth> named = NamedModels.truth(settings);
    int level = grid.ny() * grid.nx();
    double[] vp = model.velocity();
    for (int top = 0; top < level; top++) {
      for (int row = 0, node = top; row < grid.nz(); row++, node += level) {
        boolean wet =
            named.isPresent()
                ? grid.z(row) < named.get().waterDepth() - 1e-3 * grid.dz()
                : vp[node] >= SLOWEST
                    && vp[node] <= FASTEST
                    && (row == 0 || Math.abs(vp[node] / vp[node - level] - 1) < JUMP);
        if (!wet) {
          break;
        }
        water.set(node);
      }
    }
    return water;
  }

  /** Returns the nodes whose S velocity is 0; none if the model has no S velocity. */
  static BitSet fluid(Model model) {
    BitSet fluid = new BitSet();
    double[] vs = model.has(Parameter.VS) ? model.get(Parameter.VS) : new double[0];
    for (int node = 0; node < vs.length; node++) {
      fluid.set(node, vs[node] == 0);
    }
    return fluid;
  }
}
