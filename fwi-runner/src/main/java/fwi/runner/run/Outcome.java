package fwi.runner.run;

import fwi.api.Parameter;
import fwi.engine.Snapshot;
import fwi.engine.Verdict;
import fwi.report.HistoryEntry;
import fwi.report.Status;
import java.util.List;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param progress empty if it failed before its first evaluation was done
 * @param warnings all that were logged, those about the inputs included
 * @param verdict only for a run that made a step and finished
 */
public record Outcome(
    Status status,
    String reason,
    Optional<Snapshot> progress,
    List<String> warnings,
    Optional<Verdict> verdict) {
  /** Makes the outcome of a run that got no verdict. */
  public Outcome(Status status, String reason, Optional<Snapshot> progress, List<String> warnings) {
    this(status, reason, progress, warnings, Optional.empty());
  }

  /** Returns the history, as reports take it: with the errors of the parameters that move. */
  public List<HistoryEntry> history(List<Parameter> moving) {
    return Description.history(progress, moving);
  }
}
