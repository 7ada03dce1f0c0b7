package fwi.models;

import fwi.api.Grid;
import fwi.api.Model;
import java.util.Arrays;
import java.util.Optional;

/**
 * The paper's Camembert: on 2 x 2 km, 3600 m/s within 600 m of the centre and 3000 outside. Its
 * twin in 3D is a ball in a cube.
 */
public enum Camembert implements Earth {
  DISC("camembert", "A fast disc, after Yang, Engquist, Sun and Froese (2018)"),
  BALL("ball", "A fast ball, the Camembert's twin in 3D");

  private static final double SIDE = 2000;

  private final String label;
  private final String description;

  Camembert(String label, String description) {
    this.label = label;
    this.description = description;
  }

  /** Returns the one of a name, in any case. */
  public static Optional<Camembert> named(String name) {
    return Arrays.stream(values()).filter(one -> one.label.equalsIgnoreCase(name)).findFirst();
  }

  /** Returns one line on what it holds. */
  public String description() {
    return description;
  }

  @Override
  public double spacing() {
    return this == BALL ? 40 : 10;
  }

  @Override
  public double breadth() {
    return this == BALL ? SIDE : 0;
  }

  @Override
  public Grid grid(double dz, double dx) {
    return Grid.of((int) Math.rint(SIDE / dz) + 1, (int) Math.rint(SIDE / dx) + 1, dz, dx);
  }

  /** On a grid of another extent, the radius stays 0.3 of the shortest side. */
  @Override
  public Model truth(Grid grid) {
    double height = (grid.nz() - 1) * grid.dz();
    double across = (grid.ny() - 1) * grid.dy();
    double width = (grid.nx() - 1) * grid.dx();
    double radius =
        0.3 * Math.min(Math.min(height, width), grid.is3d() ? across : width) * (1 + 1e-9);
    double[] velocity = new double[grid.size()];
    for (int i = 0; i < velocity.length; i++) {
      int row = i / (grid.ny() * grid.nx());
      int line = i / grid.nx() % grid.ny();
      double z = row * grid.dz() - height / 2;
      double y = line * grid.dy() - across / 2;
      double x = (i % grid.nx()) * grid.dx() - width / 2;
      velocity[i] = z * z + y * y + x * x <= radius * radius ? 3600 : 3000;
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

  /** Returns the name in settings. */
  @Override
  public String toString() {
    return label;
  }
}
