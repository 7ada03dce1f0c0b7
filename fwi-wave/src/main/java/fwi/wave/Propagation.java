package fwi.wave;

import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.PointSource;
import fwi.api.Shot;
import fwi.stepping.ActiveRegion;
import fwi.stepping.Checkpointing;
import fwi.stepping.FieldScale;
import fwi.stepping.OffGridPoints;
import fwi.stepping.Recorder;
import fwi.stepping.Sources;
import fwi.stepping.TimeAxis;
import fwi.stepping.TravelTimes;
import fwi.stepping.WavefrontSchedule;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One shot in one model. With q the field that the adjoint source excites backwards in time,
 *
 * <pre>dJ/dv = 2 / (v^3 dt^2) times the sum over steps of q sx sz (p[n+1] - 2 p[n] + p[n-1]),</pre>
 *
 * and one step of each frame stands for all of them.
 */
final class Propagation {
  /** A step with fewer nodes than this for each thread is not worth sharing. */
  private static final int NODES_PER_THREAD = 8_000;

  final Scheme scheme;
  final Kernel kernel;
  final Workspace space;
  final ActiveRegion region;
  final @Nullable Sponge sponge;

  private final Model model;
  private final Shot shot;
  private final OffGridPoints emitters;
  private final OffGridPoints receivers;
  private final Sources sources;
  private final Recorder recorder;
  private final Executor helpers;

  /**
   * Prepares a shot.
   *
   * @param heardOnly whether to skip the nodes from which no receiver can be reached in time
   */
  Propagation(
      SharedOperators operators, Workspace space, Model model, Shot shot, boolean heardOnly) {
    this.space = space;
    this.model = model;
    this.shot = shot;
    scheme = operators.scheme();
    kernel = operators.kernel();
    sponge = operators.sponge();
    helpers = operators.helpers();
    Layout layout = scheme.layout();
    TimeAxis axis = scheme.timeAxis();
    emitters = layout.points(shot.sources().stream().map(PointSource::position).toList());
    receivers = layout.points(shot.receivers());
    sources = new Sources(scheme.wavelets(), axis, shot, emitters);
    recorder = new Recorder(operators.filter(), kernel::combine, receivers);
    space.load(model, scheme);
    space.clearWavefield(space.forward);
    if (scheme.exhaustive()) {
      region = ActiveRegion.whole(layout.cut(), axis);
    } else {
      TravelTimes times =
          new TravelTimes(
              layout.cut(), axis, space.data, space.coefficient + layout.node(0, 0), layout.stride);
      double horizon = axis.steps() * axis.dt();
      CompletableFuture<float[][]> fromSource =
          CompletableFuture.supplyAsync(
              () -> times.from(List.of(emitters), horizon),
              scheme.setup().threadsPerShot() > 1 ? helpers : Runnable::run);
      float[][] toReceivers =
          heardOnly
              ? times.from(List.of(receivers), horizon)
              : new float[layout.strips][layout.columns / Layout.LINE];
      region = ActiveRegion.between(layout.cut(), axis, fromSource.join(), toReceivers);
    }
  }

  Gather simulate() {
    run(0, region.frames(), 1, () -> new Forward(true, -1, 0));
    return recorder.gather(shot, sources.peak);
  }

  double[] illumination() {
    space.clearImage();
    run(0, region.frames(), 1, Illumination::new);
    return space.image(false);
  }

