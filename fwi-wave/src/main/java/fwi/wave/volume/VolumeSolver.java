package fwi.wave.volume;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.stepping.ActiveRegion;
import fwi.stepping.MemoryBudget;
import fwi.stepping.RecordFilter;
import fwi.stepping.Resolution;
import fwi.stepping.StepLadder;
import fwi.stepping.SurfaceWarning;
import fwi.stepping.TimeAxis;
import fwi.stepping.Vectors;
import fwi.stepping.Workspaces;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Constant-density acoustics in three dimensions: a {@link Scheme} with its memory and threads. */
public final class VolumeSolver implements Propagator.Solver {
  private final Scheme scheme;
  private final boolean vectors;
  private final Resolution resolution;
  private final SurfaceWarning surface;
  private final MemoryBudget budget;
  private final Workspaces<Workspace> spaces;
  private final StepLadder<Propagation.Operators> ladder;

  public VolumeSolver(Setup setup, Choices choices) {
    this(setup, choices, Vectors.usable(module -> VolumeSolver.class.getModule().addReads(module)));
  }

  VolumeSolver(Setup setup, Choices choices, boolean vectors) {
    this.vectors = vectors;
    scheme = Scheme.of(setup, choices);
    ladder = new StepLadder<>(setup, scheme.timeAxis(), choices.dt().isPresent(), this::operators);
    resolution = new Resolution(setup.grid(), scheme.wavelets());
    surface = new SurfaceWarning(setup.grid(), choices.freeSurface());
    Layout layout = scheme.layout();
    // Beside the wavefields: the model, and each shot's gradient, region and snapshots' quanta.
    long model = (long) Double.BYTES * setup.grid().size();
    long region = ActiveRegion.bytes(layout.beams, scheme.timeAxis()) / 4 * 5;
    long rest = model + ladder.spareBytes() + setup.concurrentShots() * (model + region);
    budget =
        new MemoryBudget(
            setup,
            scheme.timeAxis(),
            choices.memory(),
            layout.tapeSizes(),
            Workspace.bytes(layout),
            rest);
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
  public long memory() {
    return budget.bytes();
  }

  @Override
  public Map<String, String> describe() {
    Layout layout = scheme.layout();
    Map<String, String> lines = ladder.describe(scheme.stabilityLimit());
    lines.put("order", String.valueOf(2 * layout.radius));
    lines.put(
        "padded grid",
        layout.z.length() + " x " + layout.y.length() + " x " + layout.x.length() + " nodes");
    lines.put("points per wavelength", resolution.describe(scheme.setup().minVelocity()));
    lines.put("wavefield memory", budget.describe());
    lines.put("kernel", vectors ? Vectors.describe(VectorKernel.bits()) : "scalar");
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
    Propagation.Operators operators = ladder.operators(model);
    return spaces.with(
        space -> job.apply(new Propagation(operators, space, model, shot, heardOnly)));
  }

  private Propagation.Operators operators(TimeAxis axis) {
    Scheme stepped = scheme.on(axis);
    Loops loops = Loops.of(vectors ? VectorKernel.of(stepped) : new Kernel(stepped));
    RecordFilter filter = new RecordFilter(axis, scheme.setup().record());
    return new Propagation.Operators(stepped, loops, filter, spaces.helpers());
  }
}
