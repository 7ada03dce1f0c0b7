package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.models.Earth;

/** The paper's Camembert: on 2 x 2 km, 3600 m/s within 600 m of the centre and 3000 outside. */
public final class Camembert implements Earth {
  /** Its name in settings. */
  public static final String NAME = "camembert";

  private static final double SIDE = 2000;

  /** Makes the one Camembert there is. */
  public Camembert() {}

  @Override
  public double spacing() {
    return 10;
  }

  @Override
  public Grid grid(double dz, double dx) {
    return Grid.of((int) Math.rint(SIDE / dz) + 1, (int) Math.rint(SIDE / dx) + 1, dz, dx);
  }

  /** On a grid of another extent, the radius stays 0.3 of the shorter side. */
  @Override
  public Model truth(Grid grid) {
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

  @Override
  public Model start(Grid grid) {
    return Model.constant(grid, 3000);
  }

  @Override
  public double waterDepth() {
    return 0;
  }

  @Override
  public double minVelocity() {
    return 2000;
  }

  @Override
  public double maxVelocity() {
    return 4750;
  }
}
