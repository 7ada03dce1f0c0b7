package fwi.cli;

import fwi.api.InputException;
import fwi.cli.files.ConvertCommand;
import fwi.cli.files.InfoCommand;
import fwi.cli.support.Subcommand;
import fwi.engine.Failure;
import fwi.runner.cli.Main;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line. */
@Command(
    name = "fwi",
    description = "Seismic full-waveform inversion.",
    versionProvider = Commands.Version.class,
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    footer = {"", "Exit codes: 0 done, 1 the run or a check failed, 2 bad input."},
    subcommands = {
      RunCommand.class,
      SimulateCommand.class,
      GradientCommand.class,
      CompareCommand.class,
      BenchmarkCommand.class,
      LandscapeCommand.class,
      InfoCommand.class,
      ConvertCommand.class,
      MisfitCommand.class,
      ModelsCommand.class,
      PluginsCommand.class,
      SettingsCommand.class,
    })
public final class Commands implements Main.Shell {
  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Log more, and show stack traces.")
  boolean verbose;

  /** Called by the service loader. */
  public Commands() {}

  @Override
  public void launch(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Guice's generated classes need sun.misc.Unsafe, about which newer Javas warn.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    Terminal.setUpLogging(Arrays.stream(args).anyMatch(arg -> arg.matches("-v|--verbose")));
    VectorModule.load();
    Signals signals = Signals.interruptThisThread();
    int code =
        execute(
            new PrintWriter(Terminal.writer(System.out), true),
            new PrintWriter(Terminal.writer(System.err), true),
            args);
    signals.exit(code);
  }

  @Override
  public int execute(PrintWriter out, PrintWriter err, String... args) {
    Commands main = new Commands();
    CommandLine line = new CommandLine(main);
    ServiceLoader.load(Subcommand.class, Commands.class.getClassLoader())
        .forEach(line::addSubcommand);
    line.setOut(out).setErr(err).setExpandAtFiles(false);
    line.setExecutionExceptionHandler((fault, command, parsed) -> main.report(fault, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError | LinkageError | ServiceConfigurationError e) {
      return main.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private int report(Throwable fault, PrintWriter err) {
    if (fault instanceof CancellationException) {
      err.println("Stopped.");
    } else if (fault instanceof InputException || fault instanceof Failure) {
      err.println("Error: " + fault.getMessage());
    } else if (fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError) {
      err.printf(
          "Error: out of memory, with a heap of %d MiB. Raise it, as in JAVA_OPTS=-Xmx8g, or lower threads or propagator.memory.%n",
          Runtime.getRuntime().maxMemory() >> 20);
    } else {
      err.println("Error: " + fault + (verbose ? "" : " (--verbose shows where)"));
    }
    if (verbose) {
      fault.printStackTrace(err);
    }
    return fault instanceof InputException ? 2 : 1;
  }

  /** Reads the version from the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      var module = Commands.class.getModule().getDescriptor();
      String version =
          module != null
              ? module.rawVersion().orElse("")
              : Commands.class.getPackage().getImplementationVersion();
      return new String[] {"fwi " + version + " on Java " + Runtime.version()};
    }
  }
}
