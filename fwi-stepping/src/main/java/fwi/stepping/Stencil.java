package fwi.stepping;

import java.util.Arrays;

/**
 * A symmetric second difference, D2 p[i] = sum over j of a[j] (p[i+j] - 2 p[i] + p[i-j]), with its
 * exact factor D: D2 = -D'D and D p[i] = sum of d[m] p[i+m], for m from 0 to the radius.
 *
 * <p>The absorbing layer stretches the coordinate between D and its transpose. With an exact factor
 * it joins the interior without a seam, and cannot go unstable on a mismatch of two stencils.
 */
public final class Stencil {
  private final double[] weights;

  /** Takes a[1] to a[radius] at those indices; index 0 is not read. */
  public Stencil(double[] weights) {
    this.weights = weights.clone();
    this.weights[0] = -2 * Arrays.stream(weights).skip(1).sum();
  }

  public int radius() {
    return weights.length - 1;
  }

  public Stencil times(double factor) {
    return new Stencil(Arrays.stream(weights).map(a -> a * factor).toArray());
  }

  /** Returns the weight of the nodes at each distance, the centre's first. */
  public float[] weights() {
    return floats(weights);
  }

  /** Returns the eigenvalue of -D2 at a wavenumber in radians per node; ideally its square. */
  public double symbol(double angle) {
    double sum = 0;
    for (int j = 1; j < weights.length; j++) {
      double sine = StrictMath.sin(j * angle / 2);
      sum += 4 * weights[j] * sine * sine;
    }
    return sum;
  }

  /** Returns the greatest eigenvalue of -D2. */
  public double greatest() {
    double greatest = 0;
    for (int k = 1; k <= 256; k++) {
      greatest = Math.max(greatest, symbol(Math.PI * k / 256));
    }
    return greatest;
  }

  /** Returns d. Its first two weights dominate, as it is the factor of minimum phase. */
  public float[] factor() {
    double[] smoother = smoother();
    double[] factor = new double[weights.length];
    for (int m = 0; m < smoother.length; m++) {
      factor[m] -= smoother[m];
      factor[m + 1] += smoother[m];
    }
    return floats(factor);
  }

  /** Returns how far beyond node i lies the point at which D p[i] is the slope. */
  public double factorCentre() {
    double[] smoother = smoother();
    double moment = 0;
    for (int m = 0; m < smoother.length; m++) {
      moment += m * smoother[m];
    }
    return 0.5 + moment / Arrays.stream(smoother).sum();
  }

  /** Returns h, where D is h convolved with a two-point difference. */
  private double[] smoother() {
    int radius = radius();
    double[] correlation = new double[radius];
    for (int lag = 0; lag < radius; lag++) {
      for (int j = lag + 1; j <= radius; j++) {
        correlation[lag] += (j - lag) * weights[j];
      }
    }
    // The zero lag dominates, so substitution converges fast.
    double[] h = new double[radius];
    for (int pass = 0; pass < 100; pass++) {
      for (int lag = 0; lag < radius; lag++) {
        double rest = correlation[lag];
        for (int m = 1; m + lag < radius; m++) {
          rest -= h[m] * h[m + lag];
        }
        h[lag] = lag == 0 ? Math.sqrt(rest) : rest / h[0];
      }
    }
    return h;
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
