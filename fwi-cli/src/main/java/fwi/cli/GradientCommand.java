package fwi.cli;

import fwi.api.Iterate;
import fwi.api.Model;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Objective;
import fwi.engine.Objectives;
import fwi.engine.Schedule;
import fwi.engine.StagePlan;
import fwi.runner.experiment.DataCheck;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.runner.output.OutputFolder;
import fwi.runner.run.EstimatedWavelets;
import fwi.runner.run.ResultFiles;
import fwi.settings.Keys;
import fwi.settings.Settings;
import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gradient",
    description =
        "Write the first stage's misfit at model.initial, and its derivative by each node's velocity.")
final class GradientCommand extends PrintingCommand {
  @Mixin SettingsArguments arguments = new SettingsArguments();

  @Option(
      names = "--overwrite",
      description = "Also remove what an earlier run wrote in the folder.")
  boolean overwrite;

  @Override
  protected int run(PrintWriter out) {
    Settings settings = arguments.withOutput(arguments.read(), "gradient");
    try (Experiment experiment = Experiment.of(settings, Purpose.INVERT);
        OutputFolder folder = OutputFolder.lock(settings)) {
      boolean holdsRun = OutputFolder.holdsRun(folder.path());
      if (holdsRun && !overwrite) {
        throw settings
            .require(Keys.OUTPUT)
            .error(
                "it holds a run, whose summary.json would be lost. Choose another folder, or add --overwrite");
      } else if (holdsRun) {
        folder.requireRoomForRun(settings, true);
      }
      folder.requireNoInputAmong(Set.of(Work.FILE), settings);
      experiment.get(DataCheck.class).warn();
      experiment.get(Work.class).write(folder, holdsRun, out);
      return 0;
    }
  }

  record Work(Objectives objectives, Schedule schedule, EstimatedWavelets wavelets) {
    static final String FILE = "gradient.npy";

    @Inject
    Work {}

    void write(OutputFolder folder, boolean replacesRun, PrintWriter out) {
      StagePlan stage = schedule.planned().get(0);
      Model model = objectives.space().initial();
      Objective objective = objectives.of(stage);
      long start = System.nanoTime();
      Iterate result = objective.atStart(model.velocity());
      double seconds = (System.nanoTime() - start) / 1e9;
      objective.logTallies();

      if (replacesRun) {
        folder.clear();
      }
      var gradient = NdArray.on(model.grid(), result.gradient());
      String summary =
          ResultFiles.json(new TreeMap<>(Map.of("misfit", result.value(), "seconds", seconds)));
      Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
      files.put(FILE, file -> Npy.writeDoubles(file, gradient));
      files.put(ResultFiles.SUMMARY, file -> Files.writeString(file, summary));
      files.putAll(wavelets.files(stage, model));
      files.forEach((name, content) -> OutputFolder.replace(folder.path().resolve(name), content));
      out.println("Misfit " + result.value());
      out.println("Wrote " + folder.path().resolve(FILE));
    }
  }
}
