package fwi.settings.input;

import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A range of velocities in m/s, or of densities in kg/m3. */
public record Bounds(double min, double max) {

  /** Returns the range of a model's P velocities. */
  public static Bounds of(Model model) {
    return of(model, Parameter.VP);
  }

  /** Returns the range of a parameter, without the zeros of a fluid. All fluid has that of vp. */
  public static Bounds of(Model model, Parameter parameter) {
    DoubleSummaryStatistics range =
        Arrays.stream(model.get(parameter))
            .filter(value -> parameter != Parameter.VS || value != 0)
            .summaryStatistics();
    return range.getCount() == 0 ? of(model) : new Bounds(range.getMin(), range.getMax());
  }

  /** Returns the least speed of a body wave in a model. */
  public static double slowest(Model model) {
    return Math.min(
        of(model).min, model.has(Parameter.VS) ? of(model, Parameter.VS).min : Double.MAX_VALUE);
  }

  /** Returns a medium's bounds on a parameter. */
  public static Bounds of(Medium medium, Parameter parameter) {
    return new Bounds(medium.bounds(parameter).min(), medium.bounds(parameter).max());
  }

  /** Returns this range with about 30% of room on each side. */
  public Bounds withRoom() {
    return new Bounds(
        Math.floor(0.7 * min / step(min) + 0.01) * step(min),
        Math.ceil(1.3 * max / step(max) - 0.01) * step(max));
  }

  /** Returns the least range that holds this one and another. */
  public Bounds and(Bounds other) {
    return new Bounds(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** Returns whether another range lies within this one. */
  public boolean holds(Bounds other) {
    return min <= other.min && other.max <= max;
  }

  private static double step(double velocity) {
    return velocity > 900 ? 250 : velocity > 90 ? 25 : velocity / 10;
  }
}
