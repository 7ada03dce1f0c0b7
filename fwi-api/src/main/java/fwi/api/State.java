package fwi.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The memory of an optimizer or a strategy, as named arrays that a checkpoint stores exactly. */
public final class State {
  private static final State EMPTY = new State(Map.of());

  private final Map<String, double[]> arrays;

  private State(Map<String, double[]> arrays) {
    this.arrays = Collections.unmodifiableMap(arrays);
  }

  /** Returns the state that holds nothing. */
  public static State empty() {
    return EMPTY;
  }

  /** Returns this state with one more array, which nobody may change from now on. */
  public State with(String name, double... values) {
    Map<String, double[]> grown = new LinkedHashMap<>(arrays);
    grown.put(name, values);
    return new State(grown);
  }

  /** Returns the names, in the order in which they were added. */
  public Set<String> names() {
    return arrays.keySet();
  }

  /** Returns the array of one of the {@link #names}. */
  public double[] get(String name) {
    double[] values = arrays.get(name);
    if (values == null) {
      throw new IllegalArgumentException("The state has no '" + name + "', only " + names());
    }
    return values;
  }
}
