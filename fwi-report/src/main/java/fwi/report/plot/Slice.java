package fwi.report.plot;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.api.Topography;
import fwi.report.plot.Axis.Kind;
import java.util.List;
import java.util.Optional;

/**
 * A plane through the middle of a grid. A 2D grid is its own only slice.
 *
 * @param fixed the coordinate that is the same all over the plane
 */
public record Slice(Grid grid, Coordinate fixed, Optional<Topography> surface) {
  /** A direction of the grid. */
  public enum Coordinate {
    Y,
    X,
    Z
  }

  /** Returns the slices that show a grid: the one along x first. */
  public static List<Slice> through(Grid grid) {
    return through(grid, Optional.empty());
  }

  /** Returns the slices that show a grid under a free surface. */
  public static List<Slice> through(Grid grid, Optional<Topography> surface) {
    List<Coordinate> planes = grid.is3d() ? List.of(Coordinate.values()) : List.of(Coordinate.Y);
    return planes.stream().map(fixed -> new Slice(grid, fixed, surface)).toList();
  }

  /** Returns the value of the fixed coordinate, in metres. */
  public double at() {
    return switch (fixed) {
      case Y -> grid.y(grid.ny() / 2);
      case X -> grid.x(grid.nx() / 2);
      case Z -> grid.z(grid.nz() / 2);
    };
  }

  /** Returns the number of rows in its picture. */
  public int rows() {
    return fixed == Coordinate.Z ? grid.ny() : grid.nz();
  }

  /** Returns the number of columns in its picture. */
  public int columns() {
    return fixed == Coordinate.X ? grid.ny() : grid.nx();
  }

  /**
   * Returns its part of the values on the grid's nodes. A level slice is a map, so y runs up. What
   * the air holds must not set a colour scale, so there each node repeats the ground below it.
   */
  public Field cut(double[] values) {
    int rows = rows();
    int columns = columns();
    if (!grid.is3d() && surface.isEmpty()) {
      return new Field(rows, columns, values);
    }
    double[] kept = new double[rows * columns];
    for (int column = 0; column < columns; column++) {
      int ground = ground(column);
      for (int row = 0; row < rows; row++) {
        kept[row * columns + column] = values[node(Math.max(row, ground), column)];
      }
    }
    return new Field(rows, columns, kept);
  }

  /** Returns the first row of a column that is not in the air. */
  public int ground(int column) {
    double top = surface.map(s -> s.z(grid.x(column))).orElse(grid.z(0));
    int row = (int) Math.ceil((top - grid.z(0)) / grid.dz() - 1e-6);
    return Math.max(0, Math.min(rows() - 1, row));
  }

  /** Returns its width over its height. */
  public double aspect() {
    Axis across = horizontal();
    Axis down = vertical();
    return (across.max() - across.min()) / (down.max() - down.min());
  }

  Axis horizontal() {
    return fixed == Coordinate.X
        ? yAxis()
        : Axis.ofCells("x (m)", grid.x(0), grid.dx(), grid.nx(), Kind.LINEAR);
  }

  Axis vertical() {
    return fixed == Coordinate.Z
        ? yAxis()
        : Axis.ofCells("Depth (m)", grid.z(0), grid.dz(), grid.nz(), Kind.LINEAR);
  }

  /** Returns where a point falls on the horizontal axis, seen straight through the plane. */
  double across(Position point) {
    return fixed == Coordinate.X ? point.y() : point.x();
  }

  /** Returns the same for the vertical axis. */
  double down(Position point) {
    return fixed == Coordinate.Z ? point.y() : point.z();
  }

  private Axis yAxis() {
    return Axis.ofCells("y (m)", grid.y(0), grid.dy(), grid.ny(), Kind.LINEAR);
  }

  private int node(int row, int column) {
    return switch (fixed) {
      case Y -> grid.node(row, grid.ny() / 2, column);
      case X -> grid.node(row, column, grid.nx() / 2);
      case Z -> grid.node(grid.nz() / 2, grid.ny() - 1 - row, column);
    };
  }
}
