package fwi.runner.run;

import fwi.engine.Notices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Copies what an experiment says into its run's log file. */
final class RunLog implements AutoCloseable {
  private final Notices notices;
  private final StringBuilder unwritten = new StringBuilder();
  private final Runnable detach;
  private Optional<Path> file = Optional.empty();

  /** Starts with what was said about the inputs, and listens from now on. */
  RunLog(Notices notices) {
    this.notices = notices;
    notices.follow(this::add);
    // Logback is the host's choice, and may not be there at all.
    boolean logback =
        LoggerFactory.getILoggerFactory()
            .getClass()
            .getName()
            .equals("ch.qos.logback.classic.LoggerContext");
    detach = logback ? LogbackTap.attach(notices) : () -> {};
  }

  /** Appends all so far, and all to come, to a file. */
  synchronized void writeTo(Path path) {
    file = Optional.of(path);
    flush();
  }

  @Override
  public void close() {
    detach.run();
    notices.follow(entry -> {});
  }

  private synchronized void add(Notices.Entry entry) {
    unwritten.append(
        "%s %-5s %s\n"
            .formatted(Instant.now().truncatedTo(ChronoUnit.SECONDS), entry.level(), entry.text()));
    flush();
  }

  private void flush() {
    try {
      if (file.isPresent()) {
        Files.writeString(
            file.get(), unwritten, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        unwritten.setLength(0);
      }
    } catch (IOException e) {
      // The lines wait for the next try. A full disk is reported by the checkpoint that fails.
    }
  }
}
