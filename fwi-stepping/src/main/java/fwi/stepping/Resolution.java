package fwi.stepping;

import static fwi.stepping.Figures.rounded;
import static fwi.stepping.Figures.text;

import fwi.api.Grid;
import fwi.api.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Nodes per wavelength at the wavelets' highest frequency, on a grid's coarsest axis. */
public record Resolution(Grid grid, Wavelets wavelets) {
  /** The points below which a fitted second difference disperses, by its radius. */
  private static final double[] LEAST_POINTS = {0, 12, 5.5, 4, 3.5, 3.2, 3, 2.9, 2.8};

  /** Warns if a model has too few for a {@link Stencil} of some radius. */
  public List<String> acousticWarnings(Model model, int radius) {
    double slowest = Arrays.stream(model.velocity()).min().orElseThrow();
    return warnings(slowest, 2 * radius, LEAST_POINTS[radius], LEAST_POINTS[8]);
  }

  /** Returns the value of the line "points per wavelength" in a solver's description. */
  public String describe(double velocity) {
    return String.format(
        Locale.ROOT,
        "%.1f at %s m/s and %s Hz",
        points(velocity),
        rounded(velocity, 4),
        rounded(wavelets.highest(), 3));
  }

  /** Warns if there are fewer than an order needs, given what it and the highest order need. */
  public List<String> warnings(double slowest, int order, double needed, double neededAtBest) {
    double points = points(slowest);
    if (points >= needed || wavelets.all().get(0).peak() == 0) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "Too few points per wavelength: %s, with nodes %s m apart. Order %d needs %s, or the"
                + " waves disperse. Refine the grid to %s m, or lower the wavelet's frequency%s.",
            describe(slowest),
            text(spacing(), 6),
            order,
            text(needed, 3),
            text(spacing() * points / needed, 3),
            points >= neededAtBest ? ", or raise propagator.order" : ""));
  }

  public double points(double velocity) {
    return velocity / (wavelets.highest() * spacing());
  }

  public double spacing() {
    return Math.max(grid.dy(), Math.max(grid.dx(), grid.dz()));
  }
}
