package fwi.runner.run;

import fwi.api.Parameter;
import fwi.engine.Decision;
import fwi.engine.Schedule;
import fwi.engine.Simulator;
import fwi.engine.Snapshot;
import fwi.engine.StagePlan;
import fwi.report.HistoryEntry;
import fwi.report.RunSetup;
import fwi.report.StageEntry;
import fwi.report.Text;
import fwi.settings.Settings;
import fwi.settings.input.Models;
import fwi.settings.plan.ResolvedSettings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Gathers what a report says of a run before it starts. */
final class Description {
  private final Models models;
  private final Simulator simulator;
  private final Schedule schedule;
  private final ResolvedSettings settings;
  private final Settings given;

  @Inject
  Description(
      Models models,
      Simulator simulator,
      Schedule schedule,
      ResolvedSettings settings,
      Settings given) {
    this.given = given;
    this.models = models;
    this.simulator = simulator;
    this.schedule = schedule;
    this.settings = settings;
  }

  /** Returns the shell command that runs the settings in a run's folder. */
  static String command(Path output) {
    return "fwi run " + Text.quoted(output.resolve("run.properties").toString());
  }

  /** Returns a run's history so far, with the errors of the parameters that move. */
  static List<HistoryEntry> history(Optional<Snapshot> progress, List<Parameter> moving) {
    return progress.map(Snapshot::settledHistory).orElse(List.of()).stream()
        .map(
            r ->
                new HistoryEntry(
                    r.stage(),
                    r.iteration(),
                    r.evaluations(),
                    r.misfit(),
                    r.relativeMisfit(),
                    moving.stream().collect(Collectors.toMap(each -> each, r::modelError)),
                    r.seconds()))
        .toList();
  }

  /** Returns the stages so far, each with the settings that differ from those of the one before. */
  List<StageEntry> stages(List<Decision> decisions) {
    List<StageEntry> stages = new ArrayList<>();
    Map<String, String> earlier = Map.of();
    for (Decision decision : decisions) {
      int number = stages.size() + 1;
      Map<String, String> own = new LinkedHashMap<>(decision.choices());
      String prefix = "stage." + number + ".";
      given.all().stream()
          .filter(setting -> setting.key().startsWith(prefix))
          .forEach(setting -> own.put(setting.key().substring(prefix.length()), setting.text()));
      List<String> changes = new ArrayList<>();
      for (var choice : own.entrySet()) {
        if (!choice.getValue().equals(earlier.get(choice.getKey()))) {
          changes.add(choice.getKey() + "=" + choice.getValue());
        }
      }
      earlier.keySet().stream()
          .filter(key -> !own.containsKey(key))
          .forEach(key -> changes.add(key + " unset"));
      stages.add(
          new StageEntry(number, decision.after(), String.join(", ", changes), decision.reason()));
      earlier = own;
    }
    return stages;
  }

  RunSetup of(Path output) {
    return new RunSetup(
        String.valueOf(output.getFileName()),
        schedule.scripted() ? method(schedule.planned()) : "strategy " + schedule.strategy().name(),
        simulator.setup().medium(),
        models.initial(),
        models.truth().orElse(null),
        simulator.shots(),
        simulator.setup().wavelet(),
        simulator.setup().record(),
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