  Gradient gradient(Misfit.Comparison misfit) {
    Adjoint adjoint = new Adjoint(misfit);
    new Checkpointing(region, scheme.layout().stateLength, space.tape.capacity(), adjoint).run();
    double[] gradient = space.image(true);
    TimeAxis axis = scheme.timeAxis();
    double scale =
        2.0 * axis.stepsPerFrame() / (axis.dt() * axis.dt() * FieldScale.SCALE * FieldScale.SCALE);
    // The adjoint source acts on single nodes, which the scheme takes for cells of area dx dz.
    scale *= model.grid().dx() * model.grid().dz() * sources.peak * adjoint.peak;
    double[] velocity = model.velocity();
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] *= scale / (velocity[i] * velocity[i] * velocity[i]);
    }
    return Gradient.of(adjoint.value, gradient);
  }

  private void run(
      int first, int end, int direction, Supplier<WavefrontSchedule.Stepper> steppers) {
    int perFrame = scheme.timeAxis().stepsPerFrame();
    long nodes = region.length(first, end) / Math.max(1, end - first);
    long useful = nodes / NODES_PER_THREAD;
    int threads = (int) Math.max(1, Math.min(scheme.setup().threadsPerShot(), useful));
    int step = direction > 0 ? first * perFrame : end * perFrame - 1;
    new WavefrontSchedule(scheme.layout().strips, threads, nodes)
        .run(step, (end - first) * perFrame, direction, steppers, helpers);
  }

  /** Returns where a strip's snapshot lies on the tape, given where frame 0 would. */
  private long place(long origin, int frame, int strip) {
    return origin + region.before(frame, strip);
  }

  private class Forward extends StripStepper {
    private final boolean recording;
    private final boolean storing;
    private final long origin;

    /** Stores snapshots from the frame {@code first} at a position, unless that is negative. */
    Forward(boolean recording, long position, int first) {
      super(Propagation.this, Propagation.this.space.forward, Propagation.this.emitters);
      this.recording = recording;
      storing = position >= 0;
      origin = position - region.length(0, first);
    }

    @Override
    boolean emit(int step, float[] line) {
      return sources.emit(step, line);
    }

    @Override
    void visit(int frame, int level, int strip) {
      if (recording) {
        int field = now - layout.node(row, column);
        for (OffGridPoints.Run run : receivers.runs(strip)) {
          recorder.record(frame, run, data, field + layout.node(run.row(), run.column()));
        }
      }
      if (!storing) {
        update(level, strip);
        return;
      }
      long position = place(origin, frame, strip);
      float[] page = space.tape.page(position);
      int at = space.tape.offset(position);
      for (int i = 0; i < height; i++) {
        System.arraycopy(data, next + i * layout.stride, page, at + i * width, width);
      }
      update(level, strip);
      kernel.snapshot(data, now, next, row, column, page, at, height, width);
    }
  }

  private final class Illumination extends Forward {
    Illumination() {
      super(false, -1, 0);
    }

    @Override
    void visit(int frame, int level, int strip) {
      int sum = space.image + layout.node(row, column);
      kernel.addProduct(data, sum, 1, now, data, now, layout.stride, height, width);
      update(level, strip);
    }
  }

  private final class Backward extends StripStepper {
    private final long origin;

    Backward(long position, int first) {
      super(Propagation.this, Propagation.this.space.adjoint, receivers);
      origin = position - region.length(0, first);
    }

    @Override
    boolean emit(int step, float[] line) {
      return recorder.emit(step, line);
    }

    @Override
    void visit(int frame, int level, int strip) {
      update(level, strip);
      long position = place(origin, frame, strip);
      float[] page = space.tape.page(position);
      int at = space.tape.offset(position);
      int sum = space.image + layout.node(row, column);
      kernel.addProduct(data, sum, 1, now, page, at, width, height, width);
    }
  }

  /** Evaluates the misfit when the forward field first comes to the end of the record. */
  private final class Adjoint implements Checkpointing.Actions {
    private final Misfit.Comparison misfit;
    private boolean recording = true;
    double value;
    double peak;

    Adjoint(Misfit.Comparison misfit) {
      this.misfit = misfit;
    }

    @Override
    public void advance(int first, int end) {
      run(first, end, 1, () -> new Forward(recording, -1, 0));
    }

    @Override
    public void storeAndReverse(int first, int end, long position) {
      space.tape.extendTo(position + region.length(first, end));
      run(first, end, 1, () -> new Forward(recording, position, first));
      if (recording) {
        recording = false;
        Evaluation evaluation = misfit.evaluate(recorder.gather(shot, sources.peak));
        value = evaluation.value();
        peak = recorder.setAdjointSource(evaluation.adjointSource());
        space.clearWavefield(space.adjoint);
        space.clearImage();
      }
      if (peak > 0 && Double.isFinite(peak)) {
        run(first, end, -1, () -> new Backward(position, first));
      }
    }

    @Override
    public void save(long position) {
      space.tape.write(position, space.data, space.forward, scheme.layout().stateLength);
    }

    @Override
    public void restore(long position) {
      space.tape.read(position, space.data, space.forward, scheme.layout().stateLength);
    }
  }
}
