package fwi.wave;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Propagator;
import fwi.api.Shot;
import fwi.stepping.ActiveRegion;
import fwi.stepping.MemoryBudget;
import fwi.stepping.RecordFilter;
import fwi.stepping.Resolution;
import fwi.stepping.StepLadder;
import fwi.stepping.SurfaceWarning;
import fwi.stepping.TimeAxis;
import fwi.stepping.Workspaces;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A scheme with its memory and threads. */
final class AcousticSolver implements Propagator.Solver {
  private final Scheme scheme;
  private final Kernels kernels;
  private final Resolution resolution;
  private final MemoryBudget budget;
  private final Workspaces<Workspace> spaces;
  private final SurfaceWarning surface;

  private final StepLadder<SharedOperators> ladder;

  AcousticSolver(Scheme scheme, Optional<Long> memory, Kernels kernels) {
    this.scheme = scheme;
    this.kernels = kernels;
    Layout layout = scheme.layout();
    ladder =
        new StepLadder<>(scheme.setup(), scheme.timeAxis(), scheme.fixedStep(), this::operators);
    resolution = new Resolution(layout.grid, scheme.wavelets());
    surface = new SurfaceWarning(layout.grid, layout.freeSurface);
    // Beside the wavefields: the model, any sponge or second filter, and each shot's region and
    // gradient.
    long model = (long) Double.BYTES * layout.grid.size();
    long rest =
        model
            + (scheme.sponge() ? (long) Float.BYTES * layout.rows * layout.columns : 0)
            + ladder.spareBytes()
            + scheme.setup().concurrentShots()
                * (model + ActiveRegion.bytes(layout.cut(), scheme.timeAxis()));
    long fields = (long) Workspace.length(layout) * Float.BYTES;
    budget =
        new MemoryBudget(
            scheme.setup(), scheme.timeAxis(), memory, layout.tapeSizes(), fields, rest);
    spaces = new Workspaces<>(() -> new Workspace(layout, budget.newTape()));
  }

  @Override
  public Gather simulate(Model model, Shot shot) {
    return propagate(model, shot, true, Propagation::simulate);
  }

  @Override
  public Gradient gradient(Model model, Shot shot, Misfit.Comparison misfit) {
    return propagate(model, shot, true, propagation -> propagation.gradient(misfit));
  }

  @Override
  public double[] illumination(Model model, Shot shot) {
    return propagate(model, shot, false, Propagation::illumination);
  }

  @Override
  public Map<String, String> describe() {
    Layout layout = scheme.layout();
    Map<String, String> lines = ladder.describe(scheme.stabilityLimit());
    lines.put("order", String.valueOf(2 * layout.radius));
    lines.put("padded grid", layout.rows + " x " + layout.columns + " nodes");
    lines.put("points per wavelength", resolution.describe(scheme.setup().minVelocity()));
    lines.put("wavefield memory", budget.describe());
    lines.put("kernel", kernels.name());
    return lines;
  }

  @Override
  public List<String> warnings(Model model) {
    return resolution.acousticWarnings(model, scheme.layout().radius);
  }

  @Override
  public void close() {
    spaces.close();
  }

  /** Returns the bytes of wavefields that the idle workspaces hold. */
  long bytesHeld() {
    return spaces.idle().mapToLong(space -> budget.bytesHeld(space.tape)).sum();
  }

  private <T> T propagate(Model model, Shot shot, boolean heardOnly, Function<Propagation, T> job) {
    surface.check(shot);
    SharedOperators operators = ladder.operators(model);
    return spaces.with(
        space -> job.apply(new Propagation(operators, space, model, shot, heardOnly)));
  }

  private SharedOperators operators(TimeAxis axis) {
    Scheme stepped = scheme.on(axis);
    RecordFilter filter = new RecordFilter(axis, scheme.setup().record());
    Sponge sponge = scheme.sponge() ? new Sponge(stepped) : null;
    return new SharedOperators(
        stepped, kernels.factory().apply(stepped), filter, sponge, spaces.helpers());
  }
}
