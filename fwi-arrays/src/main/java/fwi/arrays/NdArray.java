package fwi.arrays;

import fwi.api.Grid;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers on any number of axes, of which the last varies fastest. */
public record NdArray(int[] shape, double[] values) {
  /** Checks that the values fill the shape. */
  public NdArray {
    if (count(shape) != values.length) {
      throw new IllegalArgumentException(values.length + " values do not fill " + text(shape));
    }
  }

  /** Returns the number of values in a shape. A damaged header may claim more than a long. */
  public static double count(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  public static int[] reversed(int[] shape) {
    return IntStream.rangeClosed(1, shape.length).map(i -> shape[shape.length - i]).toArray();
  }

  /** Returns a shape as in "107 x 307". */
  public static String text(int[] shape) {
    return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
  }

  /** Returns a field that is laid out like a model, as (nz, nx) or (nz, ny, nx). */
  public static NdArray on(Grid grid, double[] field) {
    return new NdArray(grid.shape(), field);
  }
}
