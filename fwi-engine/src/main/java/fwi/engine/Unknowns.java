package fwi.engine;

import fwi.api.Iterate;
import fwi.api.ModelSpace;
import fwi.api.Problem;
import java.util.Arrays;
import java.util.function.Function;

/** Converts between a model's velocities and the unknowns that its optimizer sees. */
final class Unknowns {
  private final Parameterization kind;
  private final ModelSpace space;
  private final double reference;
  private final double[] lower;
  private final double[] upper;

  Unknowns(Parameterization kind, ModelSpace space) {
    this.kind = kind;
    this.space = space;
    reference = (space.minVelocity() + space.maxVelocity()) / 2;
    lower = new double[space.grid().size()];
    upper = new double[lower.length];
    Arrays.setAll(lower, node -> kind.parameter(bound(node, space.minVelocity()), reference));
    Arrays.setAll(upper, node -> kind.parameter(bound(node, space.maxVelocity()), reference));
  }

  /** Returns an objective of the velocities as a problem in the unknowns. */
  Problem problem(Function<double[], Iterate> objective) {
    return Problem.of(point -> of(objective.apply(velocities(point)), point), lower, upper);
  }

  /** Returns an iterate in velocities as one in the unknowns. */
  Iterate of(Iterate byVelocity) {
    if (kind == Parameterization.VELOCITY) {
      return byVelocity;
    }
    return of(
        byVelocity,
        Arrays.stream(byVelocity.point()).map(v -> kind.parameter(v, reference)).toArray());
  }

  /** Returns an iterate in the unknowns as one in velocities. */
  Iterate byVelocity(Iterate iterate) {
    double[] velocity = velocities(iterate.point());
    if (kind == Parameterization.VELOCITY) {
      return iterate;
    }
    double[] gradient = new double[velocity.length];
    Arrays.setAll(gradient, i -> iterate.gradient()[i] / kind.slope(velocity[i], reference));
    return Iterate.of(velocity, iterate.value(), gradient);
  }

  /** Refuses velocities at which the solver might be unstable, or a frozen node has moved. */
  double[] requireWithinBounds(double[] velocity) {
    requireLength(velocity);
    for (int i = 0; i < velocity.length; i++) {
      require(i, velocity[i], bound(i, space.minVelocity()), bound(i, space.maxVelocity()));
    }
    return velocity;
  }

  private Iterate of(Iterate byVelocity, double[] point) {
    if (kind == Parameterization.VELOCITY) {
      return byVelocity;
    }
    double[] gradient = new double[point.length];
    Arrays.setAll(
        gradient, i -> byVelocity.gradient()[i] * kind.slope(byVelocity.point()[i], reference));
    return Iterate.of(point, byVelocity.value(), gradient);
  }

  /** An unknown on its bound gives exactly the bound's velocity. */
  private double[] velocities(double[] point) {
    if (kind == Parameterization.VELOCITY) {
      return requireWithinBounds(point);
    }
    requireLength(point);
    double[] velocity = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      require(i, point[i], lower[i], upper[i]);
      double min = bound(i, space.minVelocity());
      double max = bound(i, space.maxVelocity());
      double free = Math.max(min, Math.min(max, kind.velocity(point[i], reference)));
      velocity[i] = point[i] == lower[i] ? min : point[i] == upper[i] ? max : free;
    }
    return velocity;
  }

  private double bound(int node, double ofFreeNodes) {
    return space.isFrozen(node) ? space.initial().velocity()[node] : ofFreeNodes;
  }

  private void requireLength(double[] point) {
    if (point.length != lower.length) {
      throw new IllegalArgumentException(
          "its point has " + point.length + " components, not " + lower.length);
    }
  }

  private static void require(int component, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "component %d is %s, outside its bounds of %s to %s"
              .formatted(component, value, least, most));
    }
  }
}
