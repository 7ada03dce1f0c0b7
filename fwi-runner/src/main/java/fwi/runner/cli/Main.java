package fwi.runner.cli;

import java.io.PrintWriter;
import java.util.ServiceLoader;

/** The main class. The commands themselves are in {@code fwi-cli}. */
public final class Main {
  /** What {@code fwi-cli} provides. */
  public interface Shell {
    /** Takes over the process's logging and signals, runs a command, and exits with its code. */
    void launch(String[] args);

    /** Runs a command, and returns its exit code. */
    int execute(PrintWriter out, PrintWriter err, String... args);
  }

  private Main() {}

  /** Runs a command, and exits with its code. */
  public static void main(String[] args) {
    shell().launch(args);
  }

  /** Runs a command, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return shell().execute(out, err, args);
  }

  private static Shell shell() {
    return ServiceLoader.load(Shell.class, Main.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The commands are in fwi:fwi-cli. Add it to the class path."));
  }
}
