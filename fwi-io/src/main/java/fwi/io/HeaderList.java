package fwi.io;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Trace headers, packed without loss. Within a block most fields are constant and the others are
 * scaled integers, so a header of a 3D survey takes some 15 bytes in place of 140.
 */
final class HeaderList extends AbstractList<TraceHeader> implements RandomAccess {
  private static final int BLOCK = 1024;

  private final List<IntToDoubleFunction[]> blocks = new ArrayList<>();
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
      blocks.add(
          Arrays.stream(columns).map(HeaderList::packed).toArray(IntToDoubleFunction[]::new));
    }
  }

  private static IntToDoubleFunction packed(double[] values) {
    double first = values[0];
    if (Arrays.stream(values).allMatch(value -> value == first)) {
      return i -> first;
    }
    for (int power = 1; power <= 10_000; power *= 10) {
      double divisor = power;
      int[] whole =
          Arrays.stream(values).mapToInt(value -> (int) Math.rint(value * divisor)).toArray();
      int same = 0;
      while (same < values.length && whole[same] / divisor == values[same]) {
        same++;
      }
      if (same == values.length) {
        return narrowed(whole, divisor);
      }
    }
    return i -> values[i];
  }

  private static IntToDoubleFunction narrowed(int[] whole, double divisor) {
    var range = Arrays.stream(whole).summaryStatistics();
    int least = range.getMin();
    if ((long) range.getMax() - least > Character.MAX_VALUE) {
      return i -> whole[i] / divisor;
    }
    char[] above = new char[whole.length];
    for (int i = 0; i < above.length; i++) {
      above[i] = (char) (whole[i] - least);
    }
    return i -> (least + above[i]) / divisor;
  }

  @Override
  public TraceHeader get(int index) {
    IntToDoubleFunction[] columns = blocks.get(index / BLOCK);
    return TraceHeader.ofFields(field -> columns[field].applyAsDouble(index % BLOCK));
  }

  @Override
  public int size() {
    return size;
  }
}
