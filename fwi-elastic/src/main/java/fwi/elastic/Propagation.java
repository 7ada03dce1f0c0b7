package fwi.elastic;

import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Shot;
import fwi.stepping.ActiveRegion;
import fwi.stepping.Checkpointing;
import fwi.stepping.FieldScale;
import fwi.stepping.OffGridPoints;
import fwi.stepping.TimeAxis;
import fwi.stepping.TravelTimes;
import fwi.stepping.WavefrontSchedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * One shot in one model. With q the field that the adjoint source excites backwards in time,
 *
 * <pre>dJ = -sum over steps of (strain(q) dC strain(u) + q_tt d(density) u),</pre>
 *
 * where each strain is less its sources' swelling, and one step of each frame stands for all. The
 * derivatives in time and the absorbing layer's factors all act on q, so a snapshot is u alone.
 */
final class Propagation {
  /** A step with fewer nodes than this for each thread is not worth sharing. */
  private static final int NODES_PER_THREAD = 4_000;

  final Scheme scheme;
  final Workspace space;
  final ActiveRegion region;

  private final StaggeredSolver solver;
  private final Layout layout;
  private final TimeAxis axis;
  private final Shot shot;
  private final Material material;
  private final Slip slip;
  private final Pml pml;
  private final Excitation excitation;
  private final List<Receivers> receivers = new ArrayList<>();

  /**
   * Prepares a shot.
   *
   * @param heard whether it is recorded, and so skips the nodes from which no receiver is in reach
   */
  Propagation(StaggeredSolver solver, Workspace space, Model model, Shot shot, boolean heard) {
    this.solver = solver;
    this.space = space;
    this.shot = shot;
    scheme = solver.scheme;
    layout = scheme.layout();
    axis = scheme.timeAxis();
    material = new Material(scheme, space, model);
    slip = new Slip(scheme, space, material);
    pml = new Pml(scheme, material);
    excitation = new Excitation(scheme, material, shot);
    for (boolean pressure : new boolean[] {true, false}) {
      if (heard && Receivers.traces(shot, pressure).length > 0) {
        receivers.add(
            new Receivers(scheme, material, shot, pressure, solver.filter(pressure), solver.loops));
      }
    }
    space.clear(space.forward);
    region =
        scheme.exhaustive() || scheme.mesh().curved()
            ? ActiveRegion.whole(layout.strips, axis)
            : reachable(heard);
  }

  private ActiveRegion reachable(boolean heard) {
    TravelTimes times =
        new TravelTimes(layout.strips, axis, material.squaredVelocity(), 0, layout.columns);
    double horizon = axis.steps() * axis.dt();
    float[][] fromSource = times.from(List.of(excitation.stations.points), horizon);
    float[][] toReceivers =
        heard
            ? times.from(receivers.stream().map(some -> some.stations.points).toList(), horizon)
            : new float[fromSource.length][fromSource[0].length];
    return ActiveRegion.between(layout.strips, axis, fromSource, toReceivers);
  }

  Operator operator() {
    return new Operator(scheme, solver.loops, space, material, slip, pml);
  }

  Gather simulate() {
    run(0, region.frames(), 1, () -> new Forward(true, -1, 0));
    return gather();
  }

  /** Returns the sum of the squared stresses, which in a fluid is that of the squared pressure. */
  double[] illumination() {
    space.clearImages();
    run(0, region.frames(), 1, Illumination::new);
    return material.nearest(space.byModulus);
  }

  Gradient gradient(Misfit.Comparison misfit) {
    Adjoint adjoint = new Adjoint(misfit);
    new Checkpointing(adjoint, stateLength(), space.tape.capacity(), adjoint).run();
    double scale = excitation.scale * adjoint.peak / FieldScale.SCALE * axis.stepsPerFrame();
    double[] byDensity = new double[layout.rows * layout.columns];
    if (adjoint.atSources.length > 0) {
      excitation.addByDensity(adjoint.atSources, scale, byDensity);
    }
    return material.gradient(adjoint.value, -scale, byDensity);
  }

  private Gather gather() {
    double[][] traces = new double[shot.receivers().size()][];
    receivers.forEach(some -> some.gather(excitation.scale, traces));
    return Gather.of(shot, scheme.setup().record().interval(), traces);
  }

  private int stateLength() {
    return Wavefield.FIELDS * layout.fieldLength;
  }

  private void run(
      int first, int end, int direction, Supplier<WavefrontSchedule.Stepper> steppers) {
    int perFrame = axis.stepsPerFrame();
    long nodes = region.length(first, end) / Math.max(1, end - first);
    long useful = nodes / NODES_PER_THREAD;
    int threads = (int) Math.max(1, Math.min(scheme.setup().threadsPerShot(), useful));
    int step = direction > 0 ? first * perFrame : end * perFrame - 1;
    new WavefrontSchedule(layout.strips.count(), threads, nodes)
        .run(step, (end - first) * perFrame, direction, steppers, solver.helpers());
  }

  private Stepper.Injection sources() {
    return new Stepper.Injection(excitation.stations.points, 1, excitation.sources::emit);
  }

  /** Copies a strip of the forward displacements to the tape or back, given where frame 0 lies. */
  private void copy(long origin, int frame, int strip, boolean storing) {
    int from = region.from(frame, strip);
    int width = region.to(frame, strip) - from;
    long position = origin + 2 * region.before(frame, strip);
    float[] page = width == 0 ? space.data : space.tape.page(position);
    int at = width == 0 ? 0 : space.tape.offset(position);
    for (int field : new int[] {space.forward.ux, space.forward.uz}) {
      for (int i = 0; i < layout.strips.height(strip); i++, at += width) {
        int row = field + layout.node(layout.strips.firstRow(strip) + i, 0);
        if (storing) {
          System.arraycopy(space.data, row + from, page, at, width);
        } else {
          Arrays.fill(space.data, row, row + from, 0);
          System.arraycopy(page, at, space.data, row + from, width);
          Arrays.fill(space.data, row + from + width, row + layout.columns, 0);
        }
      }
    }
  }

