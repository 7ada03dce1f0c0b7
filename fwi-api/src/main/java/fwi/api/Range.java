package fwi.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The least and the greatest value that a parameter may take, in its unit. */
public final class Range {
  private final double min;
  private final double max;

  private Range(double min, double max) {
    Require.positive("The lower bound", min);
    Require.that(max >= min, "The upper bound is below the lower");
    this.min = min;
    this.max = max;
  }

  /** Returns the range between two positive bounds. */
  public static Range of(double min, double max) {
    return new Range(min, max);
  }

  /** Returns the lower bound. */
  public double min() {
    return min;
  }

  /** Returns the upper bound. */
  public double max() {
    return max;
  }

  /** Returns whether a value lies within the bounds. */
  public boolean contains(double value) {
    return value >= min && value <= max;
  }

  @Override
  @SuppressWarnings("exports") // Plugins must compile without JSpecify.
  public boolean equals(@Nullable Object other) {
    return other instanceof Range that && min == that.min && max == that.max;
  }

  @Override
  public int hashCode() {
    return Objects.hash(min, max);
  }

  @Override
  public String toString() {
    return Numbers.text(min) + " to " + Numbers.text(max);
  }
}
