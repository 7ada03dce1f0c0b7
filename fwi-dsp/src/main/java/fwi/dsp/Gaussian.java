package fwi.dsp;

import fwi.api.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Convolution of a field with exp(-u^2 / 2 sigma^2) along each axis u, of unit sum. The sigmas are
 * in metres, as (z, y, x), or as (z, x) if what holds along x holds along y.
 */
public final class Gaussian {
  /** What lies beyond the grid. */
  public enum Edge {
    /** The edge values continue, as the medium does. */
    REPEAT,
    /** The field is mirrored, which makes the operator symmetric. */
    MIRROR
  }

  /** In sigmas. The cut is small enough to leave the operator positive to a part in a million. */
  private static final int REACH = 5;

  /** So many rows of nodes are smoothed side by side, in sums that the compiler vectorizes. */
  private static final int BUNDLE = 128;

  /** The weights of consecutive nodes in one smoothed node. */
  private record Taps(int first, double[] weights) {}

  private Gaussian() {}

  /** Returns a smoothed copy of a field that is laid out like a model. */
  public static double[] smooth(double[] field, Grid grid, double[] sigma, Edge edge) {
    return smoothInPlace(field.clone(), grid, sigma, edge, 1);
  }

  /** Smooths a field on up to so many threads, and returns it. */
  public static double[] smoothInPlace(
      double[] field, Grid grid, double[] sigma, Edge edge, int threads) {
    int plane = grid.ny() * grid.nx();
    along(field, plane, taps(grid.nz(), sigma[0] / grid.dz(), edge), threads);
    if (grid.is3d()) {
      along(field, grid.nx(), taps(grid.ny(), sigma[1] / grid.dy(), edge), threads);
    }
    along(field, 1, taps(grid.nx(), sigma[sigma.length - 1] / grid.dx(), edge), threads);
    return field;
  }

  /** Smooths along the axis whose nodes lie a stride apart. */
  private static void along(double[] field, int stride, Taps[] taps, int threads) {
    int n = taps.length;
    int rows = n == 0 ? 0 : field.length / n;
    Parallel.run(
        threads,
        (rows + BUNDLE - 1) / BUNDLE,
        bundle -> {
          int[] starts =
              IntStream.range(bundle * BUNDLE, Math.min(rows, (bundle + 1) * BUNDLE))
                  .map(row -> row / stride * stride * n + row % stride)
                  .toArray();
          double[][] before = new double[n][starts.length];
          for (int node = 0; node < n; node++) {
            for (int i = 0; i < starts.length; i++) {
              before[node][i] = field[starts[i] + node * stride];
            }
          }
          double[] sum = new double[starts.length];
          for (int node = 0; node < n; node++) {
            Arrays.fill(sum, 0);
            double[] weights = taps[node].weights();
            for (int k = 0; k < weights.length; k++) {
              add(weights[k], before[taps[node].first() + k], sum);
            }
            for (int i = 0; i < starts.length; i++) {
              field[starts[i] + node * stride] = sum[i];
            }
          }
        });
  }

  /** Returns the taps of each of n nodes, or none if the kernel is too narrow to act. */
  private static Taps[] taps(int n, double sigmaInNodes, Edge edge) {
    // Far beyond the grid's size a wider kernel changes next to nothing, but takes longer.
    double sigma = Math.min(sigmaInNodes, 20.0 * n);
    int reach = reach(sigma);
    if (reach == 0) {
      return new Taps[0];
    }
    double[] kernel = new double[reach + 1];
    double sum = 0;
    for (int lag = 0; lag <= reach; lag++) {
      kernel[lag] = StrictMath.exp(-0.5 * lag * lag / (sigma * sigma));
      sum += lag == 0 ? kernel[lag] : 2 * kernel[lag];
    }
    Taps[] taps = new Taps[n];
    for (int node = 0; node < n; node++) {
      int first = Math.max(0, node - reach);
      double[] weights = new double[Math.min(n - 1, node + reach) - first + 1];
      for (int lag = -reach; lag <= reach; lag++) {
        weights[inside(node + lag, n, edge) - first] += kernel[Math.abs(lag)] / sum;
      }
      taps[node] = new Taps(first, weights);
    }
    return taps;
  }

  private static int reach(double sigmaInNodes) {
    return (int) (REACH * sigmaInNodes + 0.5);
  }

  private static void add(double weight, double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += weight * from[i];
    }
  }

  private static int inside(int index, int n, Edge edge) {
    if (edge == Edge.REPEAT) {
      return Math.max(0, Math.min(n - 1, index));
    }
    int folded = Math.floorMod(index, 2 * n);
    return Math.min(folded, 2 * n - 1 - folded);
  }
}
