package fwi.cli.compare;

import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.cli.compare.Plan.Job;
import fwi.engine.DataTerm;
import fwi.engine.Failure;
import fwi.engine.Notices;
import fwi.engine.Schedule;
import fwi.engine.Snapshot;
import fwi.engine.StagePlan;
import fwi.report.Page;
import fwi.report.Sections;
import fwi.report.Status;
import fwi.report.Tables;
import fwi.report.Text;
import fwi.runner.checkpoint.Origin;
import fwi.runner.experiment.Experiment;
import fwi.runner.output.OutputFolder;
import fwi.runner.run.Existing;
import fwi.runner.run.Fits;
import fwi.runner.run.Outcome;
import fwi.runner.run.Resumption;
import fwi.runner.run.Run;
import fwi.runner.run.RunListener;
import fwi.runner.run.WarmUp;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Models;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs each combination of some alternatives in a folder of its own, and ranks the results. */
public final class Comparison {
  private static final Logger LOG = LoggerFactory.getLogger(Comparison.class);
  private static final String TABLE = "comparison.csv";

  private final Settings settings;
  private final Existing existing;
  private final String command;
  private final Plan plan;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** The warnings about the inputs, which need no run's name. */
  private final Set<String> common = new HashSet<>();

  /**
   * Checks every combination, and that its folder can take it.
   *
   * @param command the shell command that repeats the comparison
   */
  public Comparison(Settings settings, Existing existing, String command) {
    this(settings, alternatives(settings), existing, command);
  }

  /** Checks a comparison of these variants, in the folder that the settings name. */
  public Comparison(Settings settings, List<Variant> variants, Existing existing, String command) {
    this.settings = settings;
    this.existing = existing;
    this.command = command;
    this.plan = new Plan(settings.require(Keys.OUTPUT), variants, existing.purpose());
    Path path = settings.require(Keys.OUTPUT).path();
    if (existing != Existing.OVERWRITE && OutputFolder.holdsRun(path)) {
      throw new InputException(
          path
              + " holds a single run, whose report would be lost. Set output to another folder, or add --overwrite to replace it.");
    }
    if (existing == Existing.REFUSE && Files.exists(path.resolve(TABLE))) {
      throw new InputException(
          path
              + " already holds a comparison. Add --resume to continue or extend it, or --overwrite to replace it, or set output to another folder.");
    }
    plan.jobs().forEach(this::checkFolder);
    if (existing == Existing.RESUME
        && plan.jobs().stream().map(job -> Origin.of(job.settings())).distinct().count() > 1) {
      String mixed =
          "Some runs began under an earlier fwi, and keep its defaults; each run.properties has them. Use --overwrite to compare like with like.";
      warnings.add(mixed);
      LOG.warn("{}", mixed);
    }
  }

  /**
   * Makes the runs, and keeps the table and the report up to date.
   *
   * @param display makes a listener for each run
   * @return whether every run finished
   */
  public boolean run(Function<Schedule, RunListener> display) {
    try (OutputFolder folder = OutputFolder.lock(settings)) {
      if (existing == Existing.OVERWRITE) {
        folder.requireRoomForRun(settings, true);
        folder.clear();
      }
      try {
        for (Job job : plan.jobs()) {
          write(folder, Status.RUNNING);
          LOG.info("Run {} of {}: {}", entries.size() + 1, plan.jobs().size(), job.name());
          try (Experiment experiment = plan.open(job.settings())) {
            run(job, experiment, display.apply(experiment.get(Schedule.class)));
          }
        }
      } catch (RuntimeException e) {
        boolean interrupted = Thread.interrupted() || e instanceof CancellationException;
        write(folder, interrupted ? Status.INTERRUPTED : Status.FAILED);
        throw e;
      }
      write(folder, entries.stream().anyMatch(Entry::finished) ? Status.FINISHED : Status.FAILED);
      return entries.stream().allMatch(Entry::finished);
    }
  }

  /** Returns the ranking as text. */
  public String summary() {
    Ranking ranking = new Ranking(entries);
    return Tables.aligned(ranking.table())
        + ranking.method()
        + System.lineSeparator()
        + ranking.verdict();
  }

  /** Returns what came of the runs so far. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Returns their warnings, with or without those about the inputs. */
  public List<String> warnings(boolean aboutInputs) {
    return warnings.stream().filter(text -> aboutInputs || !common.contains(text)).toList();
  }

  private static List<Variant> alternatives(Settings settings) {
    List<Variant> all = Variant.expand(settings);
    if (all.get(0).choices().isEmpty()) {
      throw new InputException(
          "There is nothing to compare. Give a key several values, in quotes, as in 'misfit=l2|w2-trace'.");
    }
    return all;
  }

