package fwi.wave;

import fwi.api.Grid;
import fwi.api.Setup;
import fwi.stepping.Stencil;
import java.util.Arrays;

/**
 * The perfectly matched layer, which turns each d/dx into (1 / s) d/dx with s = k + sigma / (i
 * omega). The damping sigma absorbs travelling waves; the stretch k serves those that graze.
 *
 * <p>By the trapezoidal rule, with a = sigma dt / 2, y = x / s is the recursion y = (x - u) / (k +
 * a), u += 2 a y. Multiplied by sx sz the scheme is symmetric, so the adjoint field comes from the
 * same kernel run backwards, and the factor sx sz goes into the stored snapshots.
 */
final class Pml {
  /** The coefficients of the recursion along one axis: k, a and 1 / (k + a). */
  record Profile(float[] real, float[] half, float[] gain) {
    /** Returns a profile that does nothing. */
    private static Profile plain(int length) {
      Profile plain = new Profile(new float[length], new float[length], new float[length]);
      Arrays.fill(plain.real, 1);
      Arrays.fill(plain.gain, 1);
      return plain;
    }

    /** Returns this profile laid outwards at the end of an axis, and perhaps at its start. */
    private Profile onAxis(int length, boolean atStart) {
      Profile axis = plain(length);
      for (int i = 0; i < real.length; i++) {
        axis.set(length - real.length + i, real[i], half[i]);
        if (atStart) {
          axis.set(real.length - 1 - i, real[i], half[i]);
        }
      }
      return axis;
    }

    private void set(int i, double k, double a) {
      real[i] = (float) k;
      half[i] = (float) a;
      gain[i] = 1 / (real[i] + half[i]);
    }
  }

  /** For the top and bottom layers, by the distance in rows from the layer's inner row. */
  final Profile layerNodes;

  final Profile layerSlopes;

  /** For the sides, by column. */
  final Profile sideNodes;

  final Profile sideSlopes;

  /** For the top and bottom layers, by row. */
  final Profile rowNodes;

  /**
   * Takes the distance that the fastest wave travels in a step, in metres; 0 turns the layer off.
   */
  Pml(Layout layout, Stencil alongZ, Stencil alongX, double reach) {
    int thickness = layout.thickness;
    double courantZ = reach / layout.grid.dz();
    double courantX = reach / layout.grid.dx();
    layerNodes = outwards(thickness, 0, courantZ);
    layerSlopes = outwards(thickness, alongZ.factorCentre(), courantZ);
    sideNodes = outwards(thickness, 0, courantX).onAxis(layout.columns, true);
    sideSlopes = outwards(thickness, alongX.factorCentre(), courantX).onAxis(layout.columns, true);
    rowNodes = layerNodes.onAxis(layout.rows, !layout.freeSurface);
  }

  /**
   * Returns a thickness in nodes for a setup. The echo of a wave that grazes the layer over a
   * distance falls exponentially with the thickness squared over that distance.
   */
  static int thickness(Setup setup) {
    Grid grid = setup.grid();
    double reach = setup.maxVelocity() * setup.record().length();
    double alongTop = Math.min(reach, grid.nx() * grid.dx()) / grid.dz();
    double alongSide = Math.min(reach, grid.nz() * grid.dz()) / grid.dx();
    return (int) Math.max(16, Math.min(32, 0.8 * Math.sqrt(Math.max(alongTop, alongSide))));
  }

  /** The constants come from a search for the least echo, from normal to grazing incidence. */
  private static Profile outwards(int thickness, double shift, double courant) {
    Profile profile = Profile.plain(thickness);
    for (int i = 0; i < thickness && courant > 0; i++) {
      double depth = (i + shift + 0.56) / thickness;
      double damping = StrictMath.pow(depth, 1.7) * StrictMath.exp(depth * depth);
      profile.set(i, 1 + 10 * StrictMath.pow(depth, 4.6), damping * courant / 2);
    }
    return profile;
  }
}
