package fwi.misfit.catalog;

import java.util.stream.IntStream;

/**
 * Maximizes sum (r p - e p^2 / 2) under |p[k + 1] - p[k]| &lt;= x[k + 1] - x[k] and |p| &lt;=
 * bound, exactly. An instance holds scratch space, and so serves one thread.
 *
 * <p>Dynamic programming: the best sum over the first k terms is a concave function of p[k], with a
 * piecewise linear derivative. Its knots wait on two stacks, one on each side of the maximum. The
 * limit on the step moves every knot outwards by that much, and a new term moves the maximum across
 * a few knots. A backward pass then follows the maxima as closely as the limit allows.
 */
final class LipschitzDual {
  /** The knots on one side, nearest on top, in a coordinate that points outwards. */
  private static final class Side {
    /** Less the current x, so that all knots move outwards for free. */
    final double[] positions;

    /** How far the derivative drops at a knot. */
    final double[] jumps;

    /** How much faster it falls beyond the knot, in units of e. */
    final int[] bends;

    int count;

    Side(int capacity) {
      positions = new double[capacity];
      jumps = new double[capacity];
      bends = new int[capacity];
    }

    void push(double position, double jump, int bend) {
      positions[count] = position;
      jumps[count] = jump;
      bends[count++] = bend;
    }
  }

  private final double[] places;
  private final double bound;
  private final double stiffness;
  private final Side upper;
  private final Side lower;

  /** Takes the places x, which do not decrease, and the stiffness e. */
  LipschitzDual(double[] places, double bound, double stiffness) {
    this.places = places;
    this.bound = bound;
    this.stiffness = stiffness;
    upper = new Side(2 * places.length);
    lower = new Side(2 * places.length);
  }

  /** Returns a solver for places that lie one apart. */
  static LipschitzDual regular(int count, double bound, double stiffness) {
    return new LipschitzDual(
        IntStream.range(0, count).asDoubleStream().toArray(), bound, stiffness);
  }

  /** Fills in the potential p for a residual r. */
  void maximize(double[] residual, double[] potential) {
    int n = residual.length;
    upper.count = 0;
    lower.count = 0;
    double best = 0;
    for (int k = 0; k < n; k++) {
      double slope = residual[k] - stiffness * best;
      best =
          slope >= 0
              ? climb(best, slope, upper, lower, places[k])
              : -climb(-best, -slope, lower, upper, places[k]);
      potential[k] = best;
    }
    for (int k = n - 2; k >= 0; k--) {
      double gap = places[k + 1] - places[k];
      potential[k] =
          Math.max(potential[k + 1] - gap, Math.min(potential[k + 1] + gap, potential[k]));
    }
  }

  /** Walks uphill from the last maximum to the new one, and leaves a knot on each side of it. */
  private double climb(double from, double rise, Side ahead, Side behind, double x) {
    double at = from;
    double slope = rise;
    int curvature = 1;
    double jump = 0;
    int bend = 0;
    while (slope > 0) {
      int top = ahead.count - 1;
      double next = top < 0 ? bound : Math.min(bound, ahead.positions[top] + x);
      double fall = curvature * stiffness * (next - at);
      if (fall >= slope) {
        at += slope / (curvature * stiffness);
        slope = 0;
        break;
      }
      at = next;
      slope -= fall;
      if (next == bound) {
        // Nothing beyond the bound is looked at again, so any drop will do.
        jump = slope;
        break;
      }
      ahead.count--;
      if (ahead.jumps[top] >= slope) {
        jump = ahead.jumps[top];
        bend = ahead.bends[top];
        break;
      }
      slope -= ahead.jumps[top];
      curvature += ahead.bends[top];
      behind.push(-at - x, ahead.jumps[top], -ahead.bends[top]);
    }
    behind.push(-at - x, slope, curvature);
    ahead.push(at - x, jump - slope, curvature + bend);
    return at;
  }
}
