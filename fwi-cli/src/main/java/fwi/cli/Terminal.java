package fwi.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import fwi.engine.Notices;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Standard error, which the log shares with a progress bar. */
final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private Terminal() {}

  /** Java cannot ask this of standard error, so the launcher tells. */
  static boolean isInteractive() {
    return Boolean.getBoolean("fwi.terminal");
  }

  static Writer writer(OutputStream stream) {
    return new OutputStreamWriter(stream, Charset.defaultCharset());
  }

  /** Replaces the last line, which has no line end. */
  static void redraw(String line) {
    System.err.print(ERASE_LINE + line);
    System.err.flush();
  }

  /** Runs a check without the notes that the work itself will give again. */
  static <T> T withoutNotes(Supplier<T> check) {
    if (!(LoggerFactory.getLogger(Notices.class) instanceof Logger logger)) {
      return check.get();
    }
    logger.setLevel(Level.OFF);
    try {
      return check.get();
    } finally {
      logger.setLevel(null);
    }
  }

  static void setUpLogging(boolean verbose) {
    if (!(LoggerFactory.getILoggerFactory() instanceof LoggerContext context)) {
      return;
    }
    context.reset();
    var console =
        new AppenderBase<ILoggingEvent>() {
          @Override
          protected void append(ILoggingEvent event) {
            if (verbose || event.getLevel().isGreaterOrEqual(Level.INFO)) {
              String label = event.getLevel().isGreaterOrEqual(Level.WARN) ? "Warning: " : "";
              System.err.println(
                  (isInteractive() ? ERASE_LINE : "") + label + event.getFormattedMessage());
            }
          }
        };
    console.setContext(context);
    console.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
    context.getLogger("fwi").setLevel(Level.DEBUG);
    context.getLogger("io.jhdf").setLevel(Level.OFF);
  }
}
