package fwi.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** An array that lies between two bytes of a file without gaps, with its last axis fastest. */
public record Block(
    Source source, long start, long end, SampleType type, ByteOrder order, int[] shape)
    implements Content {
  private static final int CHUNK = 1 << 14;

  /** Checks that the file holds exactly what its header says. */
  public Block {
    double claimed = type.bytes * NdArray.count(shape);
    long present = start < 0 ? 0 : Math.max(0, Math.min(end, source.size()) - start);
    if (claimed == 0) {
      throw source.fault("is empty: its shape is " + NdArray.text(shape) + ".");
    }
    if (claimed != (double) present) {
      throw source.fault(
          "%s: %s values of %s bytes take %s bytes, and it holds %s."
              .formatted(
                  claimed > (double) present
                      ? "is truncated, or its header is wrong"
                      : "is longer than its header says",
                  NdArray.text(shape),
                  type.bytes,
                  claimed < 1e18 ? Long.toString((long) claimed) : Double.toString(claimed),
                  present));
    }
  }

  @Override
  public String encoding() {
    return type.describe(order);
  }

  @Override
  public double[][] read(int[] lines) {
    int length = shape[shape.length - 1];
    try (Source.Cursor cursor = source.cursor()) {
      return Arrays.stream(lines)
          .mapToObj(line -> run(cursor, (long) line * length, length))
          .toArray(double[][]::new);
    }
  }

  @Override
  public Content reshaped(int[] other) {
    return new Block(source, start, end, type, order, other);
  }

  /** Returns a run of values, in the order of the file. */
  private double[] run(Source.Cursor cursor, long first, long count) {
    double[] values = Limits.allocate(source.name(), count);
    for (int done = 0; done < values.length; done += CHUNK) {
      int length = Math.min(CHUNK, values.length - done);
      ByteBuffer bytes =
          cursor.read(start + (first + done) * type.bytes, length * type.bytes).order(order);
      for (int i = 0; i < length; i++) {
        values[done + i] = type.get(bytes, i * type.bytes);
      }
    }
    return values;
  }
}
