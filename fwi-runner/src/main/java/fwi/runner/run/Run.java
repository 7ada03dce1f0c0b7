package fwi.runner.run;

import fwi.api.InputException;
import fwi.runner.RunException;
import fwi.runner.checkpoint.Checkpoints;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.ResolvedSettings;
import fwi.runner.output.EstimatedWavelets;
import fwi.runner.output.OutputFolder;
import fwi.runner.output.ResultFiles;
import fwi.runner.output.RunLog;
import fwi.runner.report.Reporter;
import fwi.runner.run.Outcome.Status;
import fwi.runner.settings.Keys;
import fwi.runner.settings.SettingsFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An inversion from start to end: its folder, its checkpoints and those who follow it. */
public final class Run {
  /** What to do with a folder that already holds a run. */
  public enum Existing {
    REFUSE,
    RESUME,
    OVERWRITE
  }

  private static final Logger LOG = LoggerFactory.getLogger(Run.class);

  private final Experiment experiment;
  private final List<RunListener> listeners;
  private final RunLog log;
  private Optional<Archive> archive = Optional.empty();
  private Optional<Progress> progress = Optional.empty();

  private Run(Experiment experiment, List<RunListener> listeners, RunLog log) {
    this.experiment = experiment;
    this.listeners = new ArrayList<>(listeners);
    this.log = log;
  }

  /**
   * Inverts, and writes the results into the folder that {@code output} names, if it names one.
   *
   * @throws InputException if the folder is in use or cannot be resumed, or a provider refuses
   * @throws RunException if the run fails; the listeners have been told, and the results written
   * @throws CancellationException likewise, if this thread is interrupted
   */
  public static Outcome invert(
      Experiment experiment, Existing existing, List<RunListener> listeners) {
    try (RunLog log = new RunLog(experiment.notices())) {
      Run run = new Run(experiment, listeners, log);
      if (experiment.settings().setting(Keys.OUTPUT).isEmpty()) {
        return run.descend();
      }
      try (OutputFolder folder = OutputFolder.lock(experiment.settings())) {
        run.moveInto(folder, existing);
        return run.descend();
      }
    }
  }

  private void moveInto(OutputFolder folder, Existing existing) {
    Checkpoints store = new Checkpoints(folder, experiment);
    folder.requireRoomForRun(experiment.settings(), existing != Existing.REFUSE);
    if (existing == Existing.RESUME) {
      progress = store.resume();
    }
    if (progress.isEmpty()) {
      if (existing == Existing.RESUME) {
        folder.setResultsAside();
      }
      folder.clear();
    }
    log.writeTo(folder.file("run.log"));
    folder.writeText("run.properties", SettingsFile.format(ResolvedSettings.of(experiment)));
    var results = new ResultFiles(folder, experiment.models().grid());
    archive = Optional.of(new Archive(store, results, progress, experiment.pool().threads()));
    if (experiment.settings().get(Keys.REPORT)) {
      listeners.add(0, new Reporter(folder, experiment));
    }
    listeners.add(0, new EstimatedWavelets(experiment, folder));
  }

  private Outcome descend() {
    String reason;
    try {
      experiment
          .waves()
          .describe()
          .forEach((label, value) -> LOG.debug("Solver {}: {}", label, value));
      listeners.forEach(listener -> listener.started(progress));
      reason = new Descent(experiment, progress, this::advance).run();
      archive.ifPresent(Archive::await);
    } catch (RuntimeException | OutOfMemoryError e) {
      // The flag is cleared, or the results could not be written.
      boolean interrupted = Thread.interrupted() || e instanceof CancellationException;
      String message =
          e instanceof RunException || e instanceof InputException ? e.getMessage() : e.toString();
      try {
        archive.ifPresent(Archive::await);
      } catch (RuntimeException also) {
        LOG.warn("{}", also.getMessage());
      }
      progress = archive.map(Archive::stored).orElse(progress);
      try {
        end(
            interrupted ? Status.INTERRUPTED : Status.FAILED,
            interrupted ? "interrupted" : "failed: " + message);
      } catch (RuntimeException also) {
        e.addSuppressed(also);
      }
      if (interrupted) {
        throw new CancellationException("interrupted");
      }
      throw e;
    }
    return end(Status.COMPLETE, reason);
  }

  private void advance(Progress next) {
    boolean newRow = next.history().size() > progress.map(at -> at.history().size()).orElse(0);
    archive.ifPresent(files -> files.store(next));
    progress = Optional.of(next);
    if (newRow) {
      listeners.forEach(listener -> listener.iterated(next, log.warnings()));
    }
  }

  private Outcome end(Status status, String reason) {
    LOG.debug("The run ended: {}", reason);
    Outcome outcome = new Outcome(status, reason, progress, log.warnings());
    archive.ifPresent(files -> files.end(outcome));
    listeners.forEach(listener -> listener.ended(outcome));
    return outcome;
  }
}
