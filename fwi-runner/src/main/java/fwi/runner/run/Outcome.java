package fwi.runner.run;

import fwi.engine.Snapshot;
import fwi.report.HistoryEntry;
import fwi.report.Status;
import java.util.List;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param progress empty if it failed before its first evaluation was done
 * @param warnings all that were logged, those about the inputs included
 */
public record Outcome(
    Status status, String reason, Optional<Snapshot> progress, List<String> warnings) {
  /** Returns the history, as reports take it. */
  public List<HistoryEntry> history() {
    return Description.history(progress);
  }
}
