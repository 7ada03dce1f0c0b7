package fwi.wave.volume;

import fwi.api.Grid;
import fwi.api.Setup;
import fwi.stepping.Dispersion;
import fwi.stepping.Stencil;
import fwi.stepping.TimeAxis;
import fwi.stepping.Wavelets;

/**
 * The discretization, which follows from the setup alone, but for longer steps in a slow model:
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
    double shortest = Math.sqrt(setup.minVelocity() * setup.maxVelocity()) / wavelets.highest();
    double length = grid.nx() * grid.dx();
    double breadth = grid.ny() * grid.dy();
    double longest = Math.max(grid.nz() * grid.dz(), Math.max(length, breadth));
    int ends = thickness(setup, choices, Math.hypot(length, breadth), grid.dz());
    int sides = thickness(setup, choices, longest, Math.min(grid.dy(), grid.dx()));
    Layout layout =
        new Layout(grid, choices.radius(), choices.freeSurface() ? 0 : ends, ends, sides);
    return new Scheme(
        setup,
        wavelets,
        layout,
        new TimeAxis(dt, wavelets, setup.record(), choices.exhaustive()),
        Stretch.of(layout.z, stencil.times(ratioZ), reach / grid.dz(), shortest / grid.dz()),
        Stretch.of(layout.y, stencil.times(ratioY), reach / grid.dy(), shortest / grid.dy()),
        Stretch.of(layout.x, stencil, reach / grid.dx(), shortest / grid.dx()),
        (float) ratioZ,
        (float) ratioY,
        limit,
        choices.exhaustive());
  }

  /** Returns this scheme with the same damping on another time axis. */
  Scheme on(TimeAxis axis) {
    double longer = axis.dt() / timeAxis.dt();
    return new Scheme(
        setup,
        wavelets,
        layout,
        axis,
        alongZ.stepped(longer),
        alongY.stepped(longer),
        alongX.stepped(longer),
        ratioZ,
        ratioY,
        stabilityLimit,
        exhaustive);
  }

  /**
   * Returns the nodes in a layer, given how far a wave may graze it and the spacing across it, in
   * metres. The echo falls exponentially with the thickness squared over that distance.
   */
  private static int thickness(Setup setup, Choices choices, double run, double spacing) {
    double nodes = Math.min(run, setup.maxVelocity() * setup.record().length()) / spacing;
    // A ghost all but cancels the direct wave at long offsets, so an echo counts for more.
    double needed = (choices.freeSurface() ? 4 : 0) + Math.max(8, 0.62 * Math.sqrt(nodes));
    return (int) Math.max(choices.thinnest(), Math.min(choices.thickest(), needed + 1e-6));
  }

  /** Returns the field of a point source, in units of that of a source on one node. */
  double pointStrength() {
    Grid grid = setup.grid();
    return grid.dx() / (grid.dy() * grid.dz());
  }
}
