package fwi.dsp;

import fwi.api.Grid;

/** Convolution of a field with exp(-z^2 / 2 sz^2 - x^2 / 2 sx^2), of unit sum; sigmas in metres. */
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

  private Gaussian() {}

  /** Returns a smoothed copy of a field that is laid out like a model. */
  public static double[] smooth(double[] field, Grid grid, double[] sigmaZx, Edge edge) {
    return smooth(field, grid, sigmaZx, edge, 1);
  }

  /** Returns the same, from up to so many threads. */
  public static double[] smooth(
      double[] field, Grid grid, double[] sigmaZx, Edge edge, int threads) {
    if (reach(sigmaZx[0] / grid.dz()) == 0 && reach(sigmaZx[1] / grid.dx()) == 0) {
      return field.clone();
    }
    double[][] rows = new double[grid.nz()][grid.nx()];
    for (int row = 0; row < grid.nz(); row++) {
      System.arraycopy(field, row * grid.nx(), rows[row], 0, grid.nx());
    }
    rows = across(rows, sigmaZx[0] / grid.dz(), edge, threads);
    rows = transpose(across(transpose(rows), sigmaZx[1] / grid.dx(), edge, threads));
    double[] result = new double[field.length];
    for (int row = 0; row < grid.nz(); row++) {
      System.arraycopy(rows[row], 0, result, row * grid.nx(), grid.nx());
    }
    return result;
  }

  /** Smooths from row to row, in whole-row sums that the compiler vectorizes. */
  private static double[][] across(double[][] rows, double sigmaInNodes, Edge edge, int threads) {
    int n = rows.length;
    // Far beyond the grid's size a wider kernel changes next to nothing, but takes longer.
    double sigma = Math.min(sigmaInNodes, 20.0 * n);
    int reach = reach(sigma);
    if (reach == 0) {
      return rows;
    }
    double[] kernel = new double[reach + 1];
    double sum = 0;
    for (int lag = 0; lag <= reach; lag++) {
      kernel[lag] = StrictMath.exp(-0.5 * lag * lag / (sigma * sigma));
      sum += lag == 0 ? kernel[lag] : 2 * kernel[lag];
    }
    double total = sum;
    double[][] result = new double[n][rows[0].length];
    Parallel.run(
        threads,
        n,
        row -> {
          double[] weights = new double[n];
          for (int lag = -reach; lag <= reach; lag++) {
            weights[inside(row + lag, n, edge)] += kernel[Math.abs(lag)] / total;
          }
          for (int other = Math.max(0, row - reach);
              other <= Math.min(n - 1, row + reach);
              other++) {
            add(weights[other], rows[other], result[row]);
          }
        });
    return result;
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

  private static double[][] transpose(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        columns[column][row] = rows[row][column];
      }
    }
    return columns;
  }
}
