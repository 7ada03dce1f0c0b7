package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Model;

/** The paper's Camembert: on 2 x 2 km, 3600 m/s within 600 m of the centre and 3000 outside. */
final class Camembert {
  static final String NAME = "camembert";
  static final double SIDE = 2000;
  static final double SPACING = 10;

  private Camembert() {}

  /** On a grid of another extent, the radius stays 0.3 of the shorter side. */
  static Model on(Grid grid) {
    double height = (grid.nz() - 1) * grid.dz();
    double width = (grid.nx() - 1) * grid.dx();
    double radius = 0.3 * Math.min(height, width) * (1 + 1e-9);
    double[] velocity = new double[grid.size()];
    for (int i = 0; i < velocity.length; i++) {
      int row = i / grid.nx();
      double z = row * grid.dz() - height / 2;
      double x = (i % grid.nx()) * grid.dx() - width / 2;
      velocity[i] = z * z + x * x <= radius * radius ? 3600 : 3000;
    }
    return Model.of(grid, velocity);
  }
}
