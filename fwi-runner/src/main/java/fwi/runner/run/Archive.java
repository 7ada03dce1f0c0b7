package fwi.runner.run;

import fwi.api.Model;
import fwi.engine.Snapshot;
import fwi.runner.checkpoint.Checkpoints;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;

/**
 * Puts a run's progress on the disk: the checkpoint first, and then the results that it vouches
 * for. With a thread to spare it does so beside the next iteration, and is never more than one
 * behind.
 */
final class Archive {
  private final Checkpoints checkpoints;
  private final ResultFiles results;
  private final boolean beside;
  private final Executor writer;
  private CompletableFuture<?> writing = CompletableFuture.completedFuture(null);
  private volatile Optional<Snapshot> stored;

  Archive(Checkpoints checkpoints, ResultFiles results, Optional<Snapshot> resumed, int threads) {
    this.checkpoints = checkpoints;
    this.results = results;
    stored = resumed;
    beside = threads > 1;
    writer = beside ? work -> new Thread(work, "fwi-archive").start() : Runnable::run;
    results.start(resumed);
  }

  /** Starts to store some progress. A write that fails is thrown here, or by the next call. */
  void store(Snapshot progress) {
    await();
    Runnable checkpoint = checkpoints.prepare(progress, beside);
    writing =
        CompletableFuture.runAsync(
            () -> {
              checkpoint.run();
              Snapshot shown = progress.withoutOptimizer();
              stored = Optional.of(shown);
              results.update(shown);
            },
            writer);
    if (writing.isDone()) {
      await();
    }
  }

  /** Stores the model that a strategy made for a stage to start from. */
  void keepStart(int stage, Model start) {
    results.keepStart(stage, start);
  }

  /** Waits for the write under way, even when interrupted, and throws its failure once. */
  void await() {
    try {
      writing.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      writing = CompletableFuture.completedFuture(null);
    }
  }

  /** Waits for the last write, and frees what only a further one would need. */
  void finish() {
    await();
    checkpoints.release();
  }

  /** Returns the progress from which the run would resume. */
  Optional<Snapshot> stored() {
    return stored;
  }

  /** Writes the summary, once nothing is under way. */
  void end(Outcome outcome) {
    results.end(outcome);
  }
}
