package fwi.elastic;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Parameter;
import fwi.api.Range;
import fwi.api.Setup;
import fwi.stepping.Dispersion;
import fwi.stepping.Padding;
import fwi.stepping.TimeAxis;
import fwi.stepping.Wavelets;
import java.util.Arrays;

/**
 * The discretization of rho u_tt = div(C strain(u)) + f, which follows from the setup alone:
 *
 * <pre>v += b (Dx Fx + Dz Fz + f),   u += v,   F = C (Dx u, Dz u).</pre>
 *
 * <p>Lengths are in units of the {@link #cell}, time is in steps, and densities are relative to the
 * greatest, so v is the change of the displacement u in a step. With the displacement as the state,
 * a snapshot is two fields, and the scheme is symmetric: the adjoint runs the same code.
 *
 * @param alongX the weights of the first difference in x, in those units
 * @param forSolid the closure under a free surface, unless {@code forFluid} applies
 * @param forFluid that under a level surface with fluid all along it
 * @param density the unit of density, in kg/m3
 * @param exhaustive whether to update every node and store every step
 */
record Scheme(
    Setup setup,
    Wavelets wavelets,
    Mesh mesh,
    Layout layout,
    int order,
    float[] alongX,
    float[] alongZ,
    Closure forSolid,
    Closure forFluid,
    TimeAxis timeAxis,
    double stabilityLimit,
    double density,
    boolean exhaustive) {

  static Scheme of(Setup setup, Staggered choices) {
    Grid grid = setup.grid();
    Medium medium = setup.medium();
    int order = choices.order();
    if (grid.is3d()) {
      throw new InputException(
          "A density, an S velocity or topography needs a 2D model, but this one has "
              + grid
              + ".");
    }
    if (order % 2 != 0 || order > 2 * Layout.RADIUS) {
      throw new InputException(
          "propagator.order = %d is not offered with a density or topography. Use 2, 4, 6 or 8."
              .formatted(order));
    }
    Wavelets wavelets = new Wavelets(setup);
    Mesh mesh = new Mesh(setup);
    boolean freeSurface = choices.freeSurface() || medium.topography().isPresent();
    Padding padding = choices.pml().map(Padding::even).orElseGet(() -> Padding.trimmed(setup));
    Layout layout = new Layout(grid, mesh.rows(), padding, freeSurface, mesh.curved());
    double[] x = new Dispersion(setup, wavelets, grid.dx()).fitStaggered(order / 2);
    double[] z = new Dispersion(setup, wavelets, grid.dz()).fitStaggered(order / 2);
    double aspect = Math.sqrt(grid.dx() / grid.dz());
    Closure forSolid = Closure.fitted(z, aspect, !mesh.curved());
    Range density =
        medium.has(Parameter.DENSITY) ? medium.bounds(Parameter.DENSITY) : Range.of(1000, 1000);
    double contrast = density.max() / density.min();
    double down = norm(z, contrast) * (freeSurface ? Math.max(1, forSolid.norm() / norm(z, 1)) : 1);
    double limit = 2 / (fastest(medium) * wavenumber(mesh, grid, norm(x, contrast), down));
    double dt = TimeAxis.step(choices.dt(), limit, setup, order);
    return new Scheme(
        setup,
        wavelets,
        mesh,
        layout,
        order,
        padded(x, 1 / aspect),
        padded(z, aspect),
        forSolid,
        Closure.mirror(z, aspect),
        new TimeAxis(dt, wavelets, setup.record(), choices.exhaustive()),
        limit,
        density.max(),
        choices.exhaustive());
  }

  /** Returns the unit of length, in metres. */
  double cell() {
    return Math.sqrt(layout.grid.dx() * layout.grid.dz());
  }

  private static double fastest(Medium medium) {
    return medium.bounds(Parameter.VP).max();
  }

  /**
   * Returns the most that a difference can amplify. Its outer weights skip nodes, and so may tie a
   * stiff node to a light one where densities differ.
   */
  private static double norm(double[] stencil, double contrast) {
    double outer = Arrays.stream(stencil).skip(1).map(Math::abs).sum();
    return 2 * (stencil[0] + outer * (Math.sqrt(contrast) + 1 / Math.sqrt(contrast)) / 2);
  }

  /** Returns the greatest wavenumber in any cell, per metre, given the norms of the differences. */
  private static double wavenumber(Mesh mesh, Grid grid, double across, double down) {
    double greatest = 0;
    for (double column = 0; column < (mesh.curved() ? grid.nx() : 1); column += 0.5) {
      // The cells are lowest a third of the way down.
      for (int sixth = 0; sixth <= 2; sixth++) {
        double row = sixth * (mesh.rows() - 1) / 6.0;
        double kz = down / (grid.dz() * mesh.height(row, column));
        double kx = across / grid.dx();
        double tilt = Math.abs(mesh.slope(row, column)) * kz;
        // The interpolation of the tilted term lets the shortest waves through only in part.
        greatest = Math.max(greatest, StrictMath.hypot(kx + 0.3 * tilt, kz));
        greatest = Math.max(greatest, 0.8 * StrictMath.hypot(kx + tilt, kz));
      }
    }
    return greatest;
  }

  private static float[] padded(double[] stencil, double scale) {
    float[] weights = new float[Layout.RADIUS];
    for (int m = 0; m < stencil.length; m++) {
      weights[m] = (float) (scale * stencil[m]);
    }
    return weights;
  }
}
