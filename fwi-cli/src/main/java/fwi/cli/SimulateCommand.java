package fwi.cli;

import fwi.api.Component;
import fwi.api.Gather;
import fwi.api.Shot;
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
import fwi.settings.input.Inputs;
import fwi.settings.input.Survey;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Model data in model.true, with any noise, and write them unprocessed.")
final class SimulateCommand extends PrintingCommand {
  /** Each thread models so many shots ahead, as far as they fit in so many bytes. */
  private static final int MOST_AHEAD = 8;

  private static final double BYTES_AHEAD = 1 << 26;

  @Mixin SettingsArguments arguments = new SettingsArguments();

  @Option(names = "--overwrite", description = "Changes nothing: earlier data are always replaced.")
  boolean overwrite;

  @Override
  protected int run(PrintWriter out) {
    Settings settings = arguments.withOutput(arguments.read(), "data");
    Format format = Format.named(Path.of("." + settings.get(Keys.OUTPUT_FORMAT))).orElseThrow();
    // The file may name data that this command is about to make.
    Settings needed = settings;
    for (Component component : Survey.isGiven(settings) ? Component.values() : new Component[0]) {
      needed = needed.with(Setting.of(Keys.observed(component).name(), "none", "simulate"));
    }
    try (Experiment experiment = Experiment.of(needed, Purpose.SIMULATE);
        OutputFolder folder = OutputFolder.lock(settings)) {
      Survey survey = experiment.get(Survey.class);
      Map<Component, GatherWriter> writers = new EnumMap<>(Component.class);
      for (Component component : survey.components()) {
        folder.requireNoInputAmong(Set.of(name(component, format)), settings);
        List<Shot> shots =
            survey.shots().stream().map(shot -> shot.select(shot.receiversOf(component))).toList();
        var writer = GatherWriter.of(shots, survey.record().count(), survey.record().interval());
        writer.check(format);
        writer.warnings(format).forEach(experiment.get(Notices.class)::warn);
        writers.put(component, writer);
      }
      Recording data = experiment.get(ObservedData.class).recording();
      // Later components find their shots in the cache, unless the heap is too small for them.
      writers.forEach(
          (component, writer) -> {
            Path file = folder.path().resolve(name(component, format));
            var gathers = inBatches(data, component, survey, experiment.get(ShotPool.class));
            OutputFolder.replace(file, partial -> writer.write(partial, format, gathers));
            out.println("Wrote " + file);
          });
      return 0;
    }
  }

  private static String name(Component component, Format format) {
    return Inputs.fileName("data." + format.extension(), component);
  }

  /** Gives one component of the shots in turn, modelling a few ahead so that all threads work. */
  private static IntFunction<double[][]> inBatches(
      Recording data, Component component, Survey survey, ShotPool pool) {
    Deque<Gather> ready = new ArrayDeque<>();
    return shot -> {
      if (ready.isEmpty()) {
        double bytes = 8.0 * survey.shots().get(shot).receivers().size() * survey.record().count();
        int ahead = (int) Math.min(MOST_AHEAD, Math.ceil(BYTES_AHEAD / bytes));
        int count = Math.min(ahead * pool.concurrentShots(), survey.shots().size() - shot);
        pool.<Gather>inOrder(count, i -> data.gather(shot + i), ready::add);
      }
      Gather gather = ready.remove();
      return gather.select(gather.shot().receiversOf(component)).traces();
    };
  }
}
