package fwi.wave.volume;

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
import fwi.stepping.OffGridPoints.Run;
import fwi.stepping.RecordFilter;
import fwi.stepping.Recorder;
import fwi.stepping.Sources;
import fwi.stepping.TimeAxis;
import fwi.stepping.Uninlined;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One shot in one model. With q the field that the adjoint source excites backwards in time,
 *
 * <pre>
 * dJ/dv = 2 dx^2 / (v^3 dt^2) times the sum over steps of q sx sy sz (p[n+1] - 2 p[n] + p[n-1]),
 * </pre>
 *
 * and one step of each frame stands for all of them.
 */
final class Propagation {
  /** What all the shots of a solver share. */
  record Operators(Scheme scheme, Loops loops, RecordFilter filter, Executor helpers) {}

  final Scheme scheme;
  final Loops loops;
  final Workspace space;
  final ActiveRegion region;

  private final Model model;
  private final Shot shot;
  private final Stations emitters;
  private final Stations receivers;
  private final Sources sources;
  private final Executor helpers;

  /**
   * Even and odd bands record apart. Which of two bands comes first depends on the slabs, and must
   * not change how a receiver's sum is rounded.
   */
  private final Recorder recorder;

  private final Recorder oddRecorder;

  /**
   * Prepares a shot.
   *
   * @param heardOnly whether to skip the nodes from which no receiver can be reached in time
   */
  Propagation(Operators operators, Workspace space, Model model, Shot shot, boolean heardOnly) {
    this.space = space;
    this.model = model;
    this.shot = shot;
    scheme = operators.scheme();
    loops = operators.loops();
    helpers = operators.helpers();
    Layout layout = scheme.layout();
    TimeAxis axis = scheme.timeAxis();
    emitters = Stations.of(layout, shot.sources().stream().map(PointSource::position).toList());
    receivers = Stations.of(layout, shot.receivers());
    sources = new Sources(scheme.wavelets(), axis, shot, emitters.points());
    recorder = new Recorder(operators.filter(), loops.kernel()::combine, receivers.points());
    oddRecorder = new Recorder(operators.filter(), loops.kernel()::combine, receivers.points());
    space.load(model, scheme);
    space.forward.clear();
    if (scheme.exhaustive()) {
      region = ActiveRegion.whole(layout.beams, axis);
    } else {
      Shadows times = new Shadows(scheme, space);
      float[][] fromSource = times.from(emitters.points());
      float[][] toReceivers =
          heardOnly
              ? times.from(receivers.points())
              : new float[fromSource.length][fromSource[0].length];
      region = ActiveRegion.between(layout.beams, axis, fromSource, toReceivers);
    }
  }

  Gather simulate() {
    run(0, region.frames(), 1, () -> new Forward(true));
    return gather();
  }

  double[] illumination() {
    space.clearImage();
    run(0, region.frames(), 1, Illumination::new);
    return space.image(false);
  }

