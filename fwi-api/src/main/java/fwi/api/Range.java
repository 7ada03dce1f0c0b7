package fwi.api;

/** The least and the greatest value that a parameter may take, in its unit. */
public record Range(double min, double max) {
  /** Checks that the bounds are positive and in order. */
  public Range {
    Require.positive("The lower bound", min);
    Require.that(max >= min, "The upper bound is below the lower");
  }

  /** Returns whether a value lies within the bounds. */
  public boolean contains(double value) {
    return value >= min && value <= max;
  }
}
