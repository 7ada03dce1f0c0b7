package fwi.stepping;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The arrays and helper threads of the shots under way, which are kept for the next. */
public final class Workspaces<W> implements AutoCloseable {
  private final Supplier<W> factory;
  private final Deque<W> idle = new ConcurrentLinkedDeque<>();
  private final ExecutorService helpers = Executors.newCachedThreadPool(Workspaces::helper);

  public Workspaces(Supplier<W> factory) {
    this.factory = factory;
  }

  /** Lends a workspace to a job. It holds whatever the last job left in it. */
  public <T> T with(Function<W, T> job) {
    W space = idle.pollFirst();
    if (space == null) {
      space = factory.get();
    }
    try {
      return job.apply(space);
    } finally {
      idle.addFirst(space);
    }
  }

  public Executor helpers() {
    return helpers;
  }

  public Stream<W> idle() {
    return idle.stream();
  }

  @Override
  public void close() {
    helpers.shutdown();
    idle.clear();
  }

  private static Thread helper(Runnable work) {
    Thread thread = new Thread(work, "fwi-wave");
    thread.setDaemon(true);
    return thread;
  }
}
