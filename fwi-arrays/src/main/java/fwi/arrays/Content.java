package fwi.arrays;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** The numbers of a file, as lines along its last axis: traces, or a model's rows or columns. */
public interface Content {
  /** Returns the length of each axis, the slowest first. */
  int[] shape();

  /** Returns how a number is stored, in words. */
  String encoding();

  /** Returns the lines with these numbers. Any thread may call it. */
  double[][] read(int[] lines);

  /** Passes on each line with its number, holding few of them at a time. */
  default void forEachLine(ObjIntConsumer<double[]> action) {
    int length = shape()[shape().length - 1];
    int batch = Math.max(1, (1 << 18) / length);
    int count = (int) (NdArray.count(shape()) / length);
    for (int first = 0; first < count; first += batch) {
      double[][] lines = read(IntStream.range(first, Math.min(count, first + batch)).toArray());
      for (int i = 0; i < lines.length; i++) {
        action.accept(lines[i], first + i);
      }
    }
  }

  /** Returns the same array with its axes in the opposite order. */
  default Content reversed(Source source) {
    return shape().length == 1 ? this : new Reversed(source, this);
  }

  /** Returns the same numbers on other axes. Traces with headers are never asked. */
  default Content reshaped(int[] shape) {
    throw new UnsupportedOperationException();
  }

  /** Content that cannot be read piece by piece. */
  record InMemory(NdArray array, String encoding) implements Content {
    @Override
    public int[] shape() {
      return array.shape();
    }

    @Override
    public double[][] read(int[] lines) {
      int length = shape()[shape().length - 1];
      return Arrays.stream(lines)
          .mapToObj(line -> Arrays.copyOfRange(array.values(), line * length, (line + 1) * length))
          .toArray(double[][]::new);
    }

    @Override
    public Content reshaped(int[] shape) {
      return new InMemory(new NdArray(shape, array.values()), encoding);
    }
  }
}
