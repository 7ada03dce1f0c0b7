package fwi.arrays;

import fwi.api.Grid;
import java.util.Arrays;
import java.util.function.UnaryOperator;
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

  /** Returns this array with each line along an axis mapped, perhaps to another length. */
  public NdArray mapped(int axis, UnaryOperator<double[]> map) {
    int length = shape[axis];
    int stride = (int) count(Arrays.copyOfRange(shape, axis + 1, shape.length));
    int[] changed = shape.clone();
    changed[axis] = map.apply(new double[length]).length;
    double[] result = new double[values.length / length * changed[axis]];
    for (int outer = 0; outer < values.length / length / stride; outer++) {
      for (int inner = 0; inner < stride; inner++) {
        double[] line = new double[length];
        for (int i = 0; i < length; i++) {
          line[i] = values[(outer * length + i) * stride + inner];
        }
        line = map.apply(line);
        for (int i = 0; i < line.length; i++) {
          result[(outer * line.length + i) * stride + inner] = line[i];
        }
      }
    }
    return new NdArray(changed, result);
  }

  /** Returns a field that is laid out like a model, as (nz, nx) or (nz, ny, nx). */
  public static NdArray on(Grid grid, double[] field) {
    return new NdArray(grid.shape(), field);
  }
}
