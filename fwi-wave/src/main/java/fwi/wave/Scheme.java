package fwi.wave;

import fwi.api.Context;
import fwi.api.Grid;
import fwi.api.Setup;
import fwi.stepping.Dispersion;
import fwi.stepping.Padding;
import fwi.stepping.Stencil;
import fwi.stepping.TimeAxis;
import fwi.stepping.Wavelets;

/**
 * The discretization, which follows from the setup alone, but for longer steps in a slow model:
 *
 * <pre>p[n+1] = 2 p[n] - p[n-1] + c (L p[n] + w[n]),   c = (v dt)^2 / (dx dz),</pre>
 *
 * where L is the Laplacian times dx dz.
 *
 * @param alongZ the second difference in z, times dx / dz
 * @param alongX the second difference in x, times dz / dx
 * @param sponge whether a {@link Sponge} does the work of the PML
 * @param exhaustive whether to update every node and store every step
 * @param fixedStep whether a slow model must keep to this time axis
 */
record Scheme(
    Setup setup,
    Wavelets wavelets,
    Stencil alongZ,
    Stencil alongX,
    Layout layout,
    TimeAxis timeAxis,
    Pml pml,
    double stabilityLimit,
    boolean sponge,
    boolean exhaustive,
    boolean fixedStep) {

  static Scheme of(Setup setup, Context context) {
    Grid grid = setup.grid();
    Wavelets wavelets = new Wavelets(setup);
    int order = Acoustic.order(context);
    int radius = order / 2;
    double aspect = grid.dx() / grid.dz();
    Stencil alongZ = new Dispersion(setup, wavelets, grid.dz()).fit(radius).times(aspect);
    Stencil alongX = new Dispersion(setup, wavelets, grid.dx()).fit(radius).times(1 / aspect);
    double limit =
        2
            * Math.sqrt(grid.dx() * grid.dz() / (alongZ.greatest() + alongX.greatest()))
            / setup.maxVelocity();
    double dt = TimeAxis.step(context.get(Acoustic.DT), limit, setup, order);
    boolean exhaustive = context.get(Acoustic.EXHAUSTIVE);
    boolean sponge = context.get(Acoustic.BOUNDARY).equals("sponge");
    boolean freeSurface = context.get(Acoustic.FREE_SURFACE);
    // Under a free surface the direct wave is faint, and the same echo counts for more.
    boolean trim = context.get(Acoustic.TRIM) && !sponge && !freeSurface;
    Padding padding =
        context
            .get(Acoustic.PML)
            .map(Padding::even)
            .orElseGet(() -> trim ? Padding.trimmed(setup) : Padding.even(setup));
    Layout layout = new Layout(grid, radius, padding, freeSurface);
    TimeAxis axis = new TimeAxis(dt, wavelets, setup.record(), exhaustive);
    Pml pml = new Pml(layout, alongZ, alongX, sponge ? 0 : setup.maxVelocity() * dt);
    // A sponge's echo depends on the step.
    boolean fixedStep = context.get(Acoustic.DT).isPresent() || sponge;
    return new Scheme(
        setup, wavelets, alongZ, alongX, layout, axis, pml, limit, sponge, exhaustive, fixedStep);
  }

  /** Returns this scheme with the same damping on another time axis. */
  Scheme on(TimeAxis axis) {
    Pml damping = new Pml(layout, alongZ, alongX, sponge ? 0 : setup.maxVelocity() * axis.dt());
    return new Scheme(
        setup,
        wavelets,
        alongZ,
        alongX,
        layout,
        axis,
        damping,
        stabilityLimit,
        sponge,
        exhaustive,
        fixedStep);
  }
}
