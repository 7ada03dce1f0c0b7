package fwi.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an interrupt, and gives the command a moment to write results. */
final class Signals {
  private static final int GRACE_SECONDS = 5;

  private final CountDownLatch finished = new CountDownLatch(1);

  private Signals() {}

  static Signals interruptThisThread() {
    Signals signals = new Signals();
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> signals.stop(command), "fwi-stop"));
    return signals;
  }

  /** After a signal this never returns, and the signal's exit code stands. */
  void exit(int code) {
    finished.countDown();
    System.exit(code);
  }

  private void stop(Thread command) {
    if (finished.getCount() == 0) {
      return;
    }
    command.interrupt();
    try {
      if (!finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("Stopped. To go on with a run, repeat its command with --resume.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
