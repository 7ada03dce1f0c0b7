package fwi.wave.volume;

import fwi.stepping.ActiveRegion;
import fwi.stepping.Floats;
import fwi.stepping.OffGridPoints.Run;
import fwi.stepping.Uninlined;
import java.util.Arrays;
import java.util.function.Consumer;

/** One thread's part in advancing a wavefield, forward or backward, beam by beam. */
abstract class BeamStepper implements Sweeps.Stepper {
  final Scheme scheme;
  final Layout layout;
  final Loops loops;
  final Block block;

  /** The beam in hand. */
  int strip;

  int band;
  int beam;

  private final ActiveRegion region;
  private final Stations emitters;
  private final float[][] lines = new float[Sweeps.DEPTH][];
  private final boolean[] silent = new boolean[Sweeps.DEPTH];

  /** The step whose line each level holds. A thread makes a line only if it comes to need it. */
  private final int[] emitted = new int[Sweeps.DEPTH];

  private final Consumer<Block> inject = Uninlined.apart(this::inject);
  private int step;
  private int level;

  BeamStepper(Propagation shot, Workspace.Wavefield wavefield, Stations emitters) {
    this.emitters = emitters;
    scheme = shot.scheme;
    layout = scheme.layout();
    loops = shot.loops;
    region = shot.region;
    block = shot.space.lendBlock();
    block.wave = wavefield.fields();
    block.memory = wavefield.memory();
    Arrays.setAll(lines, i -> new float[emitters.points().length()]);
    Arrays.fill(emitted, -1);
  }

  /** Fills the line that is injected at a step, or returns false if there is none. */
  abstract boolean emit(int step, float[] line);

  /** Called at the first step of a frame, in place of {@link #update}. */
  abstract void visit(int frame);

  @Override
  public final void advance(int step, int level, int strip, int band) {
    int perFrame = scheme.timeAxis().stepsPerFrame();
    int frame = step / perFrame;
    Block b = block;
    beam = layout.beam(strip, band);
    b.column = region.from(frame, beam);
    b.width = region.to(frame, beam) - b.column;
    if (b.width == 0) {
      return;
    }
    this.step = step;
    this.level = level;
    this.strip = strip;
    this.band = band;
    b.row = layout.z.cuts()[strip];
    b.rows = layout.z.size(strip);
    b.line = layout.y.cuts()[band];
    b.lines = layout.y.size(band);
    int node = layout.node(b.row, b.line, b.column);
    b.now = node + layout.field(step);
    b.next = node + layout.field(step + 1);
    b.c = node + Workspace.TO_C;
    if (step == frame * perFrame) {
      visit(frame);
    } else {
      update();
    }
    if (strip == 0 && layout.freeSurface()) {
      mirror();
    }
  }

  /** Overwrites the previous field with the next, in the beam in hand. */
  void update() {
    Block b = block;
    int outZ = layout.z.outward(strip);
    int outY = layout.y.outward(band);
    b.ratioZ = outZ == 0 ? scheme.ratioZ() : 0;
    b.ratioY = outY == 0 ? scheme.ratioY() : 0;
    loops.interior().accept(b);
    if (b.column == 0) {
      side(-1);
    }
    if (b.column + b.width == layout.x.length()) {
      side(1);
    }
    if (outZ != 0) {
      layer(true, outZ, layout.rowMemory(strip, b.line));
    }
    if (outY != 0) {
      layer(false, outY, layout.bandMemory(band, b.row));
    }
    if (emitters.byBeam()[beam].length > 0 && emits()) {
      inject.accept(b);
    }
  }

  private void side(int outward) {
    block.outward = outward;
    block.state = layout.sideMemory(outward, strip, band);
    loops.side().accept(block);
  }

  private void layer(boolean alongZ, int outward, int memory) {
    block.alongZ = alongZ;
    block.outward = outward;
    block.state = memory + block.column;
    loops.layer().accept(block);
  }

  private boolean emits() {
    if (emitted[level] != step) {
      emitted[level] = step;
      silent[level] = !emit(step, lines[level]);
    }
    return !silent[level];
  }

  private void inject(Block b) {
    for (Run run : emitters.byBeam()[beam]) {
      int first = Math.max(b.column, run.column());
      int length = Math.min(b.column + b.width, run.column() + run.length()) - first;
      int i = offset(run) + first - run.column();
      int from = run.offset() + first - run.column();
      loops
          .kernel()
          .addProduct(
              b.wave, b.next + i, run.weight(), b.medium, b.c + i, lines[level], from, length);
    }
  }

  /** Returns the distance from the first node in hand to that of a run. */
  final int offset(Run run) {
    return layout.node(run.row(), run.y(), run.column())
        - layout.node(block.row, block.line, block.column);
  }

  /** Keeps p[n-1] in the block's values, for a snapshot. */
  final void keepPrevious() {
    Block b = block;
    for (int index = 0; index < b.rows * b.lines; index++) {
      int from = b.next + loops.kernel().offset(b, index);
      System.arraycopy(b.wave, from, b.values, Floats.ALIGNED + index * b.width, b.width);
    }
  }

  /** The field is odd about the free surface, on which c is zero. */
  private void mirror() {
    Block b = block;
    for (int j = 1; j < layout.radius; j++) {
      for (int line = 0; line < b.lines; line++) {
        int above = b.next + line * layout.stride - j * layout.plane;
        int below = above + 2 * j * layout.plane;
        for (int x = 0; x < b.width; x++) {
          b.wave[above + x] = -b.wave[below + x];
        }
      }
    }
  }
}
