package fwi.runner.run;

import fwi.engine.Schedule;
import fwi.engine.Simulator;
import fwi.engine.Snapshot;
import fwi.engine.StagePlan;
import fwi.report.HistoryEntry;
import fwi.report.RunSetup;
import fwi.report.Text;
import fwi.settings.input.Models;
import fwi.settings.plan.ResolvedSettings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Gathers what a report says of a run before it starts. */
final class Description {
  private final Models models;
  private final Simulator simulator;
  private final Schedule schedule;
  private final ResolvedSettings settings;

  @Inject
  Description(Models models, Simulator simulator, Schedule schedule, ResolvedSettings settings) {
    this.models = models;
    this.simulator = simulator;
    this.schedule = schedule;
    this.settings = settings;
  }

  /** Returns the shell command that runs the settings in a run's folder. */
  static String command(Path output) {
    return "fwi run " + Text.quoted(output.resolve("run.properties").toString());
  }

  /** Returns a run's history so far, as reports take it. */
  static List<HistoryEntry> history(Optional<Snapshot> progress) {
    return progress.map(Snapshot::settledHistory).orElse(List.of()).stream()
        .map(
            r ->
                new HistoryEntry(
                    r.stage(),
                    r.iteration(),
                    r.evaluations(),
                    r.misfit(),
                    r.relativeMisfit(),
                    r.modelError(),
                    r.seconds()))
        .toList();
  }

  RunSetup of(Path output) {
    return new RunSetup(
        String.valueOf(output.getFileName()),
        schedule.scripted() ? method(schedule.planned()) : "strategy " + schedule.strategy().name(),
        models.initial(),
        models.truth().orElse(null),
        simulator.shots(),
        simulator.setup().wavelet(),
        schedule.iterations(),
        settings.values(),
        settings.providers().stream()
            .map(p -> new RunSetup.Provider(p.kind().name(), p.name(), p.version(), p.origin()))
            .toList(),
        simulator.describe(),
        command(output) + " " + Text.quoted("output=" + output + "-again"));
  }

  private static String method(List<StagePlan> stages) {
    String method =
        stages.stream()
            .map(stage -> stage.data().misfit().name() + " with " + stage.optimizer().name())
            .distinct()
            .collect(Collectors.joining(", then "));
    return stages.size() == 1 ? method : method + " · " + stages.size() + " stages";
  }
}
