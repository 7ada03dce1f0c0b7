package fwi.elastic;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.stepping.ActiveRegion;
import fwi.stepping.Figures;
import fwi.stepping.MemoryBudget;
import fwi.stepping.RecordFilter;
import fwi.stepping.Resolution;
import fwi.stepping.SurfaceWarning;
import fwi.stepping.Workspaces;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/** A scheme with its memory and threads. */
final class StaggeredSolver implements Propagator.Solver {
  /** The points per wavelength below which a warning is given, by the stencil's radius. */
  private static final double[] LEAST_POINTS = {0, 12, 5, 4, 3.5};

  /** Rayleigh waves are slower than S waves, and the surface's differences are one-sided. */
  private static final double LEAST_POINTS_AT_SURFACE = 6;

  /** With fewer than this, much of the wavelet's energy has no wave on the grid at all. */
  private static final double HOPELESS_POINTS = 1.5;

  final Scheme scheme;
  final Loops loops;

  private final Resolution resolution;
  private final SurfaceWarning silence;
  private final MemoryBudget budget;
  private final Workspaces<Workspace> spaces;
  private final Map<Boolean, RecordFilter> filters = new ConcurrentHashMap<>();

  StaggeredSolver(Scheme scheme, Optional<Long> memory, boolean vectors) {
    this.scheme = scheme;
    Setup setup = scheme.setup();
    Layout layout = scheme.layout();
    loops = new Loops(scheme, vectors);
    resolution = new Resolution(layout.grid, scheme.wavelets());
    boolean solid = setup.medium().has(Parameter.VS);
    silence = new SurfaceWarning(layout.grid, layout.freeSurface && !solid);
    long beside =
        RecordFilter.bytes(scheme.timeAxis(), setup.record())
            + setup.concurrentShots()
                * (Material.bytes(layout) + ActiveRegion.bytes(layout.strips, scheme.timeAxis()));
    long fields = (long) Workspace.length(scheme) * Float.BYTES;
    budget = new MemoryBudget(setup, scheme.timeAxis(), memory, layout.tapeSizes(), fields, beside);
    spaces = new Workspaces<>(() -> new Workspace(scheme, budget.newTape()));
  }

  @Override
  public Gather simulate(Model model, Shot shot) {
    silence.check(shot);
    return spaces.with(space -> new Propagation(this, space, model, shot, true).simulate());
  }

  @Override
  public Gradient gradient(Model model, Shot shot, Misfit.Comparison misfit) {
    silence.check(shot);
    return spaces.with(space -> new Propagation(this, space, model, shot, true).gradient(misfit));
  }

  @Override
  public double[] illumination(Model model, Shot shot) {
    return spaces.with(space -> new Propagation(this, space, model, shot, false).illumination());
  }

  @Override
  public Map<String, String> describe() {
    Layout layout = scheme.layout();
    Map<String, String> lines = scheme.timeAxis().describe(scheme.stabilityLimit());
    lines.put("order", scheme.order() + ", staggered");
    lines.put(
        "padded grid",
        layout.rows
            + " x "
            + layout.columns
            + " nodes"
            + (scheme.mesh().curved() ? ", following the surface" : ""));
    lines.put("points per wavelength", resolution.describe(scheme.setup().medium().slowest()));
    lines.put("wavefield memory", budget.describe());
    lines.put("kernel", loops.name);
    return lines;
  }

  /**
   * {@inheritDoc}
   *
   * @throws InputException if the grid is far too coarse for this model's slowest wave
   */
  @Override
  public List<String> warnings(Model model) {
    Grid grid = model.grid();
    double[] vp = model.velocity();
    double[] vs = model.has(Parameter.VS) ? model.get(Parameter.VS) : new double[vp.length];
    double slowest = Double.POSITIVE_INFINITY;
    double atSurface = Double.POSITIVE_INFINITY;
    for (int column = 0; column < grid.nx(); column++) {
      int ground = (int) scheme.mesh().modelRow(0, column);
      for (int row = ground; row < grid.nz(); row++) {
        int i = row * grid.nx() + column;
        slowest = Math.min(slowest, vs[i] > 0 ? vs[i] : vp[i]);
        if (row == ground && vs[i] > 0 && scheme.layout().freeSurface) {
          atSurface = Math.min(atSurface, vs[i]);
        }
      }
    }
    int order = scheme.order();
    double needed = LEAST_POINTS[order / 2];
    double points = resolution.points(slowest);
    if (points < HOPELESS_POINTS && scheme.wavelets().all().get(0).peak() > 0) {
      throw new InputException(
          "The grid is too coarse for the slowest wave: nodes %s m apart give only %s points per wavelength. Set model.spacing to %s m or less, or lower wavelet.frequency or wavelet.lowpass."
              .formatted(
                  Figures.text(resolution.spacing(), 6),
                  resolution.describe(slowest),
                  Figures.text(resolution.spacing() * points / needed, 3)));
    }
    double neededAtSurface = Math.max(needed, LEAST_POINTS_AT_SURFACE);
    return atSurface / neededAtSurface < slowest / needed
        ? resolution.warnings(atSurface, order, neededAtSurface, LEAST_POINTS_AT_SURFACE)
        : resolution.warnings(slowest, order, needed, LEAST_POINTS[Layout.RADIUS]);
  }

  @Override
  public long memory() {
    return budget.bytes();
  }

  @Override
  public void close() {
    spaces.close();
  }

  /** Returns the bytes of wavefields that the idle workspaces hold. */
  long bytesHeld() {
    return spaces.idle().mapToLong(space -> budget.bytesHeld(space.tape)).sum();
  }

  Executor helpers() {
    return spaces.helpers();
  }

  /** Returns the filter for pressure or for motion. It is made on first use, as that is slow. */
  RecordFilter filter(boolean pressure) {
    return filters.computeIfAbsent(
        pressure,
        unused ->
            pressure
                ? new RecordFilter(scheme.timeAxis(), scheme.setup().record())
                : RecordFilter.ofChanges(scheme.timeAxis(), scheme.setup().record()));
  }
}
