package fwi.cli.compare;

import fwi.api.Model;
import fwi.report.HistoryEntry;
import fwi.report.Status;
import fwi.settings.Settings;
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
public record Entry(
    String name,
    String folder,
    Map<String, String> choices,
    Settings settings,
    Status status,
    String reason,
    List<HistoryEntry> history,
    long shotGradients,
    Model initial,
    @Nullable Model truth,
    Model model,
    double residual) {

  /** Returns the last row of the history. */
  public Optional<HistoryEntry> last() {
    return history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
  }

  /** Returns the last model error, or NaN. */
  public double modelError() {
    return last().map(HistoryEntry::modelError).orElse(Double.NaN);
  }

  /** Returns whether there is a true model, and the run did not start from it. */
  boolean hasModelError() {
    return truth != null && !Arrays.equals(truth.velocity(), initial.velocity());
  }

  /** Returns whether the run came to its end. */
  public boolean finished() {
    return status == Status.FINISHED;
  }
}
