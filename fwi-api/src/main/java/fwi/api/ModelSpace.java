package fwi.api;

import java.util.BitSet;
import java.util.function.Supplier;

/** The models that an inversion may visit: where it starts, its bounds, and what is frozen. */
public final class ModelSpace {
  private final Model initial;
  private final double minVelocity;
  private final double maxVelocity;
  private final BitSet frozen;
  private final Supplier<double[]> illumination;

  private ModelSpace(
      Model initial,
      double minVelocity,
      double maxVelocity,
      BitSet frozen,
      Supplier<double[]> illumination) {
    Require.positive("The least velocity", minVelocity);
    Require.that(maxVelocity >= minVelocity, "The greatest velocity is below the least");
    this.initial = initial;
    this.minVelocity = minVelocity;
    this.maxVelocity = maxVelocity;
    this.frozen = frozen;
    this.illumination = illumination;
  }

  /** Returns a space with bounds in m/s, no frozen node and even illumination. */
  public static ModelSpace of(Model initial, double minVelocity, double maxVelocity) {
    return new ModelSpace(
        initial,
        minVelocity,
        maxVelocity,
        new BitSet(),
        () -> Model.constant(initial.grid(), 1).velocity());
  }

  /** Returns this space with the nodes that keep their starting velocity. */
  public ModelSpace withFrozen(BitSet nodes) {
    return new ModelSpace(initial, minVelocity, maxVelocity, (BitSet) nodes.clone(), illumination);
  }

  /** Returns this space with a way to compute the {@link #illumination}. */
  public ModelSpace withIllumination(Supplier<double[]> compute) {
    return new ModelSpace(initial, minVelocity, maxVelocity, frozen, compute);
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
    return minVelocity;
  }

  /** Returns the upper bound on the free nodes, in m/s. */
  public double maxVelocity() {
    return maxVelocity;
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
