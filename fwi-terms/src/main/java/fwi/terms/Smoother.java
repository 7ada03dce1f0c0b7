package fwi.terms;

import fwi.api.Grid;
import fwi.dsp.Gaussian;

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

  Smoother(Grid grid, double[] sigmaZx, double detail, int threads) {
    this.threads = threads;
    this.grid = grid;
    this.sigma = sigmaZx;
    this.detail = detail;
  }

  double[] apply(double[] field) {
    double[] sum = Gaussian.smooth(field, grid, sigma, Gaussian.Edge.MIRROR, threads);
    double[] width = sigma.clone();
    for (double weight = detail; weight > 0 && smooths(width); weight *= detail) {
      width[0] /= 2;
      width[1] /= 2;
      double[] term = Gaussian.smooth(field, grid, width, Gaussian.Edge.MIRROR, threads);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * term[i];
      }
    }
    return sum;
  }

  private boolean smooths(double[] width) {
    return width[0] >= FINEST * grid.dz() || width[1] >= FINEST * grid.dx();
  }
}
