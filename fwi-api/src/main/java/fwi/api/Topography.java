package fwi.api;

import java.util.Arrays;
import java.util.List;

/**
 * The free surface of a 2D model: straight lines through some points, and level beyond the outer
 * ones. No wave travels above it, and what the model holds there does not matter.
 */
public final class Topography {
  private final List<Position> points;
  private final double[] xs;

  private Topography(List<Position> points) {
    Require.that(!points.isEmpty(), "A surface needs at least one point");
    this.points = List.copyOf(points);
    xs = points.stream().mapToDouble(Position::x).toArray();
    for (int i = 1; i < xs.length; i++) {
      Require.that(xs[i] > xs[i - 1], "The points of a surface must be in the order of x");
    }
  }

  /** Returns the surface through some points, given from left to right. */
  public static Topography through(List<Position> points) {
    return new Topography(points);
  }

  /** Returns the points. */
  public List<Position> points() {
    return points;
  }

  /** Returns the z of the surface at an x. */
  public double z(double x) {
    int found = Arrays.binarySearch(xs, x);
    int right = found >= 0 ? found + 1 : -found - 1;
    if (right == 0 || right == xs.length) {
      return points.get(Math.max(0, right - 1)).z();
    }
    double part = (x - xs[right - 1]) / (xs[right] - xs[right - 1]);
    return points.get(right - 1).z() + part * (points.get(right).z() - points.get(right - 1).z());
  }
}
