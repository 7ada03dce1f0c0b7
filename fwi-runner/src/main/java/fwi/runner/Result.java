package fwi.runner;

import fwi.api.Model;
import java.util.List;
import java.util.Map;

/** What an inversion ended with. */
public final class Result {
  private final Iteration last;
  private final List<Map<String, Number>> history;
  private final String stopReason;
  private final List<String> warnings;

  Result(
      Iteration last, List<Map<String, Number>> history, String stopReason, List<String> warnings) {
    this.last = last;
    this.history = history;
    this.stopReason = stopReason;
    this.warnings = warnings;
  }

  /** Returns the inverted model. */
  public Model model() {
    return last.model();
  }

  /** Returns the last iteration, with its misfit and model error. */
  public Iteration last() {
    return last;
  }

  /** Returns each iteration's {@link Iteration#columns}, those before a resume included. */
  public List<Map<String, Number>> history() {
    return history;
  }

  /** Returns why the last stage ended. */
  public String stopReason() {
    return stopReason;
  }

  /** Returns the warnings that were logged. */
  public List<String> warnings() {
    return warnings;
  }
}
