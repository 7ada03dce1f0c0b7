package fwi.io;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Trace headers, packed without loss. Within a block most fields are constant and the others are
 * scaled integers, so a header of a 3D survey takes some 20 bytes in place of 140.
 */
final class HeaderList extends AbstractList<TraceHeader> implements RandomAccess {
  private static final int BLOCK = 1024;

  private final List<Column[]> blocks = new ArrayList<>();
  private final int size;

  /** Asks for each header once, in order. */
  HeaderList(int size, IntFunction<TraceHeader> headers) {
    this.size = size;
    for (int first = 0; first < size; first += BLOCK) {
      double[][] columns = new double[TraceHeader.FIELDS][Math.min(BLOCK, size - first)];
      for (int i = 0; i < columns[0].length; i++) {
        double[] fields = headers.apply(first + i).fields();
        for (int field = 0; field < fields.length; field++) {
          columns[field][i] = fields[field];
        }
      }
      blocks.add(Arrays.stream(columns).map(Column::of).toArray(Column[]::new));
    }
  }

  /** A field of one block: (least + steps[i]) / divisor, or else values[i], or else least alone. */
  private record Column(double least, double divisor, int[] steps, double[] values) {
    private static final int[] NO_STEPS = {};
    private static final double[] NO_VALUES = {};

    static Column of(double[] values) {
      var range = Arrays.stream(values).summaryStatistics();
      if (range.getMin() == range.getMax()) {
        return new Column(values[0], 1, NO_STEPS, NO_VALUES);
      }
      for (int divisor = 1; divisor <= 10_000; divisor *= 10) {
        Column packed = scaled(values, Math.rint(range.getMin() * divisor), divisor);
        if (IntStream.range(0, values.length).allMatch(i -> packed.at(i) == values[i])) {
          return packed;
        }
      }
      return new Column(0, 1, NO_STEPS, values);
    }

    private static Column scaled(double[] values, double least, double divisor) {
      int[] steps =
          Arrays.stream(values)
              .mapToInt(value -> (int) (Math.rint(value * divisor) - least))
              .toArray();
      return new Column(least, divisor, steps, NO_VALUES);
    }

    double at(int i) {
      return steps.length > 0
          ? (least + steps[i]) / divisor
          : values.length > 0 ? values[i] : least;
    }
  }

  @Override
  public TraceHeader get(int index) {
    Column[] columns = blocks.get(index / BLOCK);
    return TraceHeader.ofFields(field -> columns[field].at(index % BLOCK));
  }

  @Override
  public int size() {
    return size;
  }
}
