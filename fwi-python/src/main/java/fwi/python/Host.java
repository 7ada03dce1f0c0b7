package fwi.python;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import fwi.api.Plugin;
import fwi.runner.cli.Main;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Providers;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;

/** The log and the commands, for a Python process. */
public final class Host {
  /** A line of the log. */
  public record Line(boolean warning, String text) {}

  private Host() {}

  /** Returns a queue that gets the log from now on, so that no thread of ours waits for Python. */
  public static Queue<Line> log() {
    Queue<Line> lines = new ConcurrentLinkedQueue<>();
    if (LoggerFactory.getLogger("fwi") instanceof Logger logger) {
      var appender =
          new AppenderBase<ILoggingEvent>() {
            @Override
            protected void append(ILoggingEvent event) {
              if (event.getLevel().isGreaterOrEqual(Level.INFO)) {
                boolean warning = event.getLevel().isGreaterOrEqual(Level.WARN);
                lines.add(new Line(warning, event.getFormattedMessage()));
              }
            }
          };
      appender.setContext(logger.getLoggerContext());
      appender.start();
      logger.addAppender(appender);
      logger.setAdditive(false);
      logger.setLevel(Level.DEBUG);
    }
    return lines;
  }

  /** Returns whether a misfit that comes with fwi has this name. */
  public static boolean isInstalledMisfit(String name) {
    return Providers.withJars(List.of()).all(Kind.MISFIT).stream()
        .anyMatch(provider -> provider.name().equals(name));
  }

  /** Runs a command that also knows some providers of the program, and returns its exit code. */
  public static int execute(List<Plugin> plugins, Writer out, Writer err, String[] arguments) {
    return Providers.including(
        plugins, () -> Main.execute(new PrintWriter(out), new PrintWriter(err), arguments));
  }
}
