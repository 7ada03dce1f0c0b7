package fwi.models;

import fwi.api.Grid;
import fwi.api.Model;

/**
 * A model that has a name. It is defined in metres from x = 0 and z = 0, so that every grid samples
 * the same earth. Velocities are in m/s.
 */
public interface Earth {
  /** Returns the spacing at which it is usually inverted. */
  double spacing();

  /** Returns its extent along y, or 0 if it is a section. */
  default double breadth() {
    return 0;
  }

  /** Returns the 2D grid of a spacing that covers it. */
  Grid grid(double dz, double dx);

  /** Returns the true model on a grid, which is 2D unless it has a {@link #breadth}. */
  Model truth(Grid grid);

  /** Returns a start that a user could have: the right water, then a straight rise with depth. */
  Model start(Grid grid);

  /** Returns the depth above which all is water, or 0 on land. */
  double waterDepth();

  /** Returns a lower bound for an inversion. */
  double minVelocity();

  /** Returns an upper bound for an inversion. */
  double maxVelocity();
}
