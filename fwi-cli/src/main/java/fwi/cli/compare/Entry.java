package fwi.cli.compare;

import fwi.api.Parameter;
import fwi.report.HistoryEntry;
import fwi.report.Sections;
import fwi.report.Status;
import fwi.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What came of one run of a comparison.
 *
 * @param folder the name of its folder, within the comparison's
 * @param reason why it stopped or failed
 * @param moving the parameters that it inverts
 * @param model what is shown of its last good model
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
    List<Parameter> moving,
    Sections initial,
    @Nullable Sections truth,
    Sections model,
    double residual) {

  /** Returns the last row of the history. */
  public Optional<HistoryEntry> last() {
    return history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
  }

  /** Returns the last model error, as a mean if several parameters move, or NaN. */
  public double modelError() {
    return last().map(HistoryEntry::modelError).orElse(Double.NaN);
  }

  /** Returns the last model error of a parameter that moves, or NaN. */
  double modelError(Parameter parameter) {
    return last().map(row -> row.modelError(parameter)).orElse(Double.NaN);
  }

  /** Returns whether a parameter moves, and has true values from which the run did not start. */
  boolean hasModelError(Parameter parameter) {
    return moving.contains(parameter) && truth != null && !truth.agrees(initial, parameter);
  }

  /** Returns whether the run came to its end. */
  public boolean finished() {
    return status == Status.FINISHED;
  }
}
