package fwi.cli.support;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints its results to the command line's standard output. */
public abstract class PrintingCommand implements Subcommand {
  @Spec private @Nullable CommandSpec spec;

  /** Made by picocli. */
  protected PrintingCommand() {}

  /** Does the work, and returns the exit code. Bad input is thrown as an InputException. */
  protected abstract int run(PrintWriter out);

  @Override
  public final Integer call() {
    return run(Objects.requireNonNull(spec).commandLine().getOut());
  }
}
