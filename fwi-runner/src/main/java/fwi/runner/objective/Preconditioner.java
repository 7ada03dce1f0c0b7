package fwi.runner.objective;

import fwi.api.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/**
 * The initial inverse Hessian D S D. S is a {@link Smoother}, and D is ((row + 1) / rows) ^ depth
 * on free nodes and zero on frozen ones, optionally divided by the root of the illumination.
 */
final class Preconditioner implements UnaryOperator<double[]> {
  /** Of the mean illumination. It keeps unlit corners from getting unbounded weight. */
  private static final double WATER_LEVEL = 0.01;

  private final Smoother smoother;
  private final double[] diagonal;

  Preconditioner(Grid grid, BitSet frozen, double depth, Smoother smoother) {
    this.smoother = smoother;
    diagonal = new double[grid.size()];
    for (int row = 0; row < grid.nz(); row++) {
      double weight = StrictMath.pow((row + 1.0) / grid.nz(), depth);
      Arrays.fill(diagonal, row * grid.nx(), (row + 1) * grid.nx(), weight);
    }
    frozen.stream().forEach(node -> diagonal[node] = 0);
  }

  void divideBy(double[] illumination) {
    double mean = Arrays.stream(illumination).average().orElse(0);
    for (int i = 0; mean > 0 && i < diagonal.length; i++) {
      diagonal[i] /= Math.sqrt(illumination[i] / mean + WATER_LEVEL);
    }
  }

  @Override
  public double[] apply(double[] vector) {
    return weigh(smoother.apply(weigh(vector.clone())));
  }

  private double[] weigh(double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= diagonal[i];
    }
    return vector;
  }
}
