package fwi.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A regular grid of nz rows, ny lines and nx columns. A node has the index (row * ny + line) * nx +
 * column. A 2D grid has one line, so there the index is row * nx + column.
 */
public final class Grid {
  /** The part of a cell by which rounding may carry a point over the edge. */
  private static final double SLACK = 1e-6;

  private final int nz;
  private final int ny;
  private final int nx;
  private final double dz;
  private final double dy;
  private final double dx;
  private final Position origin;

  private Grid(int nz, int ny, int nx, double dz, double dy, double dx, Position origin) {
    Require.that(nz > 0 && ny > 0 && nx > 0, "A grid needs at least one node");
    Require.that((double) nz * ny * nx < Integer.MAX_VALUE, "A grid has fewer than 2^31 nodes");
    Require.positive("The spacing dz", dz);
    Require.positive("The spacing dx", dx);
    this.nz = nz;
    this.ny = ny;
    this.nx = nx;
    this.dz = dz;
    this.dy = dy;
    this.dx = dx;
    this.origin = origin;
  }

  /** Returns a grid whose first node is at x = 0, z = 0. Spacings are in metres. */
  public static Grid of(int nz, int nx, double dz, double dx) {
    return new Grid(nz, 1, nx, dz, dx, dx, Position.ofXz(0, 0));
  }

  /** Returns a 3D grid whose first node is at x = y = z = 0. With one line it is a 2D grid. */
  public static Grid of(int nz, int ny, int nx, double dz, double dy, double dx) {
    Require.positive("The spacing dy", dy);
    return new Grid(nz, ny, nx, dz, ny == 1 ? dx : dy, dx, Position.ofXz(0, 0));
  }

  /** Returns this grid with its first node elsewhere. */
  public Grid withOrigin(Position origin) {
    return new Grid(nz, ny, nx, dz, dy, dx, origin);
  }

  /** Returns whether it has more than one line. */
  public boolean is3d() {
    return ny > 1;
  }

  /** Returns the number of rows. */
  public int nz() {
    return nz;
  }

  /** Returns the number of lines, which is 1 in 2D. */
  public int ny() {
    return ny;
  }

  /** Returns the number of columns. */
  public int nx() {
    return nx;
  }

  /** Returns the distance between rows, in metres. */
  public double dz() {
    return dz;
  }

  /** Returns the distance between lines, in metres. In 2D it equals {@link #dx}. */
  public double dy() {
    return dy;
  }

  /** Returns the distance between columns, in metres. */
  public double dx() {
    return dx;
  }

  /** Returns the position of the first node. */
  public Position origin() {
    return origin;
  }

  /** Returns the number of nodes. */
  public int size() {
    return nz * ny * nx;
  }

  /** Returns the lengths of a field's axes: nz, nx in 2D, and nz, ny, nx in 3D. */
  public int[] shape() {
    return is3d() ? new int[] {nz, ny, nx} : new int[] {nz, nx};
  }

  /** Returns the index of a node. */
  public int node(int row, int line, int column) {
    return (row * ny + line) * nx + column;
  }

  /** Returns the depth of a row. */
  public double z(int row) {
    return origin.z() + row * dz;
  }

  /** Returns the y of a line. */
  public double y(int line) {
    return origin.y() + line * dy;
  }

  /** Returns the x of a column. */
  public double x(int column) {
    return origin.x() + column * dx;
  }

  /** Returns whether a point lies within the outermost nodes, give or take rounding. */
  public boolean contains(Position point) {
    return within((point.z() - origin.z()) / dz, nz)
        && within((point.y() - origin.y()) / dy, ny)
        && within((point.x() - origin.x()) / dx, nx);
  }

  private static boolean within(double index, int count) {
    return index >= -SLACK && index <= count - 1 + SLACK;
  }

  @Override
  @SuppressWarnings("exports") // Plugins must compile without JSpecify.
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid that
        && nz == that.nz
        && ny == that.ny
        && nx == that.nx
        && dz == that.dz
        && dy == that.dy
        && dx == that.dx
        && origin.equals(that.origin);
  }

  @Override
  public int hashCode() {
    return Objects.hash(nz, ny, nx, dz, dy, dx, origin);
  }

  @Override
  public String toString() {
    String nodes = nz + (is3d() ? " x " + ny : "") + " x " + nx;
    String across = is3d() ? " x " + Numbers.text(dy) : "";
    return nodes + " nodes at " + Numbers.text(dz) + across + " x " + Numbers.text(dx) + " m";
  }
}
