package fwi.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A part of a run with one objective and one optimizer, as a {@link Strategy} asks for it.
 *
 * <pre>{@code
 * Stage.create().with("misfit", "w2-trace").with("data.lowpass", 3).withIterations(20)
 * }</pre>
 */
public final class Stage {
  private final Map<String, String> settings;
  private final OptionalInt iterations;
  private final Optional<Model> start;
  private final String reason;
  private final State state;

  private Stage(
      Map<String, String> settings,
      OptionalInt iterations,
      Optional<Model> start,
      String reason,
      State state) {
    this.settings = settings;
    this.iterations = iterations;
    this.start = start;
    this.reason = reason;
    this.state = state;
  }

  /** Returns a stage that follows the user's settings, and goes on from the current model. */
  public static Stage create() {
    return new Stage(Map.of(), OptionalInt.empty(), Optional.empty(), "", State.empty());
  }

  /**
   * Returns this stage with the text of a value for any key that {@code stage.N} may override. A
   * key that the user has set keeps the user's value.
   */
  public Stage with(String key, Object value) {
    Require.that(!key.equals("iterations"), "Give the iterations with withIterations");
    Map<String, String> grown = new LinkedHashMap<>(settings);
    grown.put(key, String.valueOf(value));
    return new Stage(Collections.unmodifiableMap(grown), iterations, start, reason, state);
  }

  /** Returns this stage with a limit on its iterations. With 0 it only evaluates its start. */
  public Stage withIterations(int limit) {
    Require.that(limit >= 0, "The iterations must not be negative");
    return new Stage(settings, OptionalInt.of(limit), start, reason, state);
  }

  /**
   * Returns this stage with another start, such as an earlier model to go back to. It must keep the
   * bounds and the frozen nodes.
   */
  public Stage startingFrom(Model model) {
    return new Stage(settings, iterations, Optional.of(model), reason, state);
  }

  /**
   * Returns this stage with a sentence for the log and the report: the decision, and its figures.
   */
  public Stage because(String reason) {
    return new Stage(settings, iterations, start, reason, state);
  }

  /**
   * Returns this stage with a state that checkpoints keep, and {@link Progress#state} gives back.
   */
  public Stage remembering(State state) {
    return new Stage(settings, iterations, start, reason, state);
  }

  /** Returns the keys and values, in the order in which they were given. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the limit on the iterations, unless that is left to the user's settings. */
  public OptionalInt iterations() {
    return iterations;
  }

  /** Returns the model to start from, unless that is the current one. */
  public Optional<Model> start() {
    return start;
  }

  /** Returns why this stage was chosen, or an empty string. */
  public String reason() {
    return reason;
  }

  /** Returns what the strategy wants back after this stage. */
  public State state() {
    return state;
  }
}
