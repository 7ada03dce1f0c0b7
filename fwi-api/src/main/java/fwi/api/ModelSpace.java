package fwi.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The models that an inversion may visit: where it starts, its bounds, and what is frozen. */
public final class ModelSpace {
  private final Model initial;
  private final Medium medium;
  private final BitSet frozen;
  private final Supplier<double[]> illumination;

  private ModelSpace(Model initial, Medium medium, BitSet frozen, Supplier<double[]> illumination) {
    Require.that(
        initial.parameters().equals(medium.parameters()), "Each parameter needs its bounds");
    this.initial = initial;
    this.medium = medium;
    this.frozen = frozen;
    this.illumination = illumination;
  }

  /** Returns a space with bounds in m/s, no frozen node and even illumination. */
  public static ModelSpace of(Model initial, double minVelocity, double maxVelocity) {
    return of(initial, Medium.of(minVelocity, maxVelocity));
  }

  /** Returns a space in any medium, with no frozen node and even illumination. */
  public static ModelSpace of(Model initial, Medium medium) {
    return new ModelSpace(
        initial, medium, new BitSet(), () -> Model.constant(initial.grid(), 1).velocity());
  }

  /**
   * Returns the space of one parameter, which stands in for the velocity. This is what a
   * regularizer or a preconditioner is given, once for each parameter that moves. For vs, any fluid
   * is frozen too.
   */
  public ModelSpace only(Parameter parameter) {
    double[] values = initial.get(parameter);
    BitSet fixed = (BitSet) frozen.clone();
    for (int node = 0; parameter == Parameter.VS && node < values.length; node++) {
      fixed.set(node, frozen.get(node) || values[node] == 0);
    }
    Range range = medium.bounds(parameter);
    return new ModelSpace(
        Model.of(grid(), values), Medium.of(range.min(), range.max()), fixed, illumination);
  }

  /**
   * Joins one field for each {@linkplain Medium#inverted inverted parameter} into one vector, as in
   * {@code pack(model::get)} or {@code pack(gradient::by)}. A single field is not copied.
   */
  public double[] pack(Function<Parameter, double[]> field) {
    List<Parameter> inverted = medium.inverted();
    if (inverted.size() == 1) {
      return field.apply(inverted.get(0));
    }
    return inverted.stream().map(field).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns the field of one inverted parameter in a {@linkplain #pack packed} vector. */
  public double[] part(double[] packed, Parameter parameter) {
    List<Parameter> inverted = medium.inverted();
    int size = grid().size();
    int from = inverted.indexOf(parameter) * size;
    Require.that(from >= 0, "That parameter is not inverted");
    return inverted.size() == 1 ? packed : Arrays.copyOfRange(packed, from, from + size);
  }

  /** Returns the starting model with the values of a {@linkplain #pack packed} vector. */
  public Model model(double[] packed) {
    Model model = initial;
    for (Parameter parameter : medium.inverted()) {
      model = model.with(parameter, part(packed, parameter));
    }
    return model;
  }

  /** Returns the parameters, their bounds, and which of them move. */
  public Medium medium() {
    return medium;
  }

  /** Returns this space with the nodes that keep their starting velocity. */
  public ModelSpace withFrozen(BitSet nodes) {
    return new ModelSpace(initial, medium, (BitSet) nodes.clone(), illumination);
  }

  /** Returns this space with a way to compute the {@link #illumination}. */
  public ModelSpace withIllumination(Supplier<double[]> compute) {
    return new ModelSpace(initial, medium, frozen, compute);
  }

  /** Returns the grid of every model. */
  public Grid grid() {
    return initial.grid();
  }

  /** Returns the run's starting model, for reading only. */
  public Model initial() {
    return initial;
  }

  /** Returns the lower bound on the free nodes, in m/s. */
  public double minVelocity() {
    return medium.bounds(Parameter.VP).min();
  }

  /** Returns the upper bound on the free nodes, in m/s. */
  public double maxVelocity() {
    return medium.bounds(Parameter.VP).max();
  }

  /** Returns whether a node, indexed as in {@link Model#velocity}, keeps its starting velocity. */
  public boolean isFrozen(int node) {
    return frozen.get(node);
  }

  /**
   * Returns the energy that all sources bring to each node of the starting model, in any one scale
   * and for reading only. The first call models every shot.
   */
  public double[] illumination() {
    return illumination.get();
  }
}