  private void checkFolder(Job job) {
    if (Files.exists(job.settings().require(Keys.OUTPUT).path())) {
      try (OutputFolder folder = OutputFolder.lock(job.settings())) {
        folder.requireRoomForRun(job.settings(), existing != Existing.REFUSE);
        if (existing == Existing.RESUME) {
          try (Experiment experiment = plan.open(job.settings())) {
            experiment.get(Resumption.class).find(folder.path());
          }
        }
      } catch (InputException e) {
        throw new InputException("In the run '" + job.name() + "': " + e.getMessage(), e);
      }
    }
  }

  private void run(Job job, Experiment experiment, RunListener display) {
    common.addAll(experiment.get(Notices.class).warnings());
    List<Outcome> outcomes = new ArrayList<>();
    RunListener keeper =
        new RunListener() {
          @Override
          public void ended(Outcome outcome) {
            outcomes.add(outcome);
          }
        };
    try {
      experiment.get(WarmUp.class).run();
      // The first run would pay for loading and compiling the code that writes its output.
      experiment.get(Run.class).withOutputUntimed().invert(existing, List.of(keeper, display));
    } catch (CancellationException e) {
      outcomes.forEach(outcome -> entries.add(entry(job, experiment, outcome)));
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      String why =
          e instanceof Failure || e instanceof InputException ? e.getMessage() : e.toString();
      LOG.warn("The run '{}' failed: {}", job.name(), why);
      Optional<Snapshot> progress = outcomes.stream().findFirst().flatMap(Outcome::progress);
      outcomes.add(0, new Outcome(Status.FAILED, String.valueOf(why), progress, List.of()));
    }
    entries.add(entry(job, experiment, outcomes.get(0)));
  }

  private Entry entry(Job job, Experiment experiment, Outcome outcome) {
    Models models = experiment.get(Models.class);
    outcome
        .warnings()
        .forEach(text -> warnings.add(common.contains(text) ? text : job.name() + ": " + text));
    ModelSpace space = experiment.get(ModelSpace.class);
    Medium medium = space.medium();
    Model model =
        outcome.progress().map(at -> space.model(at.current().point())).orElse(space.initial());
    Status status = outcome.status();
    return new Entry(
        job.name(),
        job.folder(),
        job.choices(),
        job.settings(),
        status,
        outcome.reason(),
        outcome.history(medium.inverted()),
        outcome.progress().map(at -> at.cost().shotGradients()).orElse(0L),
        medium.inverted(),
        new Sections(space.initial(), medium),
        models.truth().map(truth -> new Sections(truth, medium)).orElse(null),
        new Sections(model, medium),
        status == Status.FINISHED ? residual(job, experiment, model) : Double.NaN);
  }

  /** The measure has to be the same for all, so processing that differs is left out of it. */
  private double residual(Job job, Experiment experiment, Model model) {
    List<StagePlan> stages = experiment.get(Schedule.class).planned();
    DataTerm last = stages.get(stages.size() - 1).data();
    try {
      return experiment
          .get(Fits.class)
          .residual(plan.processAlike() ? last : last.unprocessed(), model);
    } catch (Failure | InputException e) {
      LOG.warn("The run '{}' has no data residual: {}", job.name(), e.getMessage());
      return Double.NaN;
    }
  }

  private void write(OutputFolder folder, Status status) {
    Ranking ranking = new Ranking(entries);
    folder.write(TABLE, file -> Tables.writeCsv(file, ranking.csv(plan.keys())));
    if (!settings.get(Keys.REPORT)) {
      return;
    }
    String runs = Text.count(plan.jobs().size(), "run");
    Page page =
        new Page(
            String.valueOf(folder.path().getFileName()),
            "A comparison of " + runs + " that differ in " + String.join(", ", plan.keys()),
            status);
    page.verdict(
        switch (status) {
          case RUNNING ->
              "At run "
                  + (entries.size() + 1)
                  + " of "
                  + plan.jobs().size()
                  + ". Reload this page for more.";
          case INTERRUPTED -> "Interrupted. To go on, give the command again with --resume.";
          case FINISHED, FAILED -> ranking.verdict();
        });
    page.warnings(List.copyOf(warnings));
    try {
      if (!entries.isEmpty()) {
        new ComparisonPage(ranking).addTo(page, folder.path());
      }
      page.section("To repeat this comparison").command(command);
      page.paragraph("Each run's own report has its gathers, settings and providers.");
      folder.write(Page.FILE, page::write);
      if (status != Status.RUNNING) {
        page.writeFigures(folder::file, false);
      }
    } catch (RuntimeException e) {
      LOG.warn("The report in {} may be incomplete: {}", folder.path(), e.toString());
    }
  }
}
