package fwi.wave.volume;

import fwi.api.Grid;
import fwi.api.Setup;
import fwi.stepping.Dispersion;
import fwi.stepping.Stencil;
import fwi.stepping.TimeAxis;
import fwi.stepping.Wavelets;

/**
 * The discretization, which follows from the setup alone and so is the same for every model:
 *
 * <pre>p[n+1] = 2 p[n] - p[n-1] + c (Dx p[n] + ry Dy p[n] + rz Dz p[n] + w[n]),</pre>
 *
 * with c = (v dt / dx)^2, ry = (dx / dy)^2 and rz = (dx / dz)^2. All axes have the second
 * difference that suits the coarsest, so that its weights fit in the processor's registers.
 * Multiplied by the layers' sx sy sz the scheme is symmetric, so the same steps give the adjoint.
 */
record Scheme(
    Setup setup,
    Wavelets wavelets,
    Layout layout,
    TimeAxis timeAxis,
    Stretch alongZ,
    Stretch alongY,
    Stretch alongX,
    float ratioZ,
    float ratioY,
    double stabilityLimit,
    boolean exhaustive) {

  static Scheme of(Setup setup, Choices choices) {
    Grid grid = setup.grid();
    Wavelets wavelets = new Wavelets(setup);
    double coarsest = Math.max(grid.dz(), Math.max(grid.dy(), grid.dx()));
    Stencil stencil = new Dispersion(setup, wavelets, coarsest).fit(choices.radius());
    double ratioZ = grid.dx() * grid.dx() / (grid.dz() * grid.dz());
    double ratioY = grid.dx() * grid.dx() / (grid.dy() * grid.dy());
    double greatest = stencil.greatest() * (1 + ratioY + ratioZ);
    double limit = 2 * grid.dx() / (setup.maxVelocity() * Math.sqrt(greatest));
    double dt = TimeAxis.step(choices.dt(), limit, setup, 2 * choices.radius());
    double reach = setup.maxVelocity() * dt;
    Layout layout = new Layout(grid, choices);
    return new Scheme(
        setup,
        wavelets,
        layout,
        new TimeAxis(dt, wavelets, setup.record(), choices.exhaustive()),
        Stretch.of(layout.z, stencil.times(ratioZ), reach / grid.dz()),
        Stretch.of(layout.y, stencil.times(ratioY), reach / grid.dy()),
        Stretch.of(layout.x, stencil, reach / grid.dx()),
        (float) ratioZ,
        (float) ratioY,
        limit,
        choices.exhaustive());
  }

  /** Returns the field of a point source, in units of that of a source on one node. */
  double pointStrength() {
    Grid grid = setup.grid();
    return grid.dx() / (grid.dy() * grid.dz());
  }
}
