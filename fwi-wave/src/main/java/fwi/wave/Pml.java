package fwi.wave;

import fwi.stepping.Padding;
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

    /** Returns an axis with this profile laid outwards at its end, and another at its start. */
    private Profile onAxis(int length, Profile start) {
      Profile axis = plain(length);
      for (int i = 0; i < real.length; i++) {
        axis.set(length - real.length + i, real[i], half[i]);
      }
      for (int i = 0; i < start.real.length; i++) {
        axis.set(start.real.length - 1 - i, start.real[i], start.half[i]);
      }
      return axis;
    }

    private void set(int i, double k, double a) {
      real[i] = (float) k;
      half[i] = (float) a;
      gain[i] = 1 / (real[i] + half[i]);
    }
  }

  /** The top or the bottom layer, by the distance in rows from its inner row. */
  record Layer(Profile nodes, Profile slopes) {
    int thickness() {
      return nodes.real().length;
    }
  }

  private final Layer top;
  private final Layer bottom;

  /** For the sides, by column. */
  final Profile sideNodes;

  final Profile sideSlopes;

  /** For the top and bottom layers, by row. */
  final Profile rowNodes;

  /**
   * Takes the distance that the fastest wave travels in a step, in metres; 0 turns the layer off.
   */
  Pml(Layout layout, Stencil alongZ, Stencil alongX, double reach) {
    Padding padding = layout.padding;
    double courantZ = reach / layout.grid.dz();
    double courantX = reach / layout.grid.dx();
    top = layer(layout.freeSurface ? 0 : padding.top(), alongZ, courantZ);
    bottom = layer(padding.bottom(), alongZ, courantZ);
    Layer side = layer(padding.sides(), alongX, courantX);
    sideNodes = side.nodes().onAxis(layout.columns, side.nodes());
    sideSlopes = side.slopes().onAxis(layout.columns, side.slopes());
    rowNodes = bottom.nodes().onAxis(layout.rows, top.nodes());
  }

  /** Returns the layer that a step in the array leads out through. */
  Layer layer(int outward) {
    return outward < 0 ? top : bottom;
  }

  private static Layer layer(int thickness, Stencil across, double courant) {
    return new Layer(
        outwards(thickness, 0, courant), outwards(thickness, across.factorCentre(), courant));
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
