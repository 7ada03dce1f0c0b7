package fwi.engine;

import fwi.api.Component;
import java.util.Map;

/**
 * How much the user wants each component to count.
 *
 * @param factors multiply the components' misfits; 1 where none is given, and 0 leaves one out
 * @param balanced whether the misfits are first brought to one size: see {@link Balance}
 */
public record ComponentWeights(Map<Component, Double> factors, boolean balanced) {
  /** Every component counts alike. */
  public static final ComponentWeights EQUAL = new ComponentWeights(Map.of(), true);

  /** Returns a component's factor. */
  public double of(Component component) {
    return factors.getOrDefault(component, 1.0);
  }
}
