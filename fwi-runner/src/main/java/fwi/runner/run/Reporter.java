package fwi.runner.run;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.engine.Notices;
import fwi.engine.Schedule;
import fwi.engine.ShotPool;
import fwi.engine.Snapshot;
import fwi.engine.StagePlan;
import fwi.io.NdArray;
import fwi.io.Npy;
import fwi.report.DataFit;
import fwi.report.Frames;
import fwi.report.RunReport;
import fwi.report.Status;
import fwi.report.Words;
import fwi.runner.output.OutputFolder;
import fwi.settings.input.Models;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Gives a run's report what it shows. */
final class Reporter {
  private static final String GRADIENT = Frames.FOLDER + "/first-gradient.npy";

  /** While the JIT compiles the solver, modelling the start again costs five times as much. */
  private static final long WARM_UP_NANOS = 3_000_000_000L;

  private final Description description;
  private final Fits fits;
  private final Schedule schedule;
  private final Model initial;
  private final StagePlan first;
  private final int threads;
  private final Notices notices;

  @Inject
  Reporter(
      Description description,
      Fits fits,
      Schedule schedule,
      Models models,
      ShotPool pool,
      Notices notices) {
    this.description = description;
    this.fits = fits;
    this.schedule = schedule;
    this.initial = models.initial();
    this.first = schedule.planned().get(0);
    this.threads = pool.concurrentShots();
    this.notices = notices;
  }

  /** Returns a listener that keeps the report in a run's folder. */
  RunListener into(OutputFolder folder) {
    return new Listener(folder);
  }

  private final class Listener implements RunListener {
    private final OutputFolder folder;
    private final long created = System.nanoTime();
    private @Nullable RunReport report;
    private @Nullable DataFit before;
    private double @Nullable [] gradient;
    private boolean startShown;
    private long spent;

    Listener(OutputFolder folder) {
      this.folder = folder;
    }

    @Override
    public void started(Optional<Snapshot> resumed) {
      long start = System.nanoTime();
      RunReport fresh =
          new RunReport(
              folder,
              description.of(folder.path()),
              resumed.map(Snapshot::history).orElse(List.of()),
              resumed.map(this::model).orElse(initial));
      report = fresh;
      notices.warnings().forEach(fresh::warn);
      fresh.refresh();
      if (resumed.isPresent()) {
        Grid grid = initial.grid();
        gradient = Frames.read(folder.path().resolve(GRADIENT), grid.nz(), grid.nx()).orElse(null);
      }
      spent += System.nanoTime() - start;
    }

    @Override
    public void iterated(Snapshot progress, List<String> warnings) {
      long start = System.nanoTime();
      RunReport open = report;
      if (open != null) {
        warnings.forEach(open::warn);
        if (progress.history().size() == 1) {
          double[] slope = progress.current().gradient().clone();
          var array = new NdArray(new int[] {initial.grid().nz(), initial.grid().nx()}, slope);
          optional("gradient", () -> folder.write(GRADIENT, file -> Npy.writeDoubles(file, array)));
          gradient = slope;
        }
        boolean showsMore = !startShown && start - created > WARM_UP_NANOS;
        if (showsMore) {
          showStart(open, true);
        }
        open.record(progress.last(), model(progress));
        if (showsMore) {
          open.refresh();
        }
      }
      spent += System.nanoTime() - start;
    }

    @Override
    public void ended(Outcome outcome) {
      long start = System.nanoTime();
      RunReport open = report;
      if (open == null) {
        return;
      }
      outcome.warnings().forEach(open::warn);
      Status status = outcome.status();
      outcome.progress().map(Snapshot::settledHistory).ifPresent(open::amend);
      if (status != Status.INTERRUPTED) {
        if (!startShown) {
          showStart(open, outcome.progress().isPresent());
        }
        outcome.progress().ifPresent(at -> showEnd(open, at));
      }
      String reason =
          status == Status.INTERRUPTED
              ? "To go on: " + Description.command(folder.path()) + " --resume"
              : outcome.reason().replaceFirst("^failed: ", "");
      open.end(status, reason, threads);
      notices.debug(
          "The report took " + Words.number((spent + System.nanoTime() - start) / 1e9) + " s.");
    }

    private void showStart(RunReport open, boolean misfitWorked) {
      startShown = true;
      optional(
          "gathers",
          () -> {
            DataFit fit = fits.measure(first, initial, fits.showable(first));
            before = fit;
            open.before(fit, gradient);
          });
      DataFit fit = before;
      if (fit != null && misfitWorked) {
        optional(
            "adjoint source",
            () -> fit.addAdjointSource(fits.adjointSource(first, initial, fit.shown())));
      }
    }

    private void showEnd(RunReport open, Snapshot progress) {
      DataFit start = before;
      if (start != null && progress.last().iteration() > 0) {
        StagePlan stage = schedule.current(progress);
        optional(
            "final gathers", () -> open.after(fits.measure(stage, model(progress), start.shown())));
      }
    }

    /** An interrupt leaves its flag set, for the run itself to act on. */
    private void optional(String part, Runnable work) {
      try {
        work.run();
      } catch (CancellationException e) {
        Thread.currentThread().interrupt();
      } catch (RuntimeException | OutOfMemoryError e) {
        if (!Thread.currentThread().isInterrupted()) {
          notices.warn("The report has no " + part + ": " + e.getMessage());
        }
      }
    }

    private Model model(Snapshot progress) {
      return initial.withVelocity(progress.current().point());
    }
  }
}
