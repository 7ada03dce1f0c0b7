package fwi.runner.run;

import fwi.api.InputException;
import fwi.api.Model;
import fwi.engine.Descent;
import fwi.engine.Examiner;
import fwi.engine.Failure;
import fwi.engine.Fitter;
import fwi.engine.Notices;
import fwi.engine.Objectives;
import fwi.engine.Schedule;
import fwi.engine.Simulator;
import fwi.engine.Snapshot;
import fwi.engine.Verdict;
import fwi.report.Status;
import fwi.runner.experiment.DataCheck;
import fwi.runner.experiment.Experiment;
import fwi.runner.output.OutputFolder;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.plan.RunMemory;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** An inversion from start to end: its folder, its checkpoints and those who follow it. */
public final class Run {
  private static final int LARGE_MODEL = 1 << 18;

  private final Settings settings;
  private final Descent descent;
  private final Objectives objectives;
  private final Simulator simulator;
  private final Provider<Archiver> archiver;
  private final Provider<Reporter> reporter;
  private final EstimatedWavelets wavelets;
  private final DataCheck dataCheck;
  private final RunMemory memory;
  private final Schedule schedule;
  private final Examiner examiner;
  private final Notices notices;
  private final List<RunListener> listeners = new ArrayList<>();
  private Optional<Archive> archive = Optional.empty();
  private Optional<Snapshot> progress = Optional.empty();
  private Optional<Verdict> verdict = Optional.empty();
  private boolean outputTimed = true;

  @Inject
  Run(
      Settings settings,
      Descent descent,
      Objectives objectives,
      Simulator simulator,
      Provider<Archiver> archiver,
      Provider<Reporter> reporter,
      EstimatedWavelets wavelets,
      DataCheck dataCheck,
      RunMemory memory,
      Schedule schedule,
      Fitter fitter,
      Notices notices) {
    this.settings = settings;
    this.descent = descent;
    this.objectives = objectives;
    this.simulator = simulator;
    this.archiver = archiver;
    this.reporter = reporter;
    this.wavelets = wavelets;
    this.dataCheck = dataCheck;
    this.memory = memory;
    this.schedule = schedule;
    examiner = new Examiner(fitter, simulator.setup());
    this.notices = notices;
  }

  /**
   * Leaves the time of checkpoints, report and listeners out of the run's, and returns this run.
   */
  public Run withOutputUntimed() {
    outputTimed = false;
    return this;
  }

  /**
   * Inverts, and writes the results into the folder that {@code output} names, if it names one.
   *
   * @throws InputException if the folder is in use or cannot be resumed, or a provider refuses
   * @throws Failure if the run fails; the listeners have been told, and the results written
   * @throws CancellationException likewise, if this thread is interrupted
   */
  public Outcome invert(Existing existing, List<RunListener> followers) {
    memory.require();
    listeners.addAll(followers);
    return notices.during(
        () -> {
          try (RunLog log = new RunLog(notices)) {
            if (settings.setting(Keys.OUTPUT).isEmpty()) {
              return descend();
            }
            Archiver files = Experiment.unwrapped(archiver::get);
            try (OutputFolder folder = OutputFolder.lock(settings)) {
              archive = Optional.of(files.open(folder, existing, log));
              progress = archive.flatMap(Archive::stored);
              if (settings.get(Keys.REPORT)) {
                listeners.add(0, reporter.get().into(folder));
              }
              listeners.add(0, wavelets.into(folder));
              return descend();
            }
          }
        });
  }

  private Outcome descend() {
    String reason;
    try (objectives) {
      simulator
          .describe()
          .forEach((label, value) -> notices.debug("Solver " + label + ": " + value));
      listeners.forEach(listener -> listener.started(progress));
      dataCheck.warn();
      reason = descent.run(progress, new Follower());
      archive.ifPresent(Archive::finish);
      if (archive.isPresent() && objectives.space().grid().size() >= LARGE_MODEL) {
        // Left alone, the collector finds the optimizer's history only after the report has grown
        // the heap.
        System.gc();
      }
      verdict = progress.filter(at -> at.last().iteration() > 0).flatMap(this::examine);
    } catch (RuntimeException | OutOfMemoryError e) {
      // The flag is cleared, or the results could not be written.
      boolean interrupted = Thread.interrupted() || e instanceof CancellationException;
      String message =
          e instanceof Failure || e instanceof InputException ? e.getMessage() : e.toString();
      try {
        archive.ifPresent(Archive::await);
      } catch (RuntimeException also) {
        notices.warn(String.valueOf(also.getMessage()));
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
    return end(Status.FINISHED, reason);
  }

  private Optional<Verdict> examine(Snapshot last) {
    Model model = objectives.space().model(last.current().point());
    boolean shown = archive.isPresent() && settings.get(Keys.REPORT);
    Optional<Verdict> found = examiner.examine(schedule.current(last).data(), model, shown);
    found.filter(Verdict::cycleSkipped).map(Verdict::sentence).ifPresent(notices::warn);
    found.filter(v -> !v.cycleSkipped()).map(Verdict::sentence).ifPresent(notices::info);
    return found;
  }

  private Outcome end(Status status, String reason) {
    notices.debug("The run ended: " + reason);
    Outcome outcome = new Outcome(status, reason, progress, notices.warnings(), verdict);
    archive.ifPresent(files -> files.end(outcome));
    listeners.forEach(listener -> listener.ended(outcome));
    return outcome;
  }

  private final class Follower implements Descent.Follower {
    @Override
    public void advanced(Snapshot whole) {
      Snapshot next = whole.withoutOptimizer();
      boolean newRow = next.history().size() > progress.map(at -> at.history().size()).orElse(0);
      archive.ifPresent(files -> files.store(whole));
      progress = Optional.of(next);
      if (newRow) {
        listeners.forEach(listener -> listener.iterated(next, notices.warnings()));
      }
    }

    @Override
    public boolean isTimed() {
      return outputTimed;
    }

    @Override
    public void jumped(int stage, Model start) {
      archive.ifPresent(files -> files.keepStart(stage, start));
    }
  }
}
