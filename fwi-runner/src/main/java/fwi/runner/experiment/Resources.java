package fwi.runner.experiment;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** What an experiment has opened, to be closed in the reverse order however it ends. */
final class Resources implements AutoCloseable {
  private final Deque<Runnable> closers = new ArrayDeque<>();

  <T> T own(T resource, Consumer<T> close) {
    closers.push(() -> close.accept(resource));
    return resource;
  }

  /** Closes all, even after one has failed. */
  @Override
  public void close() {
    if (!closers.isEmpty()) {
      try {
        closers.pop().run();
      } finally {
        close();
      }
    }
  }
}
