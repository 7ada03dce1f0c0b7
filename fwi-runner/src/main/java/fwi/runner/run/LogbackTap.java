package fwi.runner.run;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import fwi.engine.Notices;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Lets a run overhear what its own providers log, and nothing of another run or of the host. */
final class LogbackTap extends UnsynchronizedAppenderBase<ILoggingEvent> {
  private final Notices notices;

  private LogbackTap(Notices notices) {
    this.notices = notices;
  }

  /** Starts to listen, and returns the way to stop. */
  static Runnable attach(Notices notices) {
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    LogbackTap tap = new LogbackTap(notices);
    tap.setContext(root.getLoggerContext());
    tap.start();
    root.addAppender(tap);
    return () -> root.detachAppender(tap);
  }

  @Override
  protected void append(ILoggingEvent event) {
    if (!event.getLoggerName().equals(Notices.class.getName())
        && Notices.current().equals(Optional.of(notices))) {
      notices.overhear(
          new Notices.Entry(
              Level.valueOf(event.getLevel().toString()), event.getFormattedMessage()));
    }
  }
}
