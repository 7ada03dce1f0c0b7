package fwi.wave;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Propagator;
import fwi.api.Shot;
import fwi.stepping.ActiveRegion;
import fwi.stepping.Figures;
import fwi.stepping.MemoryBudget;
import fwi.stepping.RecordFilter;
import fwi.stepping.Resolution;
import fwi.stepping.Sinc;
import fwi.stepping.Workspaces;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A scheme with its memory and threads. */
final class AcousticSolver implements Propagator.Solver {
  /** The points per wavelength below which a warning is given, by the stencil's radius. */
  private static final double[] LEAST_POINTS = {0, 12, 5.5, 4, 3.5, 3.2, 3, 2.9, 2.8};

  private final Scheme scheme;
  private final Kernels kernels;
  private final Resolution resolution;
  private final MemoryBudget budget;
  private final Workspaces<Workspace> spaces;
  private final AtomicBoolean warned = new AtomicBoolean();
  private @Nullable SharedOperators operators;

  AcousticSolver(Scheme scheme, Optional<Long> memory, Kernels kernels) {
    this.scheme = scheme;
    this.kernels = kernels;
    Layout layout = scheme.layout();
    resolution = new Resolution(layout.grid, scheme.wavelets());
    // Beside the wavefields: the model, any sponge, and each shot's region and gradient.
    long model = (long) Double.BYTES * layout.grid.size();
    long rest =
        model
            + (scheme.sponge() ? (long) Float.BYTES * layout.rows * layout.columns : 0)
            + scheme.setup().concurrentShots()
                * (model + ActiveRegion.bytes(layout.cut(), scheme.timeAxis()));
    long fields = (long) Workspace.length(layout) * Float.BYTES;
    budget =
        new MemoryBudget(
            scheme.setup(), scheme.timeAxis(), memory, layout.tapeSizes(), fields, rest);
    spaces = new Workspaces<>(() -> new Workspace(scheme, budget.newTape()));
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
    Map<String, String> lines = scheme.timeAxis().describe(scheme.stabilityLimit());
    lines.put("order", String.valueOf(2 * layout.radius));
    lines.put("padded grid", layout.rows + " x " + layout.columns + " nodes");
    lines.put("points per wavelength", resolution.describe(scheme.setup().minVelocity()));
    lines.put("wavefield memory", budget.describe());
    lines.put("kernel", kernels.name());
    return lines;
  }

  @Override
  public List<String> warnings(Model model) {
    double slowest = Arrays.stream(model.velocity()).min().orElseThrow();
    int radius = scheme.layout().radius;
    return resolution.warnings(slowest, 2 * radius, LEAST_POINTS[radius], LEAST_POINTS[8]);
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
    warnOfSilence(shot);
    return spaces.with(
        space -> job.apply(new Propagation(operators(), space, model, shot, heardOnly)));
  }

  private void warnOfSilence(Shot shot) {
    Layout layout = scheme.layout();
    Predicate<Position> onSurface =
        point -> point.z() - layout.grid.z(0) <= Sinc.SNAP * layout.grid.dz();
    if (layout.freeSurface
        && (shot.sources().stream().map(PointSource::position).anyMatch(onSurface)
            || shot.receivers().stream().anyMatch(onSurface))
        && !warned.getAndSet(true)) {
      System.getLogger(Acoustic.class.getName())
          .log(
              Level.WARNING,
              "Sources or receivers lie on the free surface, at z = %s m, where the pressure is zero, so their traces are silent. Give their depth below it."
                  .formatted(Figures.text(layout.grid.z(0), 6)));
    }
  }

  /** Made on first use, so that checking the settings stays quick. */
  private synchronized SharedOperators operators() {
    if (operators == null) {
      RecordFilter filter = new RecordFilter(scheme.timeAxis(), scheme.setup().record());
      Sponge sponge = scheme.sponge() ? new Sponge(scheme) : null;
      operators =
          new SharedOperators(
              scheme, kernels.factory().apply(scheme), filter, sponge, spaces.helpers());
    }
    return operators;
  }
}
