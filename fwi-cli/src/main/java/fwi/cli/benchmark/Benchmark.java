package fwi.cli.benchmark;

import fwi.api.InputException;
import fwi.cli.compare.Comparison;
import fwi.cli.compare.Entry;
import fwi.cli.compare.Variant;
import fwi.cli.landscape.Landscape;
import fwi.engine.Failure;
import fwi.engine.Schedule;
import fwi.report.Page;
import fwi.report.Status;
import fwi.report.Tables;
import fwi.report.Text;
import fwi.runner.output.OutputFolder;
import fwi.runner.run.Existing;
import fwi.runner.run.RunListener;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Compares the contestants on every member of some cases, and keeps the scorecard up to date. */
public final class Benchmark {
  private static final Logger LOG = LoggerFactory.getLogger(Benchmark.class);
  private static final String TABLE = "scorecard.csv";

  /** A member of a case, and the comparison of those contestants that can start on it. */
  private record Round(Case trial, int seed, Optional<Comparison> comparison, List<Score> unfit) {}

  private final Request request;
  private final Existing existing;
  private final String command;
  private final List<Round> rounds = new ArrayList<>();
  private final List<Score> scores = new ArrayList<>();
  private final Map<String, Double> basins = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final ScorecardPage body = new ScorecardPage();

  /**
   * Checks every run, and that its folder can take it.
   *
   * @param arguments each as key=value
   * @param quick whether to take one member of each case, unless model.seed says otherwise
   * @param command the shell command that repeats the benchmark
   */
  public Benchmark(List<String> arguments, boolean quick, Existing existing, String command) {
    this.request = Request.of(arguments, quick);
    this.existing = existing;
    this.command = command;
    Path path = output().require(Keys.OUTPUT).path();
    boolean own = Files.exists(path.resolve(TABLE));
    if (own && existing == Existing.REFUSE) {
      throw new InputException(
          path
              + " already holds a benchmark. Add --resume to continue or extend it, or --overwrite to replace it, or set output to another folder.");
    } else if (!own && existing != Existing.OVERWRITE && Files.exists(path.resolve(Page.FILE))) {
      throw new InputException(
          path
              + " holds another report, which would be lost. Set output to another folder, or add --overwrite to replace it.");
    }
    // Seed by seed, so that a benchmark that is cut short has seen every case.
    for (int seed : request.seeds()) {
      request.cases().forEach(trial -> rounds.add(round(trial, seed)));
    }
    if (!request.changedKeys().isEmpty()) {
      String changed =
          "The cases are changed by "
              + String.join(", ", request.changedKeys())
              + ", so these scores cannot be compared with published ones.";
      LOG.warn(changed);
      warnings.add(changed);
    }
  }

  /** Returns the settings that name the folder. */
  public Settings output() {
    return request.output();
  }

  /**
   * Makes the runs.
   *
   * @param display makes a listener for each run
   * @return whether every run finished
   */
  public boolean run(Function<Schedule, RunListener> display) {
    try (OutputFolder folder = OutputFolder.lock(output())) {
      if (existing == Existing.OVERWRITE) {
        folder.clear();
      }
      try {
        for (int i = 0; i < rounds.size(); i++) {
          write(folder, Status.RUNNING);
          Round round = rounds.get(i);
          LOG.info(
              "Round {} of {}: {}, seed {}", i + 1, rounds.size(), round.trial(), round.seed());
          play(round, display);
        }
      } catch (RuntimeException e) {
        boolean interrupted = Thread.interrupted() || e instanceof CancellationException;
        write(folder, interrupted ? Status.INTERRUPTED : Status.FAILED);
        throw e;
      }
      long finished = scores.stream().filter(score -> score.status() == Status.FINISHED).count();
      write(folder, finished > 0 ? Status.FINISHED : Status.FAILED);
      return finished == scores.size();
    }
  }

  /** Returns the scorecard as text. */
  public String summary() {
    Scorecard card = new Scorecard(scores, basins);
    String line = System.lineSeparator();
    return Tables.aligned(card.byCase(Score::error))
        + line
        + Tables.aligned(card.ranking())
        + line
        + card.verdict();
  }

