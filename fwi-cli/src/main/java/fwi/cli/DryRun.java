package fwi.cli;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.engine.ObservedData;
import fwi.engine.Schedule;
import fwi.engine.ShotEvaluator;
import fwi.engine.Simulator;
import fwi.engine.StagePlan;
import fwi.runner.experiment.DataCheck;
import fwi.runner.output.OutputFolder;
import fwi.runner.run.Existing;
import fwi.runner.run.Resumption;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Bounds;
import fwi.settings.input.Models;
import fwi.settings.plan.RunMemory;
import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a run would do and cost. It models one shot, and changes no file. */
record DryRun(
    Settings settings,
    Models models,
    Medium medium,
    Simulator simulator,
    ObservedData observed,
    Schedule schedule,
    DataCheck dataCheck,
    RunMemory memory,
    Resumption resumption) {
  private static final double WARM_UP_SECONDS = 1.5;

  /** A line search seldom needs a second trial. */
  private static final double EVALUATIONS_PER_ITERATION = 1.1;

  @Inject
  DryRun {}

  void print(Existing existing, PrintWriter out) {
    memory.require();
    dataCheck.warn();
    Setup setup = simulator.setup();
    int shots = simulator.shots().size();
    long traces = simulator.shots().stream().mapToLong(s -> s.receivers().size()).sum();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("output", output(existing));
    facts.put("grid", setup.grid() + ", " + models.frozen().cardinality() + " frozen");
    for (Parameter parameter : medium.parameters()) {
      Range range = medium.bounds(parameter);
      facts.put(
          parameter == Parameter.VP ? "bounds" : "bounds of " + parameter,
          String.format(
              Locale.ROOT,
              "%.0f to %.0f %s%s",
              range.min(),
              range.max(),
              parameter.unit(),
              medium.inverted().contains(parameter) ? "" : ", not inverted"));
    }
    medium
        .topography()
        .map(ground -> ground.points().stream().mapToDouble(Position::z).summaryStatistics())
        .ifPresent(
            z ->
                facts.put("surface", "z = " + text(z.getMin()) + " to " + text(z.getMax()) + " m"));
    facts.put(
        "survey",
        String.format(Locale.ROOT, "%d shots, %d traces of %s", shots, traces, setup.record()));
    String sources = distinct(shot -> shot.sources().stream().map(PointSource::type));
    String components = distinct(shot -> shot.components().stream());
    if (!sources.equals("pressure") || !components.equals("pressure")) {
      facts.put("sources", sources);
      facts.put("components", components);
    }
    Grid grid = setup.grid();
    double highest = setup.wavelet().highestFrequency(0.05);
    double slowest = Bounds.slowest(models.initial());
    facts.put(
        "points per wavelength",
        String.format(
            Locale.ROOT,
            "%.1f at %.1f Hz and %.0f m/s",
            slowest / highest / Math.max(grid.dz(), Math.max(grid.dy(), grid.dx())),
            highest,
            slowest));
    simulator
        .describe()
        .forEach((label, value) -> facts.put(label.toLowerCase(Locale.ROOT), value));
    facts.put(
        "data memory",
        String.format(
            Locale.ROOT,
            "%.0f MiB a copy, in a heap of %d MiB",
            8.0 * traces * setup.record().count() / (1 << 20),
            Runtime.getRuntime().maxMemory() >> 20));
    double total = 0;
    double rounds = Math.ceil((double) shots / setup.concurrentShots());
    for (StagePlan stage : schedule.planned()) {
      double share = stage.batches().map(batches -> (double) batches.size() / shots).orElse(1.0);
      double evaluation = share * rounds * secondsPerShot(stage, shots / 2);
      total += evaluation * (1 + EVALUATIONS_PER_ITERATION * stage.iterations());
      facts.put(
          "stage " + stage.number(),
          String.format(
              Locale.ROOT,
              "%d iterations of %s, %s an evaluation",
              stage.iterations(),
              stage.data().misfit().name(),
              ProgressDisplay.duration(evaluation)));
    }
    facts.put(
        "estimated time",
        String.format(
            Locale.ROOT,
            "%s for the whole run here, %d shots at a time",
            ProgressDisplay.duration(total),
            setup.concurrentShots()));
    facts.forEach((label, value) -> out.printf("%-22s %s%n", label, value));
  }

  private String distinct(Function<Shot, Stream<?>> words) {
    return simulator.shots().stream()
        .flatMap(words)
        .distinct()
        .map(String::valueOf)
        .collect(Collectors.joining(", "));
  }

  private String output(Existing existing) {
    Path path = settings.require(Keys.OUTPUT).path();
    if (!OutputFolder.holdsRun(path)) {
      return path.toString();
    }
    if (existing == Existing.REFUSE) {
      return path + " (it holds a run, so --resume or --overwrite will be needed)";
    }
    try (OutputFolder folder = OutputFolder.lock(settings)) {
      folder.requireRoomForRun(settings, true);
      if (existing == Existing.OVERWRITE) {
        return path + " (the run there would be replaced)";
      }
      return path
          + resumption
              .find(folder.path())
              .snapshot()
              .map(at -> " (would resume after iteration " + at.last().iteration() + ")")
              .orElse(" (would start afresh)");
    }
  }

  /** Returns the best of several tries, because the first ones wait for the compiler. */
  private double secondsPerShot(StagePlan stage, int shot) {
    try (ShotEvaluator evaluator =
        new ShotEvaluator(
            stage.data(), stage.mode(), simulator, models.initial(), observed.clean())) {
      evaluator.prepare(shot);
      double best = Double.POSITIVE_INFINITY;
      double spent = 0;
      for (int tries = 0;
          spent < WARM_UP_SECONDS && tries < (stage.number() == 1 ? 20 : 3);
          tries++) {
        long start = System.nanoTime();
        evaluator.evaluate(evaluator.initial(), shot);
        double seconds = (System.nanoTime() - start) / 1e9;
        best = Math.min(best, seconds);
        spent += seconds;
      }
      return best;
    }
  }
}
