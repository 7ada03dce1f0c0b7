package fwi.wave.volume;

import fwi.stepping.ActiveRegion;
import fwi.stepping.WavefrontSchedule;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * The order in which beams are advanced. A {@link WavefrontSchedule} takes several steps on each
 * way down the grid, but the rows under way would not fit in the cache. So each sweep covers only a
 * slab of bands, which leans back by one band at each step, and the next sweep takes the same steps
 * in the next slab. The schedule counts all these as steps of its own.
 */
final class Sweeps {
  /** The work of one thread. */
  interface Stepper {
    /** Advances a beam by a step, which is at a level from 0 up to {@link #DEPTH} in its sweep. */
    void advance(int step, int level, int strip, int band);
  }

  static final int DEPTH = 6;

  /** The nodes in one row of a slab. With the rows under way, that is about 6 MB. */
  private static final int SLAB_NODES = 16_000;

  /** A step with fewer nodes than this for each thread is not worth sharing. */
  private static final int NODES_PER_THREAD = 40_000;

  private final Layout layout;
  private final ActiveRegion region;
  private final int perFrame;
  private final int threads;
  private final int depth;
  private final int slabs;
  private final int slabBands;
  private final int first;
  private final int count;
  private final int direction;

  /** Plans the frames from {@code firstFrame} up to {@code endFrame}, in the direction 1 or -1. */
  Sweeps(Scheme scheme, ActiveRegion region, int firstFrame, int endFrame, int direction) {
    this.region = region;
    this.direction = direction;
    layout = scheme.layout();
    perFrame = scheme.timeAxis().stepsPerFrame();
    first = direction > 0 ? firstFrame * perFrame : endFrame * perFrame - 1;
    count = (endFrame - firstFrame) * perFrame;
    long nodes = region.length(firstFrame, endFrame) / Math.max(1, endFrame - firstFrame);
    threads =
        (int) Math.max(1, Math.min(scheme.setup().threadsPerShot(), nodes / NODES_PER_THREAD));
    // A thread starts a sweep only once the one below it is that far into the last.
    depth = Math.max(1, Math.min(DEPTH, layout.z.parts() / (3 * threads)));
    int bands = layout.y.parts() + depth - 1;
    int wanted = Math.max(depth, SLAB_NODES / (layout.y.size(1) * layout.x.length()));
    slabs = (bands + wanted - 1) / wanted;
    slabBands = (bands + slabs - 1) / slabs;
  }

  void run(Supplier<Stepper> steppers, Executor helpers) {
    int turns = (count + depth - 1) / depth * slabs * depth;
    new WavefrontSchedule(new WavefrontSchedule.Shape(layout.z.parts(), threads, depth))
        .run(0, turns, 1, () -> new Slab(steppers.get()), helpers);
  }

  private final class Slab implements WavefrontSchedule.Stepper {
    private final Stepper beams;

    Slab(Stepper beams) {
      this.beams = beams;
    }

    @Override
    public void begin(int turn, int level) {}

    @Override
    public void advance(int turn, int level, int strip) {
      int taken = taken(turn) + level;
      if (taken < count) {
        for (int band = edge(turn, 0, level), end = edge(turn, 1, level); band < end; band++) {
          beams.advance(first + direction * taken, level, strip, band);
        }
      }
    }

    /** Counts all slabs, so that each thread keeps its rows from one slab to the next. */
    @Override
    public long cost(int turn, int strip) {
      int frame = (first + direction * taken(turn)) / perFrame;
      long nodes =
          region.before(frame, layout.beam(strip + 1, 0))
              - region.before(frame, layout.beam(strip, 0));
      return nodes * (layout.z.outward(strip) == 0 ? 2 : 3);
    }

    /** Returns the steps that were taken before a turn's sweep. */
    private int taken(int turn) {
      return turn / (depth * slabs) * depth;
    }

    /** Returns the first band of a turn's slab (0) or of the next (1). */
    private int edge(int turn, int next, int level) {
      int band = (turn / depth % slabs + next) * slabBands - level;
      return Math.max(0, Math.min(layout.y.parts(), band));
    }
  }
}
