package fwi.elastic;

import fwi.api.Grid;
import fwi.api.Setup;
import fwi.stepping.Floats;

/**
 * The absorbing layer. It turns d/dx into (1 / sx) d/dx with sx = k + sigma / (i omega), and d/dz
 * likewise. Multiplied by sx sz the equations stay symmetric: the mass takes that factor, a slope
 * in x the factor sz / sx in the flux along x, and a slope in z the factor sx / sz in that along z.
 *
 * <p>A perfectly matched layer amplifies guided waves whose energy runs against their phase, as
 * some do under a free surface. So the outer part of each layer also damps the other axis, which
 * keeps it stable (Meza-Fajardo and Papageorgiou 2008).
 *
 * <p>By the trapezoidal rule, s is in proportion to plus - minus / Z, for the advance Z by a step.
 */
final class Pml {
  /** Along an axis: k + a and k - a with a = sigma dt / 2, and what it adds to the other's a. */
  record Profile(float[] plus, float[] minus, float[] across) {}

  /** On the nodes, and halfway to the next. */
  final Profile[] byColumn = new Profile[2];

  final Profile[] byRow = new Profile[2];

  static double p(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  /** Takes the distance that the fastest wave travels in a step, in metres. */
  Pml(Layout layout, double reach) {
    for (int half = 0; half < 2; half++) {
      byColumn[half] = profile(layout, layout.columns, half, true, reach / layout.grid.dx());
      byRow[half] =
          profile(layout, layout.rows, half, !layout.freeSurface, reach / layout.grid.dz());
    }
  }

  /** Returns a thickness in nodes, which grows with the distance that a wave can graze an edge. */
  static int thickness(Setup setup) {
    Grid grid = setup.grid();
    double reach = setup.maxVelocity() * setup.record().length();
    double alongTop = Math.min(reach, grid.nx() * grid.dx()) / grid.dz();
    double alongSide = Math.min(reach, grid.nz() * grid.dz()) / grid.dx();
    int nodes = (int) Math.min(32, 0.7 * Math.sqrt(Math.max(alongTop, alongSide)));
    return Floats.roundUp(Math.max(16, nodes), Layout.TILE);
  }

  private static Profile profile(
      Layout layout, int length, int half, boolean both, double courant) {
    Profile profile = new Profile(new float[length], new float[length], new float[length]);
    for (int i = 0; i < length; i++) {
      double fromStart = i + 0.5 * half + 0.5;
      double fromEdge = Math.min(both ? fromStart : length, length - fromStart);
      double depth = Math.max(0, 1 - fromEdge / layout.thickness);
      double real = 1 + p("PK", 10) * StrictMath.pow(depth, p("PKN", 4));
      double damping = p("PA", 1.33) * courant / 2 * StrictMath.pow(depth, p("PN", 2.5));
      profile.plus()[i] = (float) (real + damping);
      profile.minus()[i] = (float) (real - damping);
      profile.across()[i] =
          (float) (p("PP", 0.05) * damping / real * StrictMath.pow(depth, p("PPN", 2)));
    }
    return profile;
  }
}
