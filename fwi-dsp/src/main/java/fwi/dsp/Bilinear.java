package fwi.dsp;

import fwi.api.Grid;
import fwi.api.Position;
import java.util.Arrays;

/** The four nodes around a point, with their weights. Beyond the grid the edge continues. */
public final class Bilinear {
  private final int[] nodes;
  private final double[] weights;

  private Bilinear(int[] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /** Returns the interpolation at a point. */
  public static Bilinear at(Grid grid, Position point) {
    double z = Math.max(0, Math.min(grid.nz() - 1, (point.z() - grid.z(0)) / grid.dz()));
    double x = Math.max(0, Math.min(grid.nx() - 1, (point.x() - grid.x(0)) / grid.dx()));
    int top = ((int) z) * grid.nx();
    int bottom = (int) Math.ceil(z) * grid.nx();
    int left = (int) x;
    int right = (int) Math.ceil(x);
    double down = z - (int) z;
    double along = x - left;
    return new Bilinear(
        new int[] {top + left, top + right, bottom + left, bottom + right},
        new double[] {
          (1 - down) * (1 - along), (1 - down) * along, down * (1 - along), down * along
        });
  }

  /** Returns a field on another grid. */
  public static double[] regrid(double[] field, Grid from, Grid to) {
    double[] result = new double[to.size()];
    Arrays.setAll(
        result, i -> at(from, Position.ofXz(to.x(i % to.nx()), to.z(i / to.nx()))).read(field));
    return result;
  }

  /** Returns a grid over the same area with about so many nodes, or the same if it has fewer. */
  public static Grid coarsened(Grid grid, int nodes) {
    double spacing = Math.sqrt(grid.size() * grid.dz() * grid.dx() / nodes);
    int down = (int) Math.ceil((grid.nz() - 1) * Math.min(1, grid.dz() / spacing));
    int along = (int) Math.ceil((grid.nx() - 1) * Math.min(1, grid.dx() / spacing));
    double dz = down == 0 ? grid.dz() : grid.dz() * (grid.nz() - 1) / down;
    double dx = along == 0 ? grid.dx() : grid.dx() * (grid.nx() - 1) / along;
    return Grid.of(down + 1, along + 1, dz, dx).withOrigin(grid.origin());
  }

  /** Returns a field's value at the point. */
  public double read(double[] field) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * field[nodes[i]];
    }
    return sum;
  }

  /** Adds a value to a field: the transpose of {@link #read}. */
  public void spread(double value, double[] field) {
    for (int i = 0; i < nodes.length; i++) {
      field[nodes[i]] += weights[i] * value;
    }
  }
}
