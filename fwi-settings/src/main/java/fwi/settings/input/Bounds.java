package fwi.settings.input;

import fwi.api.Model;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** A range of velocities, in m/s. */
public record Bounds(double min, double max) {

  /** Returns the range of a model. */
  public static Bounds of(Model model) {
    DoubleSummaryStatistics range = Arrays.stream(model.velocity()).summaryStatistics();
    return new Bounds(range.getMin(), range.getMax());
  }

  /** Returns the bounds of an inversion. Defaults are round, so that nearby models share them. */
  public static Bounds of(Settings settings, Models models) {
    Bounds start = of(models.initial());
    // The Camembert's defaults follow its start, as those of a file do.
    Bounds seen =
        NamedModels.truth(settings)
            .filter(earth -> !(earth instanceof Camembert))
            .map(earth -> new Bounds(earth.minVelocity(), earth.maxVelocity()).and(start))
            .orElseGet(() -> start.and(of(models.truth().orElse(models.initial()))).withRoom());
    double min = settings.find(Keys.MODEL_MIN).orElse(seen.min);
    double max = settings.find(Keys.MODEL_MAX).orElse(seen.max);
    if (min > max) {
      Key<Double> given =
          settings.find(Keys.MODEL_MIN).isPresent() ? Keys.MODEL_MIN : Keys.MODEL_MAX;
      throw settings
          .require(given)
          .error("model.min, " + min + ", must not exceed model.max, " + max + ". Both are in m/s");
    }
    return new Bounds(min, max);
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

  /** Refuses a starting model with a free node outside these bounds. */
  public void requireToHold(Models models, Settings settings) {
    double[] velocity = models.initial().velocity();
    for (int i = 0; i < velocity.length; i++) {
      if (!models.frozen().get(i) && (velocity[i] < min || velocity[i] > max)) {
        int nx = models.grid().nx();
        Bounds all = of(models.initial());
        throw settings
            .require(velocity[i] < min ? Keys.MODEL_MIN : Keys.MODEL_MAX)
            .error(
                String.format(
                    Locale.ROOT,
                    "the starting model has %s m/s at row %d, column %d. Widen the bounds to hold"
                        + " its range, %s to %s",
                    velocity[i],
                    i / nx,
                    i % nx,
                    all.min,
                    all.max));
      }
    }
  }

  private static double step(double velocity) {
    return velocity > 900 ? 250 : velocity > 90 ? 25 : velocity / 10;
  }
}
