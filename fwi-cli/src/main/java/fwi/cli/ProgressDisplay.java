package fwi.cli;

import fwi.api.Parameter;
import fwi.engine.HistoryRow;
import fwi.engine.Schedule;
import fwi.engine.Snapshot;
import fwi.report.Status;
import fwi.runner.run.Outcome;
import fwi.runner.run.RunListener;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows a bar with the time left on a terminal, and a line per iteration anywhere else. */
public final class ProgressDisplay implements RunListener {
  private static final Logger LOG = LoggerFactory.getLogger(ProgressDisplay.class);
  private static final int BAR_WIDTH = 16;

  /** The time left follows the last few iterations, because stages differ in cost. */
  private static final int WINDOW = 10;

  private final Schedule schedule;

  /** Follows a run of these stages. */
  @Inject
  public ProgressDisplay(Schedule schedule) {
    this.schedule = schedule;
  }

  /** Returns seconds as 12 s, 3 min 05 s or 2 h 10 min. */
  static String duration(double seconds) {
    long whole = Math.round(seconds);
    return whole < 60
        ? String.format(Locale.ROOT, seconds < 10 ? "%.2g s" : "%.0f s", seconds)
        : whole < 3600
            ? String.format(Locale.ROOT, "%d min %02d s", whole / 60, whole % 60)
            : String.format(Locale.ROOT, "%d h %02d min", whole / 3600, whole / 60 % 60);
  }

  /** Returns the model errors that there are, as "0.512" or "0.512 in vp, 0.431 in vs". */
  static String errors(HistoryRow row, String format) {
    List<Parameter> known =
        Stream.of(Parameter.values()).filter(each -> !Double.isNaN(row.modelError(each))).toList();
    String each = format + (known.equals(List.of(Parameter.VP)) ? "" : " in %s");
    return known.stream()
        .map(parameter -> String.format(Locale.ROOT, each, row.modelError(parameter), parameter))
        .collect(Collectors.joining(", "));
  }

  @Override
  public void iterated(Snapshot progress, List<String> warnings) {
    HistoryRow row = progress.last();
    long left = schedule.iterationsLeft(progress);
    HistoryRow before = progress.history().get(Math.max(0, row.iteration() - WINDOW));
    double pace =
        row.iteration() == 0
            ? row.seconds()
            : (row.seconds() - before.seconds()) / (row.iteration() - before.iteration());
    long total = row.iteration() + left;
    String error = errors(row, "%.3f");
    String line =
        String.format(
            Locale.ROOT,
            "%d/%d: misfit %.3e%s, %s left",
            row.iteration(),
            total,
            row.misfit(),
            error.isEmpty() ? "" : ", error " + error,
            duration(left * pace));
    if (Terminal.isInteractive()) {
      LOG.debug("Iteration {}", line);
      int filled = total == 0 ? BAR_WIDTH : (int) ((long) BAR_WIDTH * row.iteration() / total);
      Terminal.redraw("[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + line);
    } else {
      LOG.info("Iteration {}", line);
    }
  }

  @Override
  public void ended(Outcome outcome) {
    if (Terminal.isInteractive()) {
      Terminal.redraw("");
    }
    if (outcome.status() != Status.FINISHED && outcome.progress().isPresent()) {
      LOG.info(
          "The model of iteration {} is kept. To go on, repeat the command with --resume.",
          outcome.progress().get().last().iteration());
    } else if (outcome.status() == Status.INTERRUPTED) {
      LOG.info("No iteration was done yet. To go on, repeat the command with --resume.");
    }
  }
}
