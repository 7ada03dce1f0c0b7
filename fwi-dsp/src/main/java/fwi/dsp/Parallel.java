package fwi.dsp;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Shares a loop among threads. The tasks must be independent, so the result is that of one thread.
 */
public final class Parallel {
  private Parallel() {}

  /** Runs tasks 0 to count - 1 on up to so many threads, the caller's included. */
  public static void run(int threads, int count, IntConsumer task) {
    int parts = Math.max(1, Math.min(threads, count));
    IntStream all = IntStream.range(0, parts);
    (parts > 1 ? all.parallel() : all)
        .forEach(
            part ->
                IntStream.range(
                        (int) ((long) count * part / parts), (int) (count * (part + 1L) / parts))
                    .forEach(task));
  }
}
