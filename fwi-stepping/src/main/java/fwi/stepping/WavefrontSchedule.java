package fwi.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The order in which strips are advanced, for the cache and for threads.
 *
 * <p>A sweep goes down the grid once and takes several steps on the way, each one strip behind the
 * last, so that a strip is advanced again while it is still in the cache. Each thread takes the
 * same share of every sweep, a band of about equal work, and hands the sweep on to the thread
 * below: so few rows move between cores. Every node sees the same operations in the same order,
 * whatever the number of threads.
 */
public final class WavefrontSchedule {
  /** The work of one thread. */
  public interface Stepper {
    /** Prepares a step, which is at a level from 0 up to the depth in its sweep. */
    void begin(int step, int level);

    void advance(int step, int level, int strip);

    /** Returns the cost of advancing a strip, in any unit. */
    long cost(int step, int strip);
  }

  /** The numbers of strips, of threads, and of steps in a sweep. */
  public record Shape(int strips, int threads, int depth) {}

  /** The most steps in a sweep. */
  public static final int DEPTH = 6;

  /** A band this small stays in a core's cache, and a deeper sweep would keep threads waiting. */
  private static final int CACHED_NODES = 50_000;

  /** Beyond so many the fields come from memory, and the deepest sweep pays. */
  private static final int SHARED_CACHE_NODES = 1_000_000;

  /** Longs between the counters of two sweeps, to keep them on different cache lines. */
  private static final int GAP = 16;

  private static final int SPINS = 4000;

  private final int strips;
  private final int threads;
  private final int depth;

  /** The positions of a sweep's first step, the last of which lie below the grid. */
  private final int fronts;

  /** A ring with, for each sweep under way, its number times {@link #fronts} plus those done. */
  private final AtomicLongArray progress;

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Takes the mean number of nodes in a step. */
  public WavefrontSchedule(int strips, int threads, long nodes) {
    this(new Shape(strips, threads, depth(threads, nodes)));
  }

  private static int depth(int threads, long nodes) {
    if (threads == 1) {
      return nodes < SHARED_CACHE_NODES ? DEPTH / 2 : DEPTH;
    }
    return nodes / threads < CACHED_NODES ? 1 : DEPTH / 2;
  }

  public WavefrontSchedule(Shape shape) {
    strips = shape.strips();
    threads = shape.threads();
    depth = shape.depth();
    fronts = strips + depth - 1;
    progress = new AtomicLongArray(GAP * (fronts + 1));
  }

  /** Takes {@code count} steps from {@code first}, in the direction 1 or -1. Call it once. */
  public void run(
      int first, int count, int direction, Supplier<Stepper> steppers, Executor helpers) {
    List<CompletableFuture<?>> others = new ArrayList<>();
    try {
      for (int thread = 1; thread < threads; thread++) {
        int id = thread;
        others.add(
            CompletableFuture.runAsync(() -> work(id, first, count, direction, steppers), helpers));
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
    work(0, first, count, direction, steppers);
    others.forEach(CompletableFuture::join);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void work(int thread, int first, int count, int direction, Supplier<Stepper> steppers) {
    try {
      Stepper stepper = steppers.get();
      for (int sweep = 0; sweep * depth < count; sweep++) {
        checkAlive();
        int step = first + direction * sweep * depth;
        int levels = Math.min(depth, count - sweep * depth);
        for (int level = 0; level < levels; level++) {
          stepper.begin(step + direction * level, level);
        }
        int from = firstFront(stepper, step, thread);
        int to = firstFront(stepper, step, thread + 1);
        await(sweep, from);
        int cleared = sweep == 0 || threads == 1 ? fronts : 0;
        for (int front = from; front < to; front++) {
          // The sweep before must have finished the strip below this front.
          int needed = Math.min(fronts, front + depth + 1);
          cleared = cleared < needed ? await(sweep - 1, needed) : cleared;
          for (int level = Math.max(0, front - strips + 1);
              level < levels && level <= front;
              level++) {
            stepper.advance(step + direction * level, level, front - level);
          }
          progress.setRelease(slot(sweep), (long) sweep * fronts + front + 1);
        }
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  /** Returns where a thread's share of a sweep starts. */
  private int firstFront(Stepper stepper, int step, int thread) {
    if (thread == 0 || thread == threads) {
      return thread == 0 ? 0 : fronts;
    }
    long total = 0;
    for (int strip = 0; strip < strips; strip++) {
      total += stepper.cost(step, strip);
    }
    int strip = 0;
    // A strip goes to the thread whose share holds its middle.
    for (long above = 0;
        strip < strips && (2 * above + stepper.cost(step, strip)) * threads < 2 * total * thread;
        strip++) {
      above += stepper.cost(step, strip);
    }
    return strip + (depth - 1) / 2;
  }

  private int slot(int sweep) {
    return GAP * (sweep % (fronts + 1));
  }

  /** Waits until a sweep has done some fronts, and returns how many it has. */
  private int await(int sweep, int needed) {
    for (int spins = 0; ; spins = Math.min(SPINS, spins + 1)) {
      long done = Math.max(0, progress.getAcquire(slot(sweep)) - (long) sweep * fronts);
      if (done >= needed) {
        return (int) Math.min(fronts, done);
      }
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        checkAlive();
        LockSupport.parkNanos(20_000);
      }
    }
  }

  private void checkAlive() {
    if (Thread.currentThread().isInterrupted() || failure.get() != null) {
      throw new CancellationException("The shot was interrupted");
    }
  }
}
