package fwi.report;

import fwi.api.Model;
import fwi.engine.HistoryRow;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run's page up to date, and writes its figures at the end. It never throws: a run is worth
 * more than its report.
 */
public final class RunReport {
  private static final System.Logger LOG = System.getLogger(RunReport.class.getName());

  /** A refresh waits this many times as long as the last one took. */
  private static final int PATIENCE = 300;

  private static final long LEAST_WAIT_NANOS = 3_000_000_000L;
  private static final int MOST_WARNINGS = 30;

  private interface Task {
    void run() throws IOException;
  }

  private final Folder folder;
  private final Frames frames;
  private final RunPage page;
  private final List<HistoryRow> history = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private Model latest;
  private long due = System.nanoTime();

  private boolean complained;
  private boolean ended;

  /** Whether the next page pays for classes to load, or for figures that are drawn only once. */
  private boolean drawnOnce = true;

  /**
   * Starts a report in a run's folder.
   *
   * @param earlier the history of a resumed run, and otherwise empty
   * @param latest the model that the run goes on from
   */
  public RunReport(Folder folder, RunFacts facts, List<HistoryRow> earlier, Model latest) {
    this.folder = folder;
    this.frames = new Frames(folder.path());
    this.page = new RunPage(facts, frames);
    this.latest = latest;
    history.addAll(earlier);
    if (!earlier.isEmpty()) {
      attempt(() -> frames.load(latest.grid(), earlier.get(earlier.size() - 1).iteration()));
    }
  }

  /** Adds a warning to the top of the page, once. */
  public void warn(String warning) {
    warnings.add(warnings.size() < MOST_WARNINGS ? warning : "The log has further warnings.");
  }

  /** Takes the fit in the initial model, and the gradient there. */
  public void before(DataFit fit, double @Nullable [] gradient) {
    page.before(fit, gradient);
    drawnOnce = true;
  }

  /** Takes the fit in the final model. */
  public void after(DataFit fit) {
    page.after(fit);
  }

  /** Takes a row of the history with its model, which is kept, and refreshes the page if due. */
  public void record(HistoryRow row, Model model) {
    history.add(row);
    latest = model;
    attempt(() -> frames.offer(row.iteration(), model, folder));
    if (System.nanoTime() - due >= 0) {
      refresh();
    }
  }

  /** Replaces the history, whose last time and evaluations a fruitless search may have raised. */
  public void amend(List<HistoryRow> rows) {
    history.clear();
    history.addAll(rows);
  }

  /** Writes the page now. */
  public void refresh() {
    if (!ended) {
      long start = System.nanoTime();
      attempt(() -> compose(Status.RUNNING, "").write(folder));
      long now = System.nanoTime();
      long cost = drawnOnce ? 0 : now - start;
      drawnOnce = history.isEmpty();
      due = history.isEmpty() ? now : now + Math.max(LEAST_WAIT_NANOS, PATIENCE * cost);
    }
  }

  /** Writes the last page, and the figures on up to so many threads. Later calls do nothing. */
  public void end(Status status, String reason, int threads) {
    if (!ended) {
      ended = true;
      attempt(
          () -> {
            Page last = compose(status, reason);
            last.write(folder);
            Plate.write(last.plates(), folder, threads);
          });
    }
  }

  private Page compose(Status status, String reason) {
    return page.compose(status, reason, List.copyOf(warnings), history, latest);
  }

  private void attempt(Task task) {
    // File channels refuse to work on an interrupted thread, and that run needs its report too.
    boolean interrupted = Thread.interrupted();
    try {
      task.run();
    } catch (IOException | RuntimeException e) {
      if (!complained) {
        complained = true;
        LOG.log(Level.WARNING, "The report in " + folder.path() + " may be incomplete: " + e);
        LOG.log(Level.DEBUG, "The report failed here", e);
      }
    } finally {

      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
