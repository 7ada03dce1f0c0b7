package fwi.arrays;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Content with its axes in the opposite order, as Fortran and MATLAB store an array. Its lines are
 * scattered over the file, so all values are loaded when the first is asked for.
 */
public final class Reversed implements Content {
  private final Source source;
  private final Content stored;
  private @Nullable Content loaded;

  public Reversed(Source source, Content stored) {
    this.source = source;
    this.stored = stored;
  }

  @Override
  public int[] shape() {
    return NdArray.reversed(stored.shape());
  }

  @Override
  public String encoding() {
    return stored.encoding() + ", Fortran order";
  }

  @Override
  public Content reversed(Source unused) {
    return stored;
  }

  /** Only axes of length 1 may come or go, since the order of the values must hold. */
  @Override
  public Content reshaped(int[] shape) {
    return new Reversed(source, stored.reshaped(NdArray.reversed(shape)));
  }

  @Override
  public synchronized double[][] read(int[] lines) {
    if (loaded == null) {
      loaded = new InMemory(load(), "");
    }
    return loaded.read(lines);
  }

  private NdArray load() {
    int[] shape = shape();
    double[] values = Limits.allocate(source.name(), (long) NdArray.count(shape));
    int count = values.length / shape[0];
    stored.forEachLine(
        (line, number) -> {
          int target = 0;
          int rest = number;
          for (int length : IntStream.of(shape).skip(1).toArray()) {
            target = target * length + rest % length;
            rest /= length;
          }
          for (int i = 0; i < line.length; i++) {
            values[i * count + target] = line[i];
          }
        });
    return new NdArray(shape, values);
  }
}