  private final class Forward extends Stepper {
    private final boolean recording;
    private final boolean storing;
    private final long origin;

    /** Stores snapshots from the frame {@code first} at a position, unless that is negative. */
    Forward(boolean recording, long position, int first) {
      super(Propagation.this, Propagation.this.space.forward, List.of(sources()));
      this.recording = recording;
      storing = position >= 0;
      origin = position - 2 * region.length(0, first);
    }

    @Override
    void visit(int frame, int level, int strip) {
      stress(level);
      for (Receivers some : recording ? receivers : List.<Receivers>of()) {
        read(
            some.stations.points,
            some.pressure,
            (run, from) -> some.recorder.record(frame, run, space.data, from));
      }
      operator.finish(field);
      if (storing) {
        copy(origin, frame, strip, true);
      }
    }
  }

  private final class Illumination extends Stepper {
    Illumination() {
      super(Propagation.this, Propagation.this.space.forward, List.of(sources()));
    }

    @Override
    void visit(int frame, int level, int strip) {
      stress(level);
      for (int flux : new int[] {field.xx, field.zz, field.zx, field.xz}) {
        operator.correlate(operator.stressed, space.byModulus, 0.5f, flux, flux);
      }
      operator.finish(field);
    }
  }

  /** The forward field's place, which is free by now, holds each snapshot in turn. */
  private final class Backward extends Stepper {
    private final Injection forwardSources = sources();
    private final float[] atSources;
    private final long origin;

    Backward(Adjoint adjoint, long position, int first) {
      super(Propagation.this, Propagation.this.space.adjoint, adjoint.injections());
      atSources = adjoint.atSources;
      origin = position - 2 * region.length(0, first);
    }

    @Override
    public void begin(int step, int level) {
      super.begin(step, level);
      forwardSources.begin(step, level);
    }

    @Override
    void visit(int frame, int level, int strip) {
      // The strains reach into the strip below.
      for (int next = strip == 0 ? 0 : strip + 1;
          next <= strip + 1 && next < layout.strips.count();
          next++) {
        copy(origin, frame, next, false);
      }
      operator.strain(space.forward);
      expand(space.forward, forwardSources, level, true);
      operator.strain(field);
      injections.forEach(injection -> expand(field, injection, level, true));
      operator.stressAndImage();
      if (atSources.length > 0) {
        int line = frame * forwardSources.points.length();
        read(forwardSources.points, true, (run, from) -> add(run, from, line));
      }
      operator.finish(field);
      if (atSources.length > 0) {
        operator.imageMass();
        push(level, space.byMassX, space.forward.ux, space.byMassZ, space.forward.uz);
      }
    }

    private void add(OffGridPoints.Run run, int from, int line) {
      for (int i = 0; i < run.length(); i++) {
        atSources[line + run.offset() + i] += run.weight() * space.data[from + i];
      }
    }
  }

  /** Evaluates the misfit when the forward field first comes to the end of the record. */
  private final class Adjoint implements Checkpointing.Actions, Checkpointing.Snapshots {
    private final Misfit.Comparison misfit;

    /** The adjoint stresses on the sources' line at each frame; none unless the density moves. */
    final float[] atSources;

    private boolean recording = true;
    double value;
    double peak;

    Adjoint(Misfit.Comparison misfit) {
      this.misfit = misfit;
      boolean byDensity = scheme.setup().medium().inverted().contains(Parameter.DENSITY);
      atSources = new float[byDensity ? axis.frames() * excitation.stations.points.length() : 0];
    }

    List<Stepper.Injection> injections() {
      return receivers.stream()
          .filter(some -> some.peak > 0)
          .map(
              some ->
                  new Stepper.Injection(
                      some.stations.points, some.peak / peak, some.recorder::emit))
          .toList();
    }

    @Override
    public int frames() {
      return region.frames();
    }

    @Override
    public long length(int first, int end) {
      return 2 * region.length(first, end);
    }

    @Override
    public void advance(int first, int end) {
      run(first, end, 1, () -> new Forward(recording, -1, 0));
    }

    @Override
    public void storeAndReverse(int first, int end, long position) {
      space.tape.extendTo(position + length(first, end));
      run(first, end, 1, () -> new Forward(recording, position, first));
      if (recording) {
        recording = false;
        start(misfit.evaluate(gather()));
      }
      if (peak > 0 && Double.isFinite(peak)) {
        run(first, end, -1, () -> new Backward(this, position, first));
      }
    }

    private void start(Evaluation evaluation) {
      value = evaluation.value();
      double[][] source = evaluation.adjointSource();
      if (source.length != shot.receivers().size()) {
        throw new IllegalArgumentException(
            "The adjoint source has %d traces, but the gather has %d"
                .formatted(source.length, shot.receivers().size()));
      }
      for (Receivers some : receivers) {
        some.setAdjointSource(source);
        peak = Math.max(peak, some.peak);
      }
      space.clear(space.adjoint);
      space.clearImages();
    }

    @Override
    public void save(long position) {
      space.tape.write(position, space.data, space.forward.start, stateLength());
    }

    @Override
    public void restore(long position) {
      space.tape.read(position, space.data, space.forward.start, stateLength());
    }
  }
}
