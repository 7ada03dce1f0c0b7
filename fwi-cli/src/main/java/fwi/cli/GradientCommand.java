package fwi.cli;

import fwi.api.Iterate;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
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
import fwi.settings.input.Inputs;
import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gradient",
    description =
        "Write the first stage's misfit at model.initial, and its derivative by each inverted parameter.")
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
      Work work = experiment.get(Work.class);
      folder.requireNoInputAmong(work.names().keySet(), settings);
      experiment.get(DataCheck.class).warn();
      work.write(folder, holdsRun, out);
      return 0;
    }
  }

  record Work(Objectives objectives, Schedule schedule, EstimatedWavelets wavelets) {
    @Inject
    Work {}

    /** Returns the inverted parameters by the names of their gradients' files. */
    Map<String, Parameter> names() {
      Map<String, Parameter> names = new LinkedHashMap<>();
      for (Parameter parameter : objectives.space().medium().inverted()) {
        names.put(Inputs.fileName("gradient.npy", parameter), parameter);
      }
      return names;
    }

    void write(OutputFolder folder, boolean replacesRun, PrintWriter out) {
      StagePlan stage = schedule.planned().get(0);
      ModelSpace space = objectives.space();
      Model model = space.initial();
      Objective objective = objectives.of(stage);
      long start = System.nanoTime();
      Iterate result = objective.atStart(space.pack(model::get));
      double seconds = (System.nanoTime() - start) / 1e9;
      objective.logTallies();

      if (replacesRun) {
        folder.clear();
      }
      String summary =
          ResultFiles.json(new TreeMap<>(Map.of("misfit", result.value(), "seconds", seconds)));
      Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
      names()
          .forEach(
              (name, parameter) -> {
                var field = NdArray.on(model.grid(), space.part(result.gradient(), parameter));
                files.put(name, file -> Npy.writeDoubles(file, field));
              });
      files.put(ResultFiles.SUMMARY, file -> Files.writeString(file, summary));
      files.putAll(wavelets.files(stage, model));
      files.forEach((name, content) -> OutputFolder.replace(folder.path().resolve(name), content));
      out.println("Misfit " + result.value());
      names().keySet().forEach(name -> out.println("Wrote " + folder.path().resolve(name)));
    }
  }
}
