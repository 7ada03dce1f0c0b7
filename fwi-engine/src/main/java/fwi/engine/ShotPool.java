package fwi.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Runs shots on a few threads and hands on the results in shot order, so that sums repeat. */
public final class ShotPool implements AutoCloseable {
  private final int threads;
  private final int concurrentShots;
  private final int threadsPerShot;
  private final ExecutorService workers;
  private final Notices notices;

  /** Shares threads among shots; a shot gets several only when there are few shots. */
  public ShotPool(int threads, int shots, Notices notices) {
    this.notices = notices;
    this.threads = threads;
    concurrentShots = Math.min(threads, shots);
    threadsPerShot = threads / concurrentShots;
    workers =
        Executors.newFixedThreadPool(
            concurrentShots,
            task -> {
              Thread thread = new Thread(task, "fwi-shot");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Returns how many threads the run may use in all. */
  public int threads() {
    return threads;
  }

  /** Returns how many shots run at once. */
  public int concurrentShots() {
    return concurrentShots;
  }

  /** Returns how many threads each shot may use. */
  public int threadsPerShot() {
    return threadsPerShot;
  }

  /** Works on shots 0 to count - 1. Few results wait at a time, however many shots there are. */
  public <R> void inOrder(int count, IntFunction<R> work, Consumer<R> sink) {
    Deque<Future<R>> pending = new ArrayDeque<>();
    try {
      int next = 0;
      while (next < count || !pending.isEmpty()) {
        while (next < count && pending.size() < 2 * concurrentShots) {
          int shot = next++;
          pending.add(workers.submit(() -> notices.during(() -> work.apply(shot))));
        }
        sink.accept(pending.getFirst().get());
        pending.pop().cancel(false);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pending.forEach(future -> future.cancel(true));
    }
  }

  /** Returns the results for some shots, in their order. */
  public <R> List<R> map(List<Integer> shots, IntFunction<R> work) {
    List<R> results = new ArrayList<>();
    inOrder(shots.size(), i -> work.apply(shots.get(i)), results::add);
    return results;
  }

  /** Interrupts the shots that still run, and gives them a moment to end. */
  @Override
  public void close() {
    workers.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      workers.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
