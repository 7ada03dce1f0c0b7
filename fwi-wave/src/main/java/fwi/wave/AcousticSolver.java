package fwi.wave;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Propagator;
import fwi.api.Shot;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A scheme with its memory and threads. */
final class AcousticSolver implements Propagator.Solver {
  /** The points per wavelength below which a warning is given, by the stencil's radius. */
  private static final double[] LEAST_POINTS = {0, 12, 5.5, 4, 3.5, 3.2, 3, 2.9, 2.8};

  private static final double MIB = 1 << 20;

  private final Scheme scheme;
  private final Kernels kernels;
  private final long fieldBytes;
  private final long tapeBytes;
  private final Deque<Workspace> idle = new ConcurrentLinkedDeque<>();
  private final ExecutorService helpers = Executors.newCachedThreadPool(AcousticSolver::helper);
  private final AtomicBoolean warned = new AtomicBoolean();
  private @Nullable SharedOperators operators;

  AcousticSolver(Scheme scheme, Optional<Long> memory, Kernels kernels) {
    this.scheme = scheme;
    this.kernels = kernels;
    Layout layout = scheme.layout();
    int shots = scheme.setup().concurrentShots();
    fieldBytes = (long) Workspace.length(layout) * Float.BYTES;
    long leastTape =
        Tape.bytesFor(layout, Checkpointing.leastCapacity(layout, scheme.timeAxis().frames()));
    long least = shots * (fieldBytes + leastTape);
    long heap = Runtime.getRuntime().maxMemory();
    // Beside the wavefields: the model, the filter, any sponge, and each shot's region and
    // gradient.
    long model = (long) Double.BYTES * layout.grid.size();
    long rest =
        model
            + RecordFilter.bytes(scheme.timeAxis(), scheme.setup().record())
            + (scheme.sponge() ? (long) Float.BYTES * layout.rows * layout.columns : 0)
            + shots * (model + ActiveRegion.bytes(layout, scheme.timeAxis()));
    long most = heap / 10 * 8 - rest;
    String need =
        "%d shot%s at once on %s need%s at least %dm"
            .formatted(
                shots, shots == 1 ? "" : "s", layout.grid, shots == 1 ? "s" : "", mib(least));
    String fewer = shots == 1 ? "" : ", or use fewer threads";
    if (memory.isPresent() && memory.get() < least) {
      throw new InputException(
          "propagator.memory = %sm is too little: %s. Raise it%s."
              .formatted(Scheme.text(memory.get() / MIB, 6), need, fewer));
    }
    if (least > most) {
      throw new InputException(
          "The Java heap of %dm is too small for any propagator.memory: %s for wavefields, and %dm beside them. Set JAVA_OPTS=-Xmx%dm%s."
              .formatted(mib(heap), need, mib(rest), mib(2 * (least + rest)), fewer));
    }
    tapeBytes = Math.min(most, memory.orElse(Math.max(least, heap / 2))) / shots - fieldBytes;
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
    TimeAxis axis = scheme.timeAxis();
    double slowest = scheme.setup().minVelocity();
    long all = Tape.bytesFor(layout, (long) axis.frames() * layout.rows * layout.columns);
    long bytes = scheme.setup().concurrentShots() * (fieldBytes + Math.min(all, tapeBytes));
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(
        "time step",
        Scheme.text(axis.dt(), 4) + " s (limit " + Scheme.text(scheme.stabilityLimit(), 4) + " s)");
    lines.put("steps", axis.steps() + ", with a snapshot every " + axis.stepsPerFrame());
    lines.put("order", String.valueOf(2 * layout.radius));
    lines.put("padded grid", layout.rows + " x " + layout.columns + " nodes");
    lines.put("points per wavelength", points(slowest));
    lines.put(
        "wavefield memory",
        "at most "
            + mib(bytes)
            + " MiB"
            + (all > tapeBytes ? ", recomputing what does not fit" : ""));
    lines.put("kernel", kernels.name());
    return lines;
  }

  @Override
  public List<String> warnings(Model model) {
    double slowest = Arrays.stream(model.velocity()).min().orElseThrow();
    int radius = scheme.layout().radius;
    double points = scheme.pointsPerWavelength(slowest);
    if (points >= LEAST_POINTS[radius] || scheme.wavelets().all().get(0).peak() == 0) {
      return List.of();
    }
    double spacing = Math.max(model.grid().dx(), model.grid().dz());
    return List.of(
        String.format(
            Locale.ROOT,
            "Too few points per wavelength: %s, with nodes %s m apart. Order %d needs %s, or the"
                + " waves disperse. Refine the grid to %s m, or lower the wavelet's frequency%s.",
            points(slowest),
            Scheme.text(spacing, 6),
            2 * radius,
            Scheme.text(LEAST_POINTS[radius], 3),
            Scheme.text(spacing * points / LEAST_POINTS[radius], 3),
            points >= LEAST_POINTS[8] ? ", or raise propagator.order" : ""));
  }

  @Override
  public void close() {
    helpers.shutdown();
    idle.clear();
  }

  /** Returns the bytes of wavefields that the idle workspaces hold. */
  long bytesHeld() {
    return idle.stream().mapToLong(space -> fieldBytes + space.tape.bytes()).sum();
  }

  private <T> T propagate(Model model, Shot shot, boolean heardOnly, Function<Propagation, T> job) {
    warnOfSilence(shot);
    Workspace space = idle.pollFirst();
    if (space == null) {
      space = new Workspace(scheme, new Tape(scheme.layout(), tapeBytes));
    }
    try {
      return job.apply(new Propagation(operators(), space, model, shot, heardOnly));
    } finally {
      idle.addFirst(space);
    }
  }

  private void warnOfSilence(Shot shot) {
    Layout layout = scheme.layout();
    Predicate<Position> onSurface =
        point -> point.z() - layout.grid.z(0) <= OffGridPoints.SNAP * layout.grid.dz();
    if (layout.freeSurface
        && (shot.sources().stream().map(PointSource::position).anyMatch(onSurface)
            || shot.receivers().stream().anyMatch(onSurface))
        && !warned.getAndSet(true)) {
      System.getLogger(Acoustic.class.getName())
          .log(
              Level.WARNING,
              "Sources or receivers lie on the free surface, at z = %s m, where the pressure is zero, so their traces are silent. Give their depth below it."
                  .formatted(Scheme.text(layout.grid.z(0), 6)));
    }
  }

  /** Made on first use, so that checking the settings stays quick. */
  private synchronized SharedOperators operators() {
    if (operators == null) {
      RecordFilter filter = new RecordFilter(scheme.timeAxis(), scheme.setup().record());
      Sponge sponge = scheme.sponge() ? new Sponge(scheme) : null;
      operators =
          new SharedOperators(scheme, kernels.factory().apply(scheme), filter, sponge, helpers);
    }
    return operators;
  }

  private String points(double velocity) {
    return String.format(
        Locale.ROOT,
        "%.1f at %s m/s and %s Hz",
        scheme.pointsPerWavelength(velocity),
        Scheme.rounded(velocity, 4),
        Scheme.rounded(scheme.wavelets().highest(), 3));
  }

  private static long mib(long bytes) {
    return (long) Math.ceil(bytes / MIB);
  }

  private static Thread helper(Runnable work) {
    Thread thread = new Thread(work, "fwi-wave");
    thread.setDaemon(true);
    return thread;
  }
}
