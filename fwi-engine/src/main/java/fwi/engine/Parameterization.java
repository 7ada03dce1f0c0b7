package fwi.engine;

/**
 * What the optimizer moves: p with dp/dv = (c / v)^power, for a reference velocity c. That is the
 * velocity, its logarithm, the slowness or its square, scaled so that it rises with v and a change
 * of p near c is one in m/s.
 */
public enum Parameterization {
  VELOCITY(0),
  SLOWNESS(2),
  SLOWNESS_SQUARED(3),
  LOG(1);

  private final int power;

  Parameterization(int power) {
    this.power = power;
  }

  double parameter(double v, double c) {
    return switch (this) {
      case VELOCITY -> v;
      case SLOWNESS -> -c * c / v;
      case SLOWNESS_SQUARED -> -c * c * c / (2 * v * v);
      case LOG -> c * StrictMath.log(v / c);
    };
  }

  double velocity(double p, double c) {
    return switch (this) {
      case VELOCITY -> p;
      case SLOWNESS -> -c * c / p;
      case SLOWNESS_SQUARED -> c * Math.sqrt(-c / (2 * p));
      case LOG -> c * StrictMath.exp(p / c);
    };
  }

  /** Returns dv/dp. */
  double slope(double v, double c) {
    double slope = 1;
    for (int k = 0; k < power; k++) {
      slope *= v / c;
    }
    return slope;
  }
}
