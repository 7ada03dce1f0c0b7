package fwi.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ConfiguratorRank;
import ch.qos.logback.classic.util.DefaultJoranConfigurator;
import ch.qos.logback.core.spi.ContextAwareBase;

/**
 * For a program that puts the archive's whole lib folder on its class path, and so gets Logback
 * unasked. Unconfigured, Logback would print all that fwi says on that program's standard output.
 */
@ConfiguratorRank(ConfiguratorRank.FALLBACK)
public final class HostLogging extends ContextAwareBase implements Configurator {
  /** Called by the service loader. */
  public HostLogging() {}

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    Configurator hostsOwn = new DefaultJoranConfigurator();
    hostsOwn.setContext(context);
    ExecutionStatus status = hostsOwn.configure(context);
    if (status != ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY) {
      // Warnings still reach the run's own log, and its result.
      context.getLogger("fwi").setLevel(Level.WARN);
      context.getLogger("fwi").setAdditive(false);
      context.getLogger("io.jhdf").setLevel(Level.OFF);
    }
    return status;
  }
}
