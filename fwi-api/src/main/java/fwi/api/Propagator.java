package fwi.api;

import java.util.List;
import java.util.Map;

/**
 * A solver of the wave equation p_tt / v^2 - laplace(p) = w(t) delta(x - x_s), at rest at t = 0,
 * and of its adjoint. Beyond the model the edge velocities continue. One that solves more than this
 * says so in its {@link #capabilities}.
 */
public interface Propagator extends Plugin {
  /**
   * Chooses the time step and all else that stays the same from model to model. It must be quick,
   * because it also serves to check the settings.
   *
   * @throws InputException if the options cannot work with this setup
   */
  Solver prepare(Setup setup, Context context);

  /**
   * A propagator that is bound to one setup. Up to {@link Setup#concurrentShots} threads call it at
   * once, and its results depend neither on the threads nor on earlier calls. A long call should
   * throw {@link java.util.concurrent.CancellationException} when its thread is interrupted.
   */
  interface Solver extends AutoCloseable {
    /** Returns what the shot's receivers record, at the times of {@link Setup#record}. */
    Gather simulate(Model model, Shot shot);

    /**
     * Simulates the shot, passes the gather to {@code misfit} once, on the calling thread, and
     * returns that misfit with its derivative by each of {@link Medium#inverted}.
     */
    Gradient gradient(Model model, Shot shot, Misfit.Comparison misfit);

    /**
     * Returns the energy that the source brings to each node, in the layout of {@link
     * Model#velocity} and in any one scale.
     *
     * @throws InputException if this propagator cannot tell
     */
    default double[] illumination(Model model, Shot shot) {
      throw new InputException(
          "This propagator gives no illumination. Remove precondition.illumination.");
    }

    /** Returns what was chosen, such as the time step and the memory, as labels and values. */
    default Map<String, String> describe() {
      return Map.of();
    }

    /** Returns the most bytes that all shots under way may hold, or 0 if it cannot tell. */
    default long memory() {
      return 0;
    }

    /** Returns reasons to doubt the accuracy in this model, each a sentence with its numbers. */
    default List<String> warnings(Model model) {
      return List.of();
    }

    /** Releases any threads and buffers. */
    @Override
    default void close() {}
  }
}
