package fwi.spark;

import java.util.function.BiConsumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings what Spark and the providers log into the run's log. */
final class Logs {
  private static final Logger LOG = LoggerFactory.getLogger(Logs.class);
  private static final String APPENDER = "fwi";

  /** Log4j holds its context weakly, and a collection would drop our changes with it. */
  private static @Nullable LoggerContext adopted;

  private Logs() {}

  /** Drops Spark's chatter. Its warnings go to the log file, and to a verbose terminal. */
  static synchronized void adoptSpark() {
    if (adopted == null
        && LogManager.getContext(SparkConf.class.getClassLoader(), false)
            instanceof LoggerContext context) {
      adopted = context;
      // Under spark-submit, a starting application loads Spark's own profile once more.
      context.addPropertyChangeListener(change -> redirect(context));
      redirect(context);
    }
  }

  private static void redirect(LoggerContext context) {
    LoggerConfig root = context.getConfiguration().getRootLogger();
    if (root.getAppenders().containsKey(APPENDER)) {
      return;
    }
    var appender =
        new AbstractAppender(APPENDER, null, null, true, Property.EMPTY_ARRAY) {
          @Override
          public void append(LogEvent event) {
            if (Cluster.isJavaEnding()) {
              return;
            }
            String cause = event.getThrown() == null ? "" : " (" + event.getThrown() + ")";
            LOG.debug("Spark: {}{}", event.getMessage().getFormattedMessage(), cause);
          }
        };
    appender.start();
    root.getAppenders().keySet().forEach(root::removeAppender);
    root.addAppender(appender, org.apache.logging.log4j.Level.WARN, null);
    root.setLevel(org.apache.logging.log4j.Level.WARN);
    context.updateLoggers();
  }

  /** Spark loads this jar too late for System.Logger to find our back end, so it uses Java's. */
  static void adoptProviders() {
    java.util.logging.LogManager.getLogManager().reset();
    followProviders((warning, text) -> (warning ? LOG.atWarn() : LOG.atInfo()).log("{}", text));
  }

  /** Hands on the messages of Java's own logging, each with whether it is a warning. */
  static void followProviders(BiConsumer<Boolean, String> sink) {
    java.util.logging.Logger.getLogger("")
        .addHandler(
            new Handler() {
              @Override
              public void publish(LogRecord entry) {
                sink.accept(
                    entry.getLevel().intValue() >= Level.WARNING.intValue(),
                    new SimpleFormatter().formatMessage(entry));
              }

              @Override
              public void flush() {}

              @Override
              public void close() {}
            });
  }
}
