package fwi.elastic;

import fwi.api.Grid;

/**
 * The absorbing layer. It turns d/dx into (1 / sx) d/dx with sx = k + sigma / (i omega), and d/dz
 * likewise. Multiplied by sx sz the equations stay symmetric: the mass takes that factor, a slope
 * in x the factor sz / sx in the flux along x, and a slope in z the factor sx / sz in that along z.
 *
 * <p>Such a layer amplifies guided waves whose energy runs against their phase, which exist where
 * soft ground lies on hard. Damping the other axis too cures that (Meza-Fajardo and Papageorgiou
 * 2008), but sends back waves that graze. So each edge gets only what its own contrast calls for.
 * That share changes continuously and slowly with the model, and the gradient leaves it out.
 *
 * <p>By the trapezoidal rule, s is in proportion to plus - minus / Z, for the advance Z by a step.
 */
final class Pml {
  /** Long records were found to grow from a contrast in S impedance of about 4.5. */
  private static final double SAFE_CONTRAST = 3;

  /** The other axis gets this share of the damping for each factor e beyond, up to the most. */
  private static final double SHARE = 0.17;

  private static final double MOST_SHARE = 0.3;

  /** Along an axis: k + a and k - a with a = sigma dt / 2, and what it adds to the other's a. */
  record Profile(float[] plus, float[] minus, float[] across) {}

  /** On the nodes, and halfway to the next. */
  final Profile[] byColumn = new Profile[2];

  final Profile[] byRow = new Profile[2];

  private final Scheme scheme;

  Pml(Scheme scheme, Material material) {
    this.scheme = scheme;
    Layout layout = scheme.layout();
    Grid grid = layout.grid;
    int rows = layout.rows;
    int columns = layout.columns;
    double left = share(material, 0, columns, rows, grid.dz());
    double right = share(material, columns - 1, columns, rows, grid.dz());
    double top = share(material, 0, 1, columns, grid.dx());
    double bottom = share(material, (rows - 1) * columns, 1, columns, grid.dx());
    for (int half = 0; half < 2; half++) {
      byColumn[half] =
          profile(columns, half, layout.sideLayer, layout.sideLayer, left, right, grid.dx());
      byRow[half] =
          profile(rows, half, layout.topLayer, layout.bottomLayer, top, bottom, grid.dz());
    }
  }

  /** Finds the greatest rise in S impedance within an S wavelength, among an edge's nodes. */
  private double share(Material material, int first, int step, int count, double spacing) {
    double period = 1 / (scheme.setup().wavelet().peakFrequency() * scheme.timeAxis().dt());
    double contrast = SAFE_CONTRAST;
    for (int i = 0; i < count; i++) {
      int node = first + i * step;
      double reach = 2 + Math.min(count, material.vs(node) * period * scheme.cell() / spacing);
      int end = (int) Math.min(count, i + reach + 1);
      for (int j = (int) Math.max(0, i - reach); j < end && material.vs(node) > 0; j++) {
        int other = first + j * step;
        double ratio =
            material.density(other)
                * material.vs(other)
                / (material.density(node) * material.vs(node));
        contrast = Math.max(contrast, ratio * Math.min(1, reach - Math.abs(j - i)));
      }
    }
    return Math.min(MOST_SHARE, SHARE * StrictMath.log(contrast / SAFE_CONTRAST));
  }

  /** The constants come from a search for the least echo, from normal to grazing incidence. */
  private Profile profile(
      int length,
      int half,
      int before,
      int after,
      double shareBefore,
      double shareAfter,
      double spacing) {
    double courant = scheme.setup().maxVelocity() * scheme.timeAxis().dt() / spacing;
    Profile profile = new Profile(new float[length], new float[length], new float[length]);
    for (int i = 0; i < length; i++) {
      double place = i + 0.5 * half + 0.5;
      boolean first = place < before;
      double depth = first ? 1 - place / before : Math.max(0, 1 - (length - place) / after);
      double real = 1 + 10 * depth * depth * depth * depth;
      // A thin layer has to damp harder.
      double strength = Math.max(1.33, 0.4 + 14.4 / (first ? before : after));
      double damping = strength * courant / 2 * depth * depth * Math.sqrt(depth);
      profile.plus()[i] = (float) (real + damping);
      profile.minus()[i] = (float) (real - damping);
      profile.across()[i] = (float) ((first ? shareBefore : shareAfter) * damping / real);
    }
    return profile;
  }
}
