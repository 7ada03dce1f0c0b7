package fwi.cli.benchmark;

import fwi.api.Grid;
import fwi.api.Parameter;
import fwi.dsp.Gaussian;
import fwi.report.Sections;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The structural similarity (SSIM) of Wang, Bovik, Sheikh and Simoncelli: the mean over the nodes
 * of (2 ma mb + c1) (2 cov + c2) / ((ma^2 + mb^2 + c1) (var a + var b + c2)). The moments are taken
 * in a Gaussian of 1.5 nodes; c1 and c2 are the squares of 1% and 3% of the true model's range.
 */
final class Similarity {
  private static final double WINDOW = 1.5;

  private Similarity() {}

  /** Returns the mean over some parameters of a 2D model. A fluid has an S velocity of 0. */
  static double of(Sections model, Sections truth, List<Parameter> parameters) {
    return parameters.stream()
        .mapToDouble(each -> of(truth.grid(), values(model, each), values(truth, each)))
        .average()
        .orElseThrow();
  }

  private static double[] values(Sections model, Parameter parameter) {
    return Arrays.stream(model.fields(parameter).get(0).values())
        .map(v -> Double.isNaN(v) ? 0 : v)
        .toArray();
  }

  /** Returns 1 where {@code a} is the true field {@code b} itself, and less for any other. */
  static double of(Grid grid, double[] a, double[] b) {
    DoubleSummaryStatistics values = Arrays.stream(b).summaryStatistics();
    double c1 = Math.pow(0.01 * (values.getMax() - values.getMin()), 2);
    double c2 = 9 * c1;
    double[] meanA = localMean(grid, i -> a[i]);
    double[] meanB = localMean(grid, i -> b[i]);
    double[] products = localMean(grid, i -> a[i] * b[i]);
    double[] squares = localMean(grid, i -> a[i] * a[i] + b[i] * b[i]);
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double cross = meanA[i] * meanB[i];
      double power = meanA[i] * meanA[i] + meanB[i] * meanB[i];
      sum +=
          (2 * cross + c1)
              * (2 * (products[i] - cross) + c2)
              / ((power + c1) * (squares[i] - power + c2));
    }
    return sum / a.length;
  }

  private static double[] localMean(Grid grid, IntToDoubleFunction field) {
    double[] values = new double[grid.size()];
    Arrays.setAll(values, field);
    double[] sigma = {WINDOW * grid.dz(), WINDOW * grid.dx()};
    return Gaussian.smooth(values, grid, sigma, Gaussian.Edge.REPEAT);
  }
}
