package fwi.api;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A shot's misfit, with its derivative by the model. */
public final class Gradient {
  private final double value;
  private final Map<Parameter, double[]> fields;

  private Gradient(double value, Map<Parameter, double[]> others, Parameter by, double[] field) {
    this.value = value;
    fields = new EnumMap<>(Parameter.class);
    fields.putAll(others);
    fields.put(by, field);
  }

  /** Returns a gradient, given in the layout of {@link Model#velocity}. */
  public static Gradient of(double value, double[] byVelocity) {
    return of(value, Parameter.VP, byVelocity);
  }

  /** Returns a gradient by any one parameter. */
  public static Gradient of(double value, Parameter parameter, double[] derivative) {
    return new Gradient(value, Map.of(), parameter, derivative);
  }

  /** Returns this gradient with the derivative by one more parameter. */
  public Gradient with(Parameter parameter, double[] derivative) {
    return new Gradient(value, fields, parameter, derivative);
  }

  /** Returns the misfit. */
  public double value() {
    return value;
  }

  /** Returns the plain derivative of the misfit by each node's P velocity, per m/s. */
  public double[] byVelocity() {
    return by(Parameter.VP);
  }

  /** Returns the parameters by which it holds a derivative. */
  public List<Parameter> parameters() {
    return List.copyOf(fields.keySet());
  }

  /** Returns the derivative by one of the {@link #parameters}, with the others held fixed. */
  public double[] by(Parameter parameter) {
    double[] derivative = fields.get(parameter);
    if (derivative == null) {
      throw new IllegalArgumentException("The gradient has no derivative by " + parameter);
    }
    return derivative;
  }
}
