package fwi.spark;

import java.util.List;
import java.util.stream.LongStream;

/** Cuts the shots into tasks. Spark spends milliseconds on a task, so quick shots share one. */
final class Schedule {
  private static final double TASK_SECONDS = 0.25;

  /** The shots from one, up to but not including another. */
  record Span(int from, int to) {}

  private Schedule() {}

  /**
   * Returns tasks that cover the shots in order.
   *
   * @param slots how many tasks can run at once
   * @param secondsPerShot infinite if it is not known
   */
  static List<Span> tasks(int shots, int slots, double secondsPerShot) {
    // Whole rounds of equal tasks, so that all slots finish together.
    double rounds = Math.max(1, Math.floor(shots * secondsPerShot / (slots * TASK_SECONDS)));
    int tasks = (int) Math.min(shots, rounds * slots);
    return LongStream.range(0, tasks)
        .mapToObj(
            task -> new Span((int) (task * shots / tasks), (int) ((task + 1) * shots / tasks)))
        .toList();
  }
}
