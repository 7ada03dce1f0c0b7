package fwi.misfit.catalog;

/**
 * Half the weighted squared distance between two vectors that are first scaled to length one.
 *
 * <p>The length is sqrt(|v|^2 + (FLOOR |observed|)^2), so a silent synthetic has a finite
 * derivative.
 */
final class UnitDistance {
  private static final double FLOOR = 1e-3;

  private final double[] weights;
  private final double floor;
  private final double[] target;

  /** Takes an observed vector that is not zero. Without {@code subtract}, the target is zero. */
  UnitDistance(double[] observed, double[] weights, boolean subtract) {
    this.weights = weights;
    this.floor = FLOOR * FLOOR * squaredLength(observed);
    this.target = new double[observed.length];
    double inverse = inverseLength(observed);
    for (int k = 0; subtract && k < target.length; k++) {
      target[k] = observed[k] * inverse;
    }
  }

  /** Returns the distance, and fills in its derivative by {@code vector}. */
  double evaluate(double[] vector, double[] derivative) {
    double inverse = inverseLength(vector);
    double sum = 0;
    double along = 0;
    for (int k = 0; k < target.length; k++) {
      double unit = vector[k] * inverse;
      double residual = unit - target[k];
      derivative[k] = weights[k] * residual;
      sum += derivative[k] * residual;
      along += derivative[k] * unit;
    }
    for (int k = 0; k < target.length; k++) {
      derivative[k] = (derivative[k] - along * vector[k] * inverse) * inverse;
    }
    return sum / 2;
  }

  static double length(double[] vector) {
    return Math.sqrt(squaredLength(vector));
  }

  private double inverseLength(double[] vector) {
    return 1 / Math.sqrt(squaredLength(vector) + floor);
  }

  private static double squaredLength(double[] vector) {
    double sum = 0;
    for (double x : vector) {
      sum += x * x;
    }
    return sum;
  }
}
