package fwi.dsp;

/** Solves A x = b for a small positive semidefinite A; unknowns that A does not see stay zero. */
public final class Cholesky {
  /** A pivot below this part of its diagonal entry is rounding noise. */
  private static final double NOISE = 1e-14;

  private final double[][] lower;

  /** Overwrites the matrix, of which only the lower triangle is read. */
  public Cholesky(double[][] matrix) {
    lower = matrix;
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = lower[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        if (j < i) {
          lower[i][j] = rest / lower[j][j];
        } else {
          lower[i][i] = rest > NOISE * lower[i][i] ? Math.sqrt(rest) : Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  public double[] solve(double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= lower[i][k] * x[k];
      }
      x[i] /= lower[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < x.length; k++) {
        x[i] -= lower[k][i] * x[k];
      }
      x[i] /= lower[i][i];
    }
    return x;
  }
}
