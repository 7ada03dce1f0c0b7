package fwi.cli;

import fwi.arrays.Format;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Notices;
import fwi.engine.ObservedData;
import fwi.engine.Recording;
import fwi.engine.ShotPool;
import fwi.io.GatherWriter;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.runner.output.OutputFolder;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Survey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Model data in model.true, with any noise, and write them unprocessed.")
final class SimulateCommand extends PrintingCommand {
  private static final int BATCH = 8;

  @Mixin SettingsArguments arguments = new SettingsArguments();

  @Option(names = "--overwrite", description = "Changes nothing: earlier data are always replaced.")
  boolean overwrite;

  @Override
  protected int run(PrintWriter out) {
    Settings settings = arguments.withOutput(arguments.read(), "data");
    Format format = Format.named(Path.of("." + settings.get(Keys.OUTPUT_FORMAT))).orElseThrow();
    String name = "data." + format.extension();
    // The file may name data that this command is about to make.
    Settings needed =
        Survey.isGiven(settings)
            ? settings.with(Setting.of(Keys.DATA_OBSERVED.name(), "none", "simulate"))
            : settings;
    try (Experiment experiment = Experiment.of(needed, Purpose.SIMULATE);
        OutputFolder folder = OutputFolder.lock(settings)) {
      folder.requireNoInputAmong(Set.of(name), settings);
      Survey survey = experiment.get(Survey.class);
      var writer =
          GatherWriter.of(survey.shots(), survey.record().count(), survey.record().interval());
      writer.check(format);
      writer.warnings(format).forEach(experiment.get(Notices.class)::warn);
      Path file = folder.path().resolve(name);
      IntFunction<double[][]> gathers =
          inBatches(
              experiment.get(ObservedData.class).recording(),
              survey.shots().size(),
              experiment.get(ShotPool.class));
      OutputFolder.replace(file, partial -> writer.write(partial, format, gathers));
      out.println("Wrote " + file);
      return 0;
    }
  }

  /** Gives the shots in turn, modelling a few ahead so that all threads work. */
  private static IntFunction<double[][]> inBatches(Recording observed, int shots, ShotPool pool) {
    Deque<double[][]> ready = new ArrayDeque<>();
    return shot -> {
      if (ready.isEmpty()) {
        int count = Math.min(BATCH * pool.concurrentShots(), shots - shot);
        pool.<double[][]>inOrder(count, i -> observed.gather(shot + i).traces(), ready::add);
      }
      return ready.remove();
    };
  }
}
