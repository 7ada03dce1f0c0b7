package fwi.misfit.catalog;

/**
 * Maximizes sum (r p - e p^2 / 2) over a gather, where |p| is at most a bound and p changes by at
 * most 1 from sample to sample, and by the distance between them from trace to trace.
 *
 * <p>The best p is the projection of r / e on two sets, one for each axis, and {@link
 * LipschitzDual} projects on either exactly. The residual is split as r = e p + a + b, where a is
 * carried along the traces and b across them. Each sweep finds the best a for the current b and
 * then the best b, with Nesterov's momentum on b. Any split gives an upper bound on the value, and
 * the two projections agree at the optimum.
 */
final class GatherDual {
  /** The value, its derivative p as [trace][sample], and how many sweeps that took. */
  record Solution(double value, double[][] potential, int sweeps) {}

  private static final int MOST_SWEEPS = 20_000;

  private final double[] places;
  private final double bound;
  private final double stiffness;
  private final double tolerance;

  /**
   * Takes the traces' places, which do not decrease, in samples.
   *
   * @param tolerance how far the two projections may differ, as a part of their norm
   */
  GatherDual(double[] places, double bound, double stiffness, double tolerance) {
    this.places = places;
    this.bound = bound;
    this.stiffness = stiffness;
    this.tolerance = tolerance;
  }

  Solution maximize(double[][] residual) {
    int traces = residual.length;
    int samples = residual[0].length;
    LipschitzDual along = LipschitzDual.regular(samples, bound, stiffness);
    LipschitzDual across = new LipschitzDual(places, bound, stiffness);
    double[][] potential = new double[traces][samples];
    double[][] carried = new double[traces][samples];
    double[][] ahead = new double[traces][samples];
    double[] row = new double[samples];
    double[] column = new double[traces];
    double[] projected = new double[traces];
    int streak = 0;
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      for (int r = 0; r < traces; r++) {
        for (int k = 0; k < samples; k++) {
          row[k] = residual[r][k] - ahead[r][k];
        }
        along.maximize(row, potential[r]);
      }
      double momentum = streak / (streak + 3.0);
      double value = 0;
      double norm = 0;
      double gap = 0;
      double progress = 0;
      for (int k = 0; k < samples; k++) {
        for (int r = 0; r < traces; r++) {
          column[r] = stiffness * potential[r][k] + ahead[r][k];
        }
        across.maximize(column, projected);
        for (int r = 0; r < traces; r++) {
          double p = potential[r][k];
          double q = projected[r];
          double b = column[r] - stiffness * q;
          value += p * (residual[r][k] - column[r]) + q * (b + stiffness * q / 2);
          norm += p * p;
          gap += (p - q) * (p - q);
          progress += (p - q) * (b - carried[r][k]);
          ahead[r][k] = b + momentum * (b - carried[r][k]);
          carried[r][k] = b;
        }
      }
      // A value that is not a number ends here too.
      if (!(gap > tolerance * tolerance * norm)) {
        return new Solution(value, potential, sweep);
      }
      streak = progress < 0 ? 0 : streak + 1;
    }
    throw new IllegalStateException(
        "The transport did not converge in "
            + MOST_SWEEPS
            + " sweeps. Raise misfit.smoothing or misfit.tolerance");
  }
}
