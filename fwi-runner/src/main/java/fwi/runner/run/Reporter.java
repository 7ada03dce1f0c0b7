package fwi.runner.run;

import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.engine.Notices;
import fwi.engine.Objectives;
import fwi.engine.Schedule;
import fwi.engine.ShotPool;
import fwi.engine.Snapshot;
import fwi.engine.StagePlan;
import fwi.report.Page;
import fwi.report.RunPage;
import fwi.report.Status;
import fwi.report.SurveyFit;
import fwi.report.Text;
import fwi.report.View;
import fwi.report.plot.Field;
import fwi.runner.output.OutputFolder;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run's report up to date. It never throws, because a run is worth more than its report.
 */
final class Reporter {
  private static final String GRADIENT = "first-gradient";
  private static final String PRECONDITIONED = "first-preconditioned";

  /** While the JIT compiles the solver, modelling the start again costs five times as much. */
  private static final long WARM_UP_NANOS = 3_000_000_000L;

  /** A refresh waits this many times as long as the last one took. */
  private static final int PATIENCE = 300;

  private static final long LEAST_WAIT_NANOS = 3_000_000_000L;

  private final Description description;
  private final Fits fits;
  private final Schedule schedule;
  private final ModelSpace space;
  private final Model initial;
  private final List<View> views;
  private final Objectives objectives;
  private final int threads;
  private final Notices notices;

  @Inject
  Reporter(
      Description description,
      Fits fits,
      Schedule schedule,
      Objectives objectives,
      ShotPool pool,
      Notices notices) {
    this.description = description;
    this.fits = fits;
    this.schedule = schedule;
    this.space = objectives.space();
    this.initial = space.initial();
    this.views = View.of(space.grid(), space.medium(), space.medium().inverted());
    this.objectives = objectives;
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
    private NavigableMap<Integer, Map<View, Field>> frames = new TreeMap<>();
    private Optional<Snapshot> progress = Optional.empty();
    private @Nullable RunPage page;
    private @Nullable SurveyFit before;
    private boolean startShown;
    private boolean complained;
    private long due = created;
    private long spent;

    Listener(OutputFolder folder) {
      this.folder = folder;
    }

    @Override
    public void started(Optional<Snapshot> resumed) {
      long start = System.nanoTime();
      progress = resumed;
      if (resumed.isPresent()) {
        frames = Frames.read(folder.path(), views, resumed.get().last().iteration());
        Map<View, Field> raw = Frames.read(folder.path(), GRADIENT, views);
        if (!raw.isEmpty()) {
          attempt(() -> page().gradient(raw, Frames.read(folder.path(), PRECONDITIONED, views)));
        }
      }
      write(Status.RUNNING, "");
      spent += System.nanoTime() - start;
    }

    @Override
    public void iterated(Snapshot now, List<String> warnings) {
      long start = System.nanoTime();
      progress = Optional.of(now);
      if (now.history().size() == 1) {
        showGradient(now);
      }
      attempt(() -> Frames.add(frames, now.last().iteration(), views, model(now), folder));
      boolean showsMore = !startShown && start - created > WARM_UP_NANOS;
      if (showsMore) {
        showStart();
      }
      if (showsMore || start - due >= 0) {
        long drawing = System.nanoTime();
        write(Status.RUNNING, "");
        long end = System.nanoTime();
        // Classes that load, and figures that are drawn only once, say nothing of the next refresh.
        long cost = showsMore || due == created ? 0 : end - drawing;
        due = end + Math.max(LEAST_WAIT_NANOS, PATIENCE * cost);
      }
      spent += System.nanoTime() - start;
    }

    @Override
    public void ended(Outcome outcome) {
      long start = System.nanoTime();
      progress = outcome.progress();
      if (outcome.status() == Status.INTERRUPTED) {
        write(outcome.status(), "To go on: " + Description.command(folder.path()) + " --resume");
      } else {
        if (!startShown) {
          showStart();
        }
        progress.ifPresent(this::showEnd);
        outcome
            .verdict()
            .ifPresent(v -> attempt(() -> page().trust(v.sentence(), v.trust().orElse(null))));
        write(outcome.status(), outcome.reason().replaceFirst("^failed: ", ""));
      }
      notices.debug(
          "The report took " + Text.number((spent + System.nanoTime() - start) / 1e9) + " s.");
    }

    private void showGradient(Snapshot now) {
      double[] raw = now.current().gradient();
      attempt(() -> page().gradient(keep(GRADIENT, raw), Map.of()));
      optional(
          "preconditioned gradient",
          () -> {
            double[] mapped = objectives.preconditioner(schedule.current(now)).apply(raw);
            attempt(() -> page().gradient(cut(raw), keep(PRECONDITIONED, mapped)));
          });
    }

    /** Stores the slices of a packed vector for a resumed run, and returns them. */
    private Map<View, Field> keep(String name, double[] packed) {
      Map<View, Field> fields = cut(packed);
      Frames.keep(folder, name, fields);
      return fields;
    }

    private Map<View, Field> cut(double[] packed) {
      Map<View, Field> fields = new LinkedHashMap<>();
      views.forEach(
          view -> fields.put(view, view.slice().cut(space.part(packed, view.parameter()))));
      return fields;
    }

    private void showStart() {
      startShown = true;
      optional(
          "gathers",
          () -> {
            StagePlan first =
                progress
                    .map(at -> schedule.planner().plan(at.decisions().get(0).request(1)))
                    .orElse(schedule.planned().get(0));
            SurveyFit fit = fits.measure(first, initial, fits.showable(first));
            before = fit;
            page().before(fit);
            if (progress.isPresent()) {
              optional(
                  "adjoint source",
                  () ->
                      page()
                          .adjointSource(
                              fit, fits.adjointSource(first, initial, fit.shown().get(0))));
            }
          });
    }

    private void showEnd(Snapshot last) {
      SurveyFit start = before;
      if (start != null && last.last().iteration() > 0) {
        optional(
            "final gathers",
            () -> page().after(fits.measure(schedule.current(last), model(last), start.shown())));
      }
    }

    private void write(Status status, String reason) {
      attempt(
          () -> {
            Model model = progress.map(this::model).orElse(initial);
            var history = Description.history(progress, space.medium().inverted());
            var stages = description.stages(progress.map(Snapshot::decisions).orElse(List.of()));
            Page now =
                page()
                    .at(
                        new RunPage.Progress(
                            status, reason, notices.warnings(), history, stages, model, frames));
            folder.write(Page.FILE, now::write);
            if (status != Status.RUNNING) {
              now.writeFigures(folder::file, threads > 1);
            }
          });
    }

    /** Runs work that writes files, which an interrupted run needs too. */
    private void attempt(Runnable work) {
      // File channels refuse to work on an interrupted thread.
      boolean interrupted = Thread.interrupted();
      try {
        work.run();
      } catch (RuntimeException e) {
        if (!complained) {
          complained = true;
          notices.warn("The report in " + folder.path() + " may be incomplete: " + e);
        }
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }

    /** Runs work that models data. An interrupt leaves its flag set, for the run to act on. */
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

    /** The page is made late, because it asks the solver, whose failure is the run's to report. */
    private RunPage page() {
      if (page == null) {
        page = new RunPage(description.of(folder.path()));
      }
      return page;
    }

    private Model model(Snapshot at) {
      return space.model(at.current().point());
    }
  }
}
