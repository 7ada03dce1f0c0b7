package fwi.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point, in metres, with z pointing down. */
public final class Position {
  private final double x;
  private final double y;
  private final double z;

  private Position(double x, double y, double z) {
    Require.that(
        Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z),
        "Coordinates must be finite");
    // Adding zero turns -0.0 into 0.0, so that equal points have equal hashes.
    this.x = x + 0.0;
    this.y = y + 0.0;
    this.z = z + 0.0;
  }

  /** Returns the point at a distance x along the line and a depth z. */
  public static Position ofXz(double x, double z) {
    return new Position(x, 0, z);
  }

  /** Returns a point in three dimensions. */
  public static Position ofXyz(double x, double y, double z) {
    return new Position(x, y, z);
  }

  /** Returns the distance along the line. */
  public double x() {
    return x;
  }

  /** Returns the distance across the line, which is zero in 2D. */
  public double y() {
    return y;
  }

  /** Returns the depth. */
  public double z() {
    return z;
  }

  /** Returns the length of the straight line to another point. */
  public double distanceTo(Position other) {
    return Math.hypot(offsetTo(other), z - other.z);
  }

  /** Returns the horizontal distance to another point. */
  public double offsetTo(Position other) {
    return y == other.y ? Math.abs(x - other.x) : Math.hypot(x - other.x, y - other.y);
  }

  @Override
  @SuppressWarnings("exports") // Plugins must compile without JSpecify.
  public boolean equals(@Nullable Object other) {
    return other instanceof Position that && x == that.x && y == that.y && z == that.z;
  }

  @Override
  public int hashCode() {
    return Objects.hash(x, y, z);
  }

  @Override
  public String toString() {
    String across = y == 0 ? "" : ", y = " + Numbers.text(y);
    return "x = " + Numbers.text(x) + across + ", z = " + Numbers.text(z);
  }
}
