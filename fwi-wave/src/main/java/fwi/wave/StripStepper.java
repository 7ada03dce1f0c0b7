package fwi.wave;

import fwi.stepping.ActiveRegion;
import fwi.stepping.OffGridPoints;
import fwi.stepping.WavefrontSchedule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's part in advancing a wavefield, forward or backward, strip by strip. */
abstract class StripStepper implements WavefrontSchedule.Stepper {
  final Layout layout;
  final Kernel kernel;
  final Workspace space;
  final ActiveRegion region;
  final float[] data;
  final int stepsPerFrame;

  private final @Nullable Sponge sponge;
  private final int wavefield;
  private final OffGridPoints emitters;
  private final float[][] lines;
  private final boolean[] silent;

  /** The step whose line each level holds. A thread makes a line only if it comes to need it. */
  private final int[] emitted;

  private final int[] steps;
  private final int[] frames;

  /** The strip in hand: its first row and column, its size, and that node in each field. */
  int row;

  int column;
  int height;
  int width;
  int now;
  int next;

  StripStepper(Propagation shot, int wavefield, OffGridPoints emitters) {
    layout = shot.scheme.layout();
    kernel = shot.kernel;
    space = shot.space;
    region = shot.region;
    sponge = shot.sponge;
    data = space.data;
    stepsPerFrame = shot.scheme.timeAxis().stepsPerFrame();
    this.wavefield = wavefield;
    this.emitters = emitters;
    lines = new float[WavefrontSchedule.DEPTH][emitters.length()];
    silent = new boolean[WavefrontSchedule.DEPTH];
    emitted = new int[WavefrontSchedule.DEPTH];
    Arrays.fill(emitted, -1);
    steps = new int[WavefrontSchedule.DEPTH];
    frames = new int[WavefrontSchedule.DEPTH];
  }

  /** Fills the line that is injected at a step, or returns false if there is none. */
  abstract boolean emit(int step, float[] line);

  /** Called for each strip at the first step of a frame, in place of {@link #update}. */
  abstract void visit(int frame, int level, int strip);

  @Override
  public final void begin(int step, int level) {
    steps[level] = step;
    frames[level] = step / stepsPerFrame;
  }

  @Override
  public final long cost(int step, int strip) {
    int frame = step / stepsPerFrame;
    boolean layer = strip == layout.strips - 1 || (strip == 0 && !layout.freeSurface);
    return (layer ? 2L : 1L)
        * layout.height(strip)
        * (region.to(frame, strip) - region.from(frame, strip));
  }

  @Override
  public final void advance(int step, int level, int strip) {
    int frame = frames[level];
    column = region.from(frame, strip);
    width = region.to(frame, strip) - column;
    if (width == 0) {
      return;
    }
    row = layout.firstRow(strip);
    height = layout.height(strip);
    now = wavefield + layout.field(step) + layout.node(row, column);
    next = wavefield + layout.field(step + 1) + layout.node(row, column);
    if (sponge != null) {
      sponge.damp(this);
    }
    if (step == frame * stepsPerFrame) {
      visit(frame, level, strip);
    } else {
      update(level, strip);
    }
    if (sponge != null) {
      sponge.damp(this);
    }
    if (strip == 0 && layout.freeSurface) {
      mirror();
    }
  }

  /** Overwrites the previous field with the next, in the strip in hand. */
  final void update(int level, int strip) {
    int c = space.coefficient + layout.node(row, column);
    for (int x = 0; x < width; x += Kernel.PIECE) {
      int piece = Math.min(Kernel.PIECE, width - x);
      if (strip == layout.strips - 1) {
        layer(1, c, x, piece);
      } else if (strip == 0 && !layout.freeSurface) {
        layer(0, c, x, piece);
      } else {
        kernel.interior(
            data, now + x, next + x, c + x, space.spare + strip * Layout.LINE, height, piece);
      }
    }
    if (column == 0) {
      side(0, c, 0);
    }
    if (column + width == layout.columns) {
      side(1, c, width - layout.sideColumns);
    }
    if (emitters.runs(strip).length > 0 && emits(level)) {
      inject(lines[level], strip, c);
    }
  }

  private boolean emits(int level) {
    if (emitted[level] != steps[level]) {
      emitted[level] = steps[level];
      silent[level] = !emit(steps[level], lines[level]);
    }
    return !silent[level];
  }

  private void layer(int end, int c, int x, int piece) {
    int memory = wavefield + layout.layerMemory(end) + column + x;
    int scratch = space.scratch + end * Kernel.scratchLength(layout);
    int inner = x + (end == 0 ? (height - 1) * layout.stride : 0);
    int outward = (2 * end - 1) * layout.stride;
    kernel.layer(data, now + inner, next + inner, c + inner, memory, scratch, outward, piece);
  }

  private void side(int side, int c, int shift) {
    int memory = wavefield + layout.sideMemory(side, row);
    int scratch =
        space.scratch
            + (side + 1) * Kernel.scratchLength(layout)
            - (layout.rows - row) * Kernel.sidePitch(layout);
    kernel.side(
        data,
        now + shift,
        next + shift,
        c + shift,
        memory,
        scratch,
        height,
        column + shift,
        2 * side - 1);
  }

  private void inject(float[] line, int strip, int c) {
    for (OffGridPoints.Run run : emitters.runs(strip)) {
      int first = Math.max(column, run.column());
      int length = Math.min(column + width, run.column() + run.length()) - first;
      int i = (run.row() - row) * layout.stride + first - column;
      int at = run.offset() + first - run.column();
      if (length > 0) {
        kernel.addProduct(data, next + i, run.weight(), c + i, line, at, 0, 1, length);
      }
    }
  }

  /** The field is odd about the free surface, on which c is zero. */
  private void mirror() {
    for (int j = 1; j < layout.radius; j++) {
      int above = next - j * layout.stride;
      int below = next + j * layout.stride;
      for (int x = 0; x < width; x++) {
        data[above + x] = -data[below + x];
      }
    }
  }
}
