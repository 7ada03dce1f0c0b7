package fwi.models;

import fwi.api.Grid;
import fwi.api.Model;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Linear interpolation. It keeps values where nodes coincide, and repeats them beyond the ends. */
public final class Linear {
  /** The part of a cell by which rounding may carry a point past a node. */
  private static final double SLACK = 1e-6;

  private Linear() {}

  /** Returns values at {@code count} positions, which are given as fractional indices. */
  public static double[] at(double[] values, int count, IntToDoubleFunction position) {
    double[] result = new double[count];
    Arrays.setAll(
        result,
        i -> {
          double at = Math.max(0, Math.min(values.length - 1, position.applyAsDouble(i)));
          int left = (int) (at + SLACK);
          double part = at - left;
          return part < SLACK
              ? values[left]
              : values[left] + part * (values[left + 1] - values[left]);
        });
    return result;
  }

  /** Returns a model on another grid. */
  public static Model onto(Model model, Grid grid) {
    Grid from = model.grid();
    double[][] rows = new double[from.nz()][];
    for (int row = 0; row < rows.length; row++) {
      double[] given = Arrays.copyOfRange(model.velocity(), row * from.nx(), (row + 1) * from.nx());
      rows[row] = at(given, grid.nx(), i -> (grid.x(i) - from.x(0)) / from.dx());
    }
    double[] velocity = new double[grid.size()];
    for (int column = 0; column < grid.nx(); column++) {
      int x = column;
      double[] given = Arrays.stream(rows).mapToDouble(row -> row[x]).toArray();
      double[] values = at(given, grid.nz(), i -> (grid.z(i) - from.z(0)) / from.dz());
      for (int row = 0; row < values.length; row++) {
        velocity[row * grid.nx() + column] = values[row];
      }
    }
    return Model.of(grid, velocity);
  }
}
