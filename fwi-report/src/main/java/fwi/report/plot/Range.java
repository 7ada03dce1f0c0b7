package fwi.report.plot;

/** The least and greatest of some finite numbers. With none, the least is above the greatest. */
public record Range(double min, double max) {
  static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  static final double TINY = 1e-290;
  private static final double HUGE = 1e300;

  /** Returns the range of those values that are finite. */
  public static Range of(double... values) {
    double min = EMPTY.min;
    double max = EMPTY.max;
    for (double value : values) {
      if (value < min && value >= -HUGE && value <= HUGE) {
        min = value;
      }
      if (value > max && value >= -HUGE && value <= HUGE) {
        max = value;
      }
    }
    return new Range(min, max);
  }

  /** Returns the range that holds this one and another. */
  public Range with(Range other) {
    return new Range(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** Returns the greatest absolute value, or zero if there are no values. */
  public double size() {
    return min > max ? 0 : Math.max(-min, max);
  }

  /** Returns this range, widened if its ends are too close for labels to tell them apart. */
  Range usable() {
    if (size() < TINY) {
      return new Range(-1, 1);
    }
    return max - min > 1e-6 * size() ? this : new Range(min - 0.05 * size(), max + 0.05 * size());
  }
}
