package fwi.terms;

import fwi.api.Grid;
import fwi.dsp.Gaussian;
import java.util.Arrays;

/**
 * S = sum over k of detail^k G(sigma / 2^k), where G is a Gaussian with mirrored edges and sigma is
 * in metres. One Gaussian shuts short wavelengths out for good. The sum only holds them back, by a
 * power of the wavenumber, so that one stage can find the trend first and the layers later.
 */
final class Smoother {
  /** In nodes. A narrower Gaussian passes nearly everything, so it ends the sum. */
  private static final double FINEST = 0.4;

  private final Grid grid;
  private final double[] sigma;
  private final double detail;
  private final int threads;

  Smoother(Grid grid, double[] sigma, double detail, int threads) {
    this.threads = threads;
    this.grid = grid;
    this.sigma = sigma;
    this.detail = detail;
  }

  /** Returns S times a field, which it may overwrite. */
  double[] apply(double[] field) {
    if (detail == 0 || !smooths(sigma)) {
      return smooth(field, sigma);
    }
    double[] sum = smooth(field.clone(), sigma);
    double[] term = new double[field.length];
    double[] width = sigma.clone();
    for (double weight = detail; weight > 0 && smooths(width); weight *= detail) {
      Arrays.setAll(width, axis -> width[axis] / 2);
      System.arraycopy(field, 0, term, 0, term.length);
      smooth(term, width);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * term[i];
      }
    }
    return sum;
  }

  private double[] smooth(double[] field, double[] width) {
    return Gaussian.smoothInPlace(field, grid, width, Gaussian.Edge.MIRROR, threads);
  }

  private boolean smooths(double[] width) {
    return width[0] >= FINEST * grid.dz()
        || width[1] >= FINEST * grid.dy()
        || width[width.length - 1] >= FINEST * grid.dx();
  }
}