  Gradient gradient(Misfit.Comparison misfit) {
    Adjoint adjoint = new Adjoint(misfit);
    new Checkpointing(adjoint, scheme.layout().stateLength(), space.tape.capacity(), adjoint).run();
    double[] gradient = space.image(true);
    TimeAxis axis = scheme.timeAxis();
    double unit = model.grid().dx() / (axis.dt() * FieldScale.SCALE);
    double scale =
        2
            * axis.stepsPerFrame()
            * unit
            * unit
            * scheme.pointStrength()
            * sources.peak
            * adjoint.peak;
    double[] velocity = model.velocity();
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] *= scale / (velocity[i] * velocity[i] * velocity[i]);
    }
    return Gradient.of(adjoint.value, gradient);
  }

  private Gather gather() {
    recorder.add(oddRecorder);
    return recorder.gather(shot, sources.peak * scheme.pointStrength());
  }

  private void run(int first, int end, int direction, Supplier<Sweeps.Stepper> steppers) {
    space.recallBlocks();
    new Sweeps(scheme, region, first, end, direction).run(steppers, helpers);
  }

  private class Forward extends BeamStepper {
    private final boolean recording;

    Forward(boolean recording) {
      super(Propagation.this, space.forward, emitters);
      this.recording = recording;
    }

    @Override
    boolean emit(int step, float[] line) {
      return sources.emit(step, line);
    }

    @Override
    void visit(int frame) {
      record(frame);
      update();
    }

    final void record(int frame) {
      if (recording) {
        for (Run run : receivers.byBeam()[beam]) {
          (band % 2 == 0 ? recorder : oddRecorder)
              .record(frame, run, block.wave, block.now + offset(run));
        }
      }
    }
  }

  private final class Illumination extends Forward {
    private final Consumer<Block> addSquares = Uninlined.apart(this::addSquares);

    Illumination() {
      super(false);
    }

    @Override
    void visit(int frame) {
      addSquares.accept(block);
      update();
    }

    private void addSquares(Block b) {
      Kernel kernel = loops.kernel();
      for (int index = 0; index < b.rows * b.lines; index++) {
        int i = kernel.offset(b, index);
        int sum = b.c + kernel.toImage + i;
        kernel.addProduct(b.medium, sum, 1, b.wave, b.now + i, b.wave, b.now + i, b.width);
      }
    }
  }

  /** Evaluates the misfit when the forward field first comes to the end of the record. */
  private final class Adjoint implements Checkpointing.Actions, Checkpointing.Snapshots {
    private final Misfit.Comparison misfit;

    /** Of each beam's snapshot in each frame. */
    private final float[] quanta = new float[frames() * scheme.layout().beams.count()];

    private boolean recording = true;
    private boolean storing;

    /** Where on the tape frame 0 would lie. */
    private long origin;

    double value;
    double peak;

    Adjoint(Misfit.Comparison misfit) {
      this.misfit = misfit;
    }

    @Override
    public int frames() {
      return region.frames();
    }

    @Override
    public long length(int first, int end) {
      return region.length(first, end) / 2;
    }

    @Override
    public void advance(int first, int end) {
      storing = false;
      run(first, end, 1, Storing::new);
    }

    @Override
    public void storeAndReverse(int first, int end, long position) {
      space.tape.extendTo(position + length(first, end));
      storing = true;
      origin = position - length(0, first);
      run(first, end, 1, Storing::new);
      if (recording) {
        recording = false;
        Evaluation evaluation = misfit.evaluate(gather());
        value = evaluation.value();
        peak = recorder.setAdjointSource(evaluation.adjointSource());
        space.adjoint.clear();
        space.clearImage();
      }
      if (peak > 0 && Double.isFinite(peak)) {
        run(first, end, -1, Backward::new);
      }
    }

    @Override
    public void save(long position) {
      space.save(position);
    }

    @Override
    public void restore(long position) {
      space.restore(position);
    }

    /** Points a block at a beam's snapshot, and returns the place of its quantum. */
    private int locate(Block block, int frame, int beam) {
      long position = origin + region.before(frame, beam) / 2;
      block.page = space.tape.page(position);
      block.at = space.tape.offset(position);
      return frame * scheme.layout().beams.count() + beam;
    }

    /** The forward field, with all that snapshots need now or after a checkpoint. */
    private final class Storing extends Forward {
      private final Corners corners = new Corners(scheme);

      Storing() {
        super(recording);
      }

      @Override
      void update() {
        super.update();
        if (inTwoLayers()) {
          corners.integrate(block, false);
        }
      }

      @Override
      void visit(int frame) {
        if (!storing) {
          super.visit(frame);
          return;
        }
        record(frame);
        keepPrevious();
        super.update();
        if (inTwoLayers()) {
          corners.integrate(block, true);
        }
        loops.snapshot().accept(block);
        if (inTwoLayers()) {
          corners.addTo(block);
        }
        int place = locate(block, frame, beam);
        loops.pack().accept(block);
        quanta[place] = block.quantum;
      }

      private boolean inTwoLayers() {
        return layout.z.outward(strip) != 0 && layout.y.outward(band) != 0;
      }
    }

    private final class Backward extends BeamStepper {
      Backward() {
        super(Propagation.this, space.adjoint, receivers);
      }

      @Override
      boolean emit(int step, float[] line) {
        return recorder.emit(step, line);
      }

      @Override
      void visit(int frame) {
        update();
        block.quantum = quanta[locate(block, frame, beam)];
        loops.image().accept(block);
      }
    }
  }
}
