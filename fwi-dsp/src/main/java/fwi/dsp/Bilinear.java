package fwi.dsp;

import fwi.api.Grid;
import fwi.api.Position;
import java.util.Arrays;

/** The nodes of the cell around a point, with their weights. Beyond the grid the edge continues. */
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
    double y = Math.max(0, Math.min(grid.ny() - 1, (point.y() - grid.y(0)) / grid.dy()));
    double x = Math.max(0, Math.min(grid.nx() - 1, (point.x() - grid.x(0)) / grid.dx()));
    int[] nodes = new int[grid.is3d() ? 8 : 4];
    double[] weights = new double[nodes.length];
    for (int corner = 0; corner < nodes.length; corner++) {
      boolean right = (corner & 1) != 0;
      boolean lower = (corner & 2) != 0;
      boolean behind = (corner & 4) != 0;
      nodes[corner] = grid.node(index(z, lower), index(y, behind), index(x, right));
      weights[corner] = weight(z, lower) * weight(x, right) * weight(y, behind);
    }
    return new Bilinear(nodes, weights);
  }

  private static int index(double place, boolean next) {
    return next ? (int) Math.ceil(place) : (int) place;
  }

  private static double weight(double place, boolean next) {
    double part = place - (int) place;
    return next ? part : 1 - part;
  }

  /** Returns where a node is. */
  public static Position position(Grid grid, int node) {
    int row = node / grid.nx();
    return Position.ofXyz(
        grid.x(node % grid.nx()), grid.y(row % grid.ny()), grid.z(row / grid.ny()));
  }

  /** Returns a field on another grid. */
  public static double[] regrid(double[] field, Grid from, Grid to) {
    double[] result = new double[to.size()];
    Arrays.setAll(result, i -> at(from, position(to, i)).read(field));
    return result;
  }

  /** Returns a grid of the same extent with about so many nodes, or the same if it has fewer. */
  public static Grid coarsened(Grid grid, int nodes) {
    double area = grid.size() * grid.dz() * grid.dx() / nodes;
    double spacing = grid.is3d() ? StrictMath.cbrt(area * grid.dy()) : Math.sqrt(area);
    return resampled(
        grid,
        (int) Math.ceil((grid.nz() - 1) * Math.min(1, grid.dz() / spacing)) + 1,
        (int) Math.ceil((grid.ny() - 1) * Math.min(1, grid.dy() / spacing)) + 1,
        (int) Math.ceil((grid.nx() - 1) * Math.min(1, grid.dx() / spacing)) + 1);
  }

  private static Grid resampled(Grid grid, int nz, int ny, int nx) {
    double dz = nz == 1 ? grid.dz() : grid.dz() * (grid.nz() - 1) / (nz - 1);
    double dy = ny == 1 ? grid.dy() : grid.dy() * (grid.ny() - 1) / (ny - 1);
    double dx = nx == 1 ? grid.dx() : grid.dx() * (grid.nx() - 1) / (nx - 1);
    return Grid.of(nz, ny, nx, dz, dy, dx).withOrigin(grid.origin());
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
