package fwi.settings;

import fwi.api.Parameter;
import java.util.List;

/** The keys of one parameter: its true, starting and stage's starting model, and its bounds. */
public record ParameterKeys(
    Key<String> truth, Key<String> initial, Key<String> start, Key<Double> min, Key<Double> max) {

  /** Returns the keys of a parameter. */
  public static ParameterKeys of(Parameter parameter) {
    return switch (parameter) {
      case VP ->
          new ParameterKeys(
              Keys.MODEL_TRUE,
              Keys.MODEL_INITIAL,
              Keys.MODEL_START,
              Keys.MODEL_MIN,
              Keys.MODEL_MAX);
      case VS ->
          new ParameterKeys(Keys.TRUE_VS, Keys.INITIAL_VS, Keys.START_VS, Keys.VS_MIN, Keys.VS_MAX);
      case DENSITY ->
          new ParameterKeys(
              Keys.TRUE_DENSITY,
              Keys.INITIAL_DENSITY,
              Keys.START_DENSITY,
              Keys.DENSITY_MIN,
              Keys.DENSITY_MAX);
    };
  }

  /** Returns the keys of the true and the starting model. */
  public List<Key<String>> models() {
    return List.of(truth, initial);
  }
}
