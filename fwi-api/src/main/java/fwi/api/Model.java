package fwi.api;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The medium: a wave speed at each node of a grid, and perhaps an S velocity and a density. */
public final class Model {
  private final Grid grid;
  private final Map<Parameter, double[]> fields;

  private Model(Grid grid, Map<Parameter, double[]> others, Parameter parameter, double[] values) {
    if (values.length != grid.size()) {
      String what = parameter == Parameter.DENSITY ? " densities" : " velocities";
      throw new IllegalArgumentException(values.length + what + " do not fill " + grid);
    }
    this.grid = grid;
    fields = new EnumMap<>(Parameter.class);
    fields.putAll(others);
    fields.put(parameter, values);
  }

  /** Returns a model with velocities in m/s, row after row. */
  public static Model of(Grid grid, double[] velocity) {
    return new Model(grid, Map.of(), Parameter.VP, velocity);
  }

  /** Returns a model with one velocity everywhere. */
  public static Model constant(Grid grid, double velocity) {
    double[] values = new double[grid.size()];
    Arrays.fill(values, velocity);
    return of(grid, values);
  }

  /** Returns this model with other P velocities. */
  public Model withVelocity(double[] velocity) {
    return with(Parameter.VP, velocity);
  }

  /** Returns this model with one parameter added or replaced. */
  public Model with(Parameter parameter, double[] values) {
    return new Model(grid, fields, parameter, values);
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns the P velocities in m/s, in the order of {@link Grid#node}. */
  public double[] velocity() {
    return get(Parameter.VP);
  }

  /** Returns the parameters that it holds, beginning with the P velocity. */
  public List<Parameter> parameters() {
    return List.copyOf(fields.keySet());
  }

  /** Returns whether it holds a parameter. */
  public boolean has(Parameter parameter) {
    return fields.containsKey(parameter);
  }

  /** Returns one of the {@link #parameters}, in the layout of {@link #velocity}. */
  public double[] get(Parameter parameter) {
    double[] values = fields.get(parameter);
    if (values == null) {
      throw new IllegalArgumentException("The model has no " + parameter);
    }
    return values;
  }
}