  private Round round(Case trial, int seed) {
    Setting output = output().require(Keys.OUTPUT);
    Setting own = output.withValue(output.path().resolve(folder(trial, seed)).toString());
    // Hundreds of reports would take longer than their runs, so those are made only if asked for.
    Settings shared = output().with(own).withDefault(Keys.REPORT, false);
    Function<List<Variant>, Comparison> compare =
        some -> new Comparison(shared, some, existing, command);
    List<Variant> entered = new ArrayList<>();
    for (Variant contestant : request.contestants()) {
      Settings settings =
          trial.entered(contestant.settings(), seed).withDefault(Keys.REPORT, false);
      entered.add(new Variant(settings, contestant.choices()));
    }
    try {
      return new Round(trial, seed, Optional.of(compare.apply(entered)), List.of());
    } catch (InputException e) {
      throw new InputException("In the case " + trial + ": " + e.getMessage(), e);
    } catch (Failure someone) {
      // A provider threw while it was being set up. The others go on without it.
      List<Score> unfit = new ArrayList<>();
      for (Variant contestant : List.copyOf(entered)) {
        try {
          var unused = compare.apply(List.of(contestant));
        } catch (Failure e) {
          entered.remove(contestant);
          unfit.add(
              Score.ofFailure(contestant.label(), trial, seed, String.valueOf(e.getMessage())));
        }
      }
      return new Round(
          trial, seed, Optional.of(entered).filter(rest -> !rest.isEmpty()).map(compare), unfit);
    }
  }

  private void play(Round round, Function<Schedule, RunListener> display) {
    round.comparison().ifPresent(comparison -> comparison.run(display));
    List<Entry> entries = round.comparison().map(Comparison::entries).orElse(List.of());
    for (Entry entry : entries) {
      scores.add(Score.of(entry, round.trial(), round.seed(), folder(round.trial(), round.seed())));
      basins.computeIfAbsent(entry.name(), name -> basin(entry));
    }
    scores.addAll(round.unfit());
    // The standard grids are coarse on purpose, which is no news to a user.
    boolean changed = !request.changedKeys().isEmpty();
    round
        .comparison()
        .ifPresent(
            comparison ->
                comparison
                    .warnings(changed)
                    .forEach(text -> warnings.add(round.trial() + ": " + text)));
    body.show(round.trial(), round.seed(), entries);
  }

  /** Returns the basin of the first misfit, unless a strategy is left to choose one. */
  private static double basin(Entry entry) {
    Settings first = entry.settings().ofStage(1);
    boolean chosen = first.setting(Keys.MISFIT).isPresent() || first.isScripted();
    return chosen ? Landscape.basinWidth(first) : Double.NaN;
  }

  private static String folder(Case trial, int seed) {
    return trial + "-" + seed;
  }

  private void write(OutputFolder folder, Status status) {
    Scorecard card = new Scorecard(scores, basins);
    folder.write(TABLE, file -> Tables.writeCsv(file, card.csv()));
    folder.write("runs.csv", file -> Tables.writeCsv(file, card.runsCsv()));
    if (!output().get(Keys.REPORT)) {
      return;
    }
    String seeds = request.seeds().stream().map(String::valueOf).collect(Collectors.joining(", "));
    String scope =
        "Benchmark version %s: %s, with model.seed = %s"
            .formatted(Case.VERSION, Text.count(request.cases().size(), "case"), seeds);
    Page page = new Page("Scorecard", scope, status);
    page.verdict(
        switch (status) {
          case RUNNING -> "Some rounds are still to come. Reload this page for more.";
          case INTERRUPTED -> "Interrupted. To go on, give the command again with --resume.";
          case FINISHED, FAILED -> card.verdict();
        });
    page.warnings(List.copyOf(warnings));
    try {
      if (!scores.isEmpty()) {
        body.addTo(page, card);
      }
      page.section("To repeat this benchmark").command(command);
      page.paragraph(
          "For the full report of one run, give the run.properties in its folder to fwi run, with report=true and an output of its own.");
      folder.write(Page.FILE, page::write);
      if (status != Status.RUNNING) {
        page.writeFigures(folder::file, false);
      }
    } catch (RuntimeException e) {
      LOG.warn("The report in {} may be incomplete: {}", folder.path(), e.toString());
    }
  }
}
