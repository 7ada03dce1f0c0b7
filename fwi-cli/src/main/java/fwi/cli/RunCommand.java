package fwi.cli;

import fwi.cli.support.PrintingCommand;
import fwi.engine.HistoryRow;
import fwi.engine.Snapshot;
import fwi.report.Page;
import fwi.runner.experiment.Experiment;
import fwi.runner.run.Existing;
import fwi.runner.run.Outcome;
import fwi.runner.run.Run;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Invert: write the model, the history, checkpoints and a report.")
final class RunCommand extends PrintingCommand {
  @Mixin SettingsArguments arguments = new SettingsArguments();
  @Mixin ExistingRun existing = new ExistingRun();

  @Option(
      names = "--dry-run",
      description = "Check everything, estimate the time from one shot, and write nothing.")
  boolean dryRun;

  @Override
  protected int run(PrintWriter out) {
    Settings given = arguments.read();
    Settings settings = arguments.withOutput(given, given.ofStage(1).get(Keys.MISFIT));
    Existing choice = existing.choice();
    try (Experiment experiment = Experiment.of(settings, choice.purpose())) {
      if (dryRun) {
        experiment.get(DryRun.class).print(choice, out);
        return 0;
      }
      Outcome outcome =
          experiment.get(Run.class).invert(choice, List.of(experiment.get(ProgressDisplay.class)));
      Snapshot progress = outcome.progress().orElseThrow();
      HistoryRow last = progress.last();
      out.printf(
          Locale.ROOT,
          "%d iterations in %s: %s.%n",
          last.iteration(),
          ProgressDisplay.duration(progress.cost().seconds()),
          outcome.reason());
      out.printf(
          Locale.ROOT,
          "Misfit %.6e, which is %.3g of its stage's start.%n",
          progress.current().value(),
          progress.relativeMisfit());
      String errors = ProgressDisplay.errors(last, "%.4f");
      if (!errors.isEmpty()) {
        out.println("Model error " + errors + ", where 1 is no better than the start.");
      }
      printWhere(settings, out);
      return 0;
    }
  }

  static void printWhere(Settings settings, PrintWriter out) {
    Path folder = settings.require(Keys.OUTPUT).path();
    out.println("Results are in " + folder);
    if (settings.get(Keys.REPORT)) {
      out.println("Open " + folder.resolve(Page.FILE));
    }
  }
}
