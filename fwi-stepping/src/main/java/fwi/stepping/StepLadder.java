package fwi.stepping;

import fwi.api.Model;
import fwi.api.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Function;

/**
 * The time steps of an acoustic solver. A model that is slower than its upper bound is stable with
 * fewer steps in each frame. The frames stay where they are and the step leaves no error, so the
 * records change by about 1e-4 from one rung to the next.
 *
 * @param <O> what the solver builds for one time axis
 */
public final class StepLadder<O> {
  /** Within what the default step leaves of the limit. It keeps round velocities off the rungs. */
  private static final double LEEWAY = 1.00713;

  /** With fewer steps in a frame, the time dispersion would bend the band too far. */
  private static final int FEWEST_STEPS = 5;

  private record Rung<O>(int steps, O operators) {}

  private final Setup setup;
  private final TimeAxis shortest;
  private final boolean fixed;
  private final Function<TimeAxis, O> builder;

  /** The last two, since a line search may go to and fro. */
  private final Deque<Rung<O>> recent = new ArrayDeque<>();

  /**
   * Builds nothing yet, so that checking the settings stays quick.
   *
   * @param shortest the axis whose step is the default at the upper bound, unless it is fixed
   */
  public StepLadder(Setup setup, TimeAxis shortest, boolean fixed, Function<TimeAxis, O> builder) {
    this.setup = setup;
    this.shortest = shortest;
    this.fixed = fixed || shortest.stepsPerFrame() <= FEWEST_STEPS;
    this.builder = builder;
  }

  /** Returns the fewest steps in a frame with which a model is stable, to about a tenth. */
  public int stepsPerFrame(Model model) {
    int most = shortest.stepsPerFrame();
    if (fixed) {
      return most;
    }
    double fastest = 0;
    for (double velocity : model.velocity()) {
      fastest = velocity > fastest ? velocity : fastest;
    }
    double needed = Math.max(FEWEST_STEPS, most * fastest / (LEEWAY * setup.maxVelocity()));
    int spacing = Math.max(1, most / 10);
    return most - spacing * (int) Math.max(0, (most - needed) / spacing);
  }

  /** Returns the operators with which a model is stepped. */
  public O operators(Model model) {
    return rung(stepsPerFrame(model));
  }

  /** Returns the bytes of the record's filter that a second rung holds. */
  public long spareBytes() {
    return fixed ? 0 : RecordFilter.bytes(shortest, setup.record());
  }

  /** Returns the first lines of a solver's description, given the stability limit in seconds. */
  public Map<String, String> describe(double limit) {
    Map<String, String> lines = shortest.describe(limit);
    lines.merge("steps", fixed ? "" : "; fewer in a slower model", String::concat);
    return lines;
  }

  private synchronized O rung(int steps) {
    for (Rung<O> rung : recent) {
      if (rung.steps() == steps) {
        return rung.operators();
      }
    }
    if (recent.size() > 1) {
      recent.removeLast();
    }
    TimeAxis axis =
        steps == shortest.stepsPerFrame() ? shortest : shortest.withStepsPerFrame(steps);
    recent.addFirst(new Rung<>(steps, builder.apply(axis)));
    return recent.getFirst().operators();
  }
}
