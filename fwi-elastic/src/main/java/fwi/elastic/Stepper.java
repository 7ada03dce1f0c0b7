package fwi.elastic;

import fwi.api.Component;
import fwi.stepping.ActiveRegion;
import fwi.stepping.OffGridPoints;
import fwi.stepping.WavefrontSchedule;
import java.util.List;
import java.util.function.BiPredicate;

/** One thread's work on a wavefield, forwards or backwards in time. */
abstract class Stepper implements WavefrontSchedule.Stepper {
  /** Points with the line that they inject at each step of a sweep. */
  static final class Injection {
    final OffGridPoints points;
    final float gain;
    final float[][] lines;
    final boolean[] sounding = new boolean[WavefrontSchedule.DEPTH];
    private final BiPredicate<Integer, float[]> emitter;

    /** Takes what fills the line of a step, and says whether there is one. */
    Injection(OffGridPoints points, double gain, BiPredicate<Integer, float[]> emitter) {
      this.points = points;
      this.gain = (float) gain;
      this.emitter = emitter;
      lines = new float[WavefrontSchedule.DEPTH][points.length()];
    }

    void begin(int step, int level) {
      sounding[level] = emitter.test(step, lines[level]);
    }
  }

  /** Takes a run of a field, from its first node in the workspace. */
  interface Reader {
    void read(OffGridPoints.Run run, int from);
  }

  final Operator operator;
  final Layout layout;
  final Workspace space;
  final ActiveRegion region;
  final Wavefield field;
  final List<Injection> injections;
  final int perFrame;

  Stepper(Propagation shot, Wavefield field, List<Injection> injections) {
    this.field = field;
    this.injections = injections;
    operator = shot.operator();
    layout = shot.scheme.layout();
    space = shot.space;
    region = shot.region;
    perFrame = shot.scheme.timeAxis().stepsPerFrame();
  }

  /** Computes the stresses at the first step of a frame, and looks at the field before it moves. */
  abstract void visit(int frame, int level, int strip);

  @Override
  public void begin(int step, int level) {
    injections.forEach(injection -> injection.begin(step, level));
  }

  @Override
  public final void advance(int step, int level, int strip) {
    int frame = step / perFrame;
    int below = Math.min(strip + 1, layout.strips.count() - 1);
    operator.select(
        strip,
        region.from(frame, strip),
        region.to(frame, strip),
        region.from(frame, below),
        region.to(frame, below));
    if (step == frame * perFrame) {
      visit(frame, level, strip);
    } else {
      stress(level);
      operator.finish(field);
    }
    push(level, field.vx, space.buoyancyX, field.vz, space.buoyancyZ);
    operator.move(field);
  }

  @Override
  public final long cost(int step, int strip) {
    int frame = step / perFrame;
    return (long) layout.strips.height(strip)
        * (region.to(frame, strip) - region.from(frame, strip));
  }

  final void stress(int level) {
    operator.stress(field);
    for (Injection injection : injections) {
      expand(field, injection, level, false);
    }
  }

  final void expand(Wavefield target, Injection injection, int level, boolean inStrains) {
    if (injection.sounding[level]) {
      operator.expand(target, injection.points, injection.lines[level], injection.gain, inStrains);
    }
  }

  final void push(int level, int toX, int byX, int toZ, int byZ) {
    for (Injection injection : injections) {
      if (injection.sounding[level]) {
        operator.push(injection.points, injection.lines[level], injection.gain, toX, byX, toZ, byZ);
      }
    }
  }

  /** Reads the sum of the normal stresses, or the motion, on this strip. */
  final void read(OffGridPoints points, boolean pressure, Reader reader) {
    Operator.Area area = pressure ? operator.stressed : operator.moved;
    for (int row = area.first; row < area.end; row++) {
      for (OffGridPoints.Run run : points.runs(row)) {
        int at = layout.node(row, run.column());
        if (!pressure) {
          reader.read(run, at + (Stations.isOf(run, Component.VX) ? field.vx : field.vz));
        } else if (Stations.isOf(run, Component.PRESSURE)) {
          reader.read(run, at + field.xx);
          reader.read(run, at + field.zz);
        }
      }
    }
  }
}
