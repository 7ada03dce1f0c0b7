package fwi.cli.compare;

import fwi.api.Model;
import fwi.report.HistoryEntry;
import fwi.report.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What came of one run of a comparison.
 *
 * @param folder the name of its folder, within the comparison's
 * @param reason why it stopped or failed
 * @param model its last good model
 * @param residual the relative data residual in that model, or NaN if it was not measured
 */
record Entry(
    String name,
    String folder,
    Map<String, String> choices,
    Status status,
    String reason,
    List<HistoryEntry> history,
    Model initial,
    @Nullable Model truth,
    Model model,
    double residual) {

  Optional<HistoryEntry> last() {
    return history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
  }

  double modelError() {
    return last().map(HistoryEntry::modelError).orElse(Double.NaN);
  }

  /** Returns whether there is a true model, and the run did not start from it. */
  boolean hasModelError() {
    return truth != null && !Arrays.equals(truth.velocity(), initial.velocity());
  }

  boolean finished() {
    return status == Status.FINISHED;
  }
}
