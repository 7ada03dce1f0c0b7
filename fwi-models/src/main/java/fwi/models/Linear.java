package fwi.models;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.arrays.NdArray;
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

  /** Returns a model's velocities on another grid. A section is repeated along y. */
  public static Model onto(Model model, Grid grid) {
    return Model.of(grid, onto(model.velocity(), model.grid(), grid));
  }

  /** Returns a field on another grid. */
  public static double[] onto(double[] field, Grid from, Grid to) {
    return new NdArray(new int[] {from.nz(), from.ny(), from.nx()}, field)
        .mapped(2, row -> at(row, to.nx(), i -> (to.x(i) - from.x(0)) / from.dx()))
        .mapped(1, across -> at(across, to.ny(), i -> (to.y(i) - from.y(0)) / from.dy()))
        .mapped(0, column -> at(column, to.nz(), i -> (to.z(i) - from.z(0)) / from.dz()))
        .values();
  }
}
