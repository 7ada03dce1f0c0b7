package fwi.arrays;

import fwi.api.InputException;
import java.nio.file.Path;

/** The sizes beyond which a file is taken to be damaged. docs/formats.md states them. */
public final class Limits {
  public static final int SAMPLES_PER_TRACE = 1 << 24;
  public static final int TRACES = 500_000_000;
  public static final int VALUES_IN_MEMORY = 2_000_000_000;
  public static final int HEADER_BYTES = 1 << 20;
  public static final int TEXT_BYTES = 1 << 30;

  /** A packed file may expand to this size however well it is packed. */
  private static final long FREE_EXPANSION_BYTES = 192L << 20;

  static final int EXPANSION_RATIO = 200;

  private Limits() {}

  static boolean overpacked(long bytes, long packedBytes) {
    return bytes > FREE_EXPANSION_BYTES && bytes > packedBytes * EXPANSION_RATIO;
  }

  /** Refuses to go on unless the heap has room for so many more bytes, with some to spare. */
  public static void requireMemory(Path file, String what, long bytes) {
    requireMemory(file, what, bytes, "");
  }

  public static void requireMemory(Path file, String what, long bytes, String otherRemedy) {
    Runtime runtime = Runtime.getRuntime();
    if (bytes > 0.7 * runtime.maxMemory()) {
      throw new InputException(
          "%s: %s would take %s MiB of memory, and Java may use %s MiB in all. If the file is sound, allow more, as in JAVA_OPTS=-Xmx%sg.%s"
              .formatted(
                  file,
                  what,
                  bytes >> 20,
                  runtime.maxMemory() >> 20,
                  (bytes >> 29) + 1,
                  otherRemedy));
    }
  }

  public static double[] allocate(Path file, long count) {
    if (count > VALUES_IN_MEMORY) {
      throw new InputException(
          "%s holds %s values, and the limit for one array is %s."
              .formatted(file, count, VALUES_IN_MEMORY));
    }
    requireMemory(file, count + " values", count * Double.BYTES);
    return new double[(int) count];
  }
}
