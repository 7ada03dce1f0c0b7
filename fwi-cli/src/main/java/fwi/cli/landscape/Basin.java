package fwi.cli.landscape;

import fwi.report.plot.Range;

/**
 * The shape of a misfit against the shift. Its basin is the range from which descent leads to the
 * minimum nearest to zero shift; a plateau ends it as a ridge does.
 *
 * @param from the least shift within the basin, in seconds
 * @param to the greatest
 * @param minimum the shift at its bottom
 * @param whole whether the basin takes up the whole sweep, so that it may be wider still
 * @param convex whether the whole sweep is convex
 * @param roughWidth the width if descent is allowed to pass small ripples
 */
record Basin(
    double from, double to, double minimum, boolean whole, boolean convex, double roughWidth) {
  /** A slope below this part of the steepest so far is a plateau. */
  private static final double LEVEL = 1e-3;

  /** The part of a curve's range below which a dip is only a ripple on the slope. */
  private static final double DIP = 0.01;

  /**
   * The part of its range by which a convex curve may lie above a chord: sampling leaves ripples.
   */
  private static final double SLACK = 1e-4;

  /** Measures finite values at even, rising shifts, of which the middle one is zero. */
  static Basin of(double[] shifts, double[] values) {
    Range range = Range.of(values);
    double height = range.max() - range.min();
    if (height <= 1e-9 * range.size()) {
      return new Basin(0, 0, 0, false, true, 0);
    }
    int bottom = values.length / 2;
    int way = values[bottom + 1] < values[bottom - 1] ? 1 : -1;
    while (inside(bottom + way, values) && values[bottom + way] < values[bottom] - 1e-12 * height) {
      bottom += way;
    }
    int left = climb(values, bottom, -1);
    int right = climb(values, bottom, 1);
    return new Basin(
        crest(shifts, values, left),
        crest(shifts, values, right),
        shifts[bottom],
        left == 0 && right == values.length - 1,
        convex(values, SLACK * height),
        crest(shifts, values, pastRipples(values, right, 1, DIP * height))
            - crest(shifts, values, pastRipples(values, left, -1, DIP * height)));
  }

  double width() {
    return to - from;
  }

  private static boolean inside(int index, double[] values) {
    return index >= 0 && index < values.length;
  }

  private static int climb(double[] values, int start, int way) {
    int at = start;
    double steepest = 0;
    while (inside(at + way, values) && values[at + way] - values[at] > LEVEL * steepest) {
      steepest = Math.max(steepest, values[at + way] - values[at]);
      at += way;
    }
    return at;
  }

  private static int pastRipples(double[] values, int ridge, int way, double dip) {
    int at = ridge + way;
    while (inside(at, values) && Math.abs(values[at] - values[ridge]) <= dip) {
      at += way;
    }
    boolean rises = inside(at, values) && values[at] > values[ridge];
    return rises ? pastRipples(values, climb(values, at, way), way, dip) : ridge;
  }

  /** Places a ridge between the samples, by a parabola. */
  private static double crest(double[] shifts, double[] values, int at) {
    if (!inside(at - 1, values) || !inside(at + 1, values)) {
      return shifts[at];
    }
    double before = values[at] - values[at - 1];
    double after = values[at] - values[at + 1];
    double between = before > 0 && after > 0 ? (before - after) / (2 * (before + after)) : 0;
    return shifts[at] + between * (shifts[1] - shifts[0]);
  }

  /** Tries chords of all lengths: second differences alone would let a gentle bend pass. */
  private static boolean convex(double[] values, double tolerance) {
    for (int at = 1; at < values.length - 1; at++) {
      for (int reach = 1; inside(at - reach, values) && inside(at + reach, values); reach++) {
        if (values[at] > (values[at - reach] + values[at + reach]) / 2 + tolerance) {
          return false;
        }
      }
    }
    return true;
  }
}
