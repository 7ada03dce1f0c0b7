package fwi.api;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What all the models of an experiment have in common: their parameters, the bounds of each, which
 * of them move, and the surface.
 */
public final class Medium {
  /** In no model is vs / vp greater. At sqrt(3) / 2 the bulk modulus would vanish. */
  public static final double GREATEST_VS_OVER_VP = 0.85;

  private final Map<Parameter, Range> bounds;
  private final List<Parameter> inverted;
  private final Optional<Topography> topography;

  private Medium(
      Map<Parameter, Range> bounds, List<Parameter> inverted, Optional<Topography> topography) {
    Require.that(!inverted.isEmpty(), "At least one parameter must be inverted");
    Require.that(bounds.keySet().containsAll(inverted), "An inverted parameter has no bounds");
    this.bounds = bounds;
    this.inverted = inverted;
    this.topography = topography;
  }

  /** Returns a fluid of constant density, whose velocity is inverted within bounds in m/s. */
  public static Medium of(double minVelocity, double maxVelocity) {
    Require.positive("The least velocity", minVelocity);
    Require.that(maxVelocity >= minVelocity, "The greatest velocity is below the least");
    return new Medium(
        Map.of(Parameter.VP, Range.of(minVelocity, maxVelocity)),
        List.of(Parameter.VP),
        Optional.empty());
  }

  /** Returns this medium with one more parameter, or with other bounds on one. */
  public Medium with(Parameter parameter, Range range) {
    Map<Parameter, Range> grown = new EnumMap<>(bounds);
    grown.put(parameter, range);
    return new Medium(grown, inverted, topography);
  }

  /** Returns this medium with the parameters that move. */
  public Medium inverting(List<Parameter> parameters) {
    return new Medium(bounds, parameters.stream().distinct().sorted().toList(), topography);
  }

  /** Returns this medium under a free surface that need not be flat. */
  public Medium withTopography(Topography surface) {
    return new Medium(bounds, inverted, Optional.of(surface));
  }

  /** Returns the parameters of every model, beginning with the P velocity. */
  public List<Parameter> parameters() {
    return List.copyOf(bounds.keySet());
  }

  /** Returns whether the models hold a parameter. */
  public boolean has(Parameter parameter) {
    return bounds.containsKey(parameter);
  }

  /** Returns the bounds of one of the {@link #parameters}. Those of vs leave out any fluid. */
  public Range bounds(Parameter parameter) {
    Range range = bounds.get(parameter);
    if (range == null) {
      throw new IllegalArgumentException("The medium has no " + parameter);
    }
    return range;
  }

  /** Returns the parameters that move, in the order of {@link #parameters}. */
  public List<Parameter> inverted() {
    return inverted;
  }

  /** Returns the free surface, if it is given as more than the model's top row. */
  public Optional<Topography> topography() {
    return topography;
  }

  /** Returns the least speed of a body wave, in m/s. */
  public double slowest() {
    double p = bounds(Parameter.VP).min();
    return has(Parameter.VS) ? Math.min(p, bounds(Parameter.VS).min()) : p;
  }
}
