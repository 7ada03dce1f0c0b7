package fwi.dsp;

/**
 * Exact quadratic transport between two densities on a line of n cells of width one, each cell's
 * mass spread evenly over it. The target is fixed.
 *
 * <p>With cumulative sums F and G, the map is T = G^-1(F) and the cost is the integral of f d^2,
 * where d(t) = t - T(t). Between the knots of F and G, d is linear, so one merge integrates it
 * exactly. The derivative by a cell's mass is the cell's mean of a potential with slope 2 d. All
 * terms are built from d itself, so nothing large cancels when the densities are close.
 */
public final class LineTransport {
  private final double[] target;

  /** Takes the target's cell masses, in any scale. */
  public LineTransport(double[] masses) {
    target = new double[masses.length];
    accumulate(masses, target);
  }

  /**
   * Returns the squared distance from a density to the target.
   *
   * @param masses the cell masses, which are divided by their sum
   * @param scale multiplies the results: the squared width of a cell, and any weight
   * @param derivative receives the derivative by each divided mass, up to a constant
   */
  public double cost(double[] masses, double scale, double[] derivative) {
    // Cell i reads its cumulative mass from the slot that its derivative then takes.
    accumulate(masses, derivative);
    double[] upTo = target;
    double cost = 0;
    double potential = 0;
    double below = 0;
    double targetBelow = 0;
    double d = 0;
    int j = 0;
    double third = scale / 3;
    for (int i = 0; i < upTo.length; i++) {
      double above = derivative[i];
      double mass = above - below;
      // Over the cell, with s from 0 to 1: 3 int d^2, 2 int d, and 6 int d (1 - s).
      double squares = 0;
      double sum = 0;
      double moment = 0;
      double rest = 1;
      double end;
      if (mass > 0) {
        while (upTo[j] < above) {
          targetBelow = upTo[j];
          double next = (above - targetBelow) / mass;
          double knot = (i - j) - next;
          double length = rest - next;
          double both = d + knot;
          squares += length * (d * both + knot * knot);
          sum += length * both;
          moment += length * (rest * (both + d) + next * (both + knot));
          rest = next;
          d = knot;
          j++;
        }
        end = (i - j) + (upTo[j] - above) / (upTo[j] - targetBelow);
      } else {
        // An empty cell that faces a gap in the target may go anywhere in it: take the nearest.
        while (j < i && upTo[j] <= above) {
          targetBelow = upTo[j];
          j++;
          d = i - j;
        }
        end = d == 0 && j == i && upTo[j] <= above ? 0 : d + 1;
      }
      double both = d + end;
      cost += mass * (squares + rest * (d * both + end * end));
      derivative[i] = scale * potential + third * (moment + rest * rest * (both + d));
      potential += sum + rest * both;
      below = above;
      d = end;
    }
    return cost * third;
  }

  /** Dividing by the total makes both sums end at exactly one, whatever the rounding. */
  private static void accumulate(double[] masses, double[] sums) {
    double sum = 0;
    for (int k = 0; k < masses.length; k++) {
      sum += masses[k];
      sums[k] = sum;
    }
    for (int k = 0; k < masses.length; k++) {
      sums[k] /= sum;
    }
  }
}
