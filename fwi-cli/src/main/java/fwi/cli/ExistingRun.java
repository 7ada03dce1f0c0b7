package fwi.cli;

import fwi.api.InputException;
import fwi.runner.run.Existing;
import picocli.CommandLine.Option;

/** The flags {@code --resume} and {@code --overwrite}, as a picocli mixin. */
public final class ExistingRun {
  @Option(
      names = "--resume",
      description = "Continue from the last checkpoint, or start afresh if there is none.")
  boolean resume;

  @Option(names = "--overwrite", description = "Remove what an earlier run wrote in the folder.")
  boolean overwrite;

  /** Made by picocli. */
  public ExistingRun() {}

  /** Returns what the user asked for. */
  public Existing choice() {
    if (resume && overwrite) {
      throw new InputException("Give --resume or --overwrite, not both.");
    }
    return resume ? Existing.RESUME : overwrite ? Existing.OVERWRITE : Existing.REFUSE;
  }
}
