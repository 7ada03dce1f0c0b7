package fwi.wave.volume;

import fwi.api.Model;
import fwi.stepping.Floats;
import fwi.stepping.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arrays of one shot under way. They are kept for the next. */
final class Workspace {
  /** The fields at two steps, and the layers' memory variables. */
  record Wavefield(float[] fields, float[] memory) {
    Wavefield(Layout layout) {
      this(pair(layout), Floats.aligned(Floats.ALIGNED + layout.memoryLength));
    }

    void clear() {
      Arrays.fill(fields, 0);
      Arrays.fill(memory, 0);
    }
  }

  /** Keeps a node's c from sharing its low address bits with that node in either field. */
  static final int TO_C = 32 * Floats.LINE;

  final Wavefield forward;
  final Wavefield adjoint;

  /** The coefficient c, followed by the image. */
  final float[] medium;

  final Tape tape;

  private final List<Block> blocks = new ArrayList<>();
  private final Layout layout;
  private int lent;

  Workspace(Layout layout, Tape tape) {
    this.tape = tape;
    this.layout = layout;
    forward = new Wavefield(layout);
    adjoint = new Wavefield(layout);
    medium = pair(layout);
  }

  static long bytes(Layout layout) {
    return Float.BYTES * (2 * layout.stateLength() + 2L * layout.fieldLength);
  }

  private static float[] pair(Layout layout) {
    return Floats.aligned(Floats.ALIGNED + TO_C + 2 * layout.fieldLength);
  }

  /** Returns where a line of c starts. */
  int coefficient(int row, int line) {
    return TO_C + layout.node(row, line, 0);
  }

  /** Lends a block to the calling thread, until {@link #recallBlocks}. */
  synchronized Block lendBlock() {
    if (lent == blocks.size()) {
      blocks.add(new Block(layout, medium));
    }
    return blocks.get(lent++);
  }

  synchronized void recallBlocks() {
    lent = 0;
  }

  /** Writes a checkpoint of the forward wavefield. */
  void save(long position) {
    int fields = 2 * layout.fieldLength;
    tape.write(position, forward.fields, Floats.ALIGNED, fields);
    tape.write(position + fields, forward.memory, Floats.ALIGNED, layout.memoryLength);
  }

  void restore(long position) {
    int fields = 2 * layout.fieldLength;
    tape.read(position, forward.fields, Floats.ALIGNED, fields);
    tape.read(position + fields, forward.memory, Floats.ALIGNED, layout.memoryLength);
  }

  /** Sets c from a model, whose edge velocities continue into the padding. */
  void load(Model model, Scheme scheme) {
    if (!model.grid().equals(layout.grid)) {
      throw new IllegalArgumentException(model.grid() + " is not the setup's " + layout.grid);
    }
    int nx = layout.grid.nx();
    double dt = scheme.timeAxis().dt();
    double scale = dt * dt / (layout.grid.dx() * layout.grid.dx());
    double fastest = scheme.setup().maxVelocity() * scheme.stabilityLimit() / dt;
    double[] velocity = model.velocity();
    for (int row = layout.freeSurface() ? 1 : 0; row < layout.z.length(); row++) {
      for (int line = 0; line < layout.y.length(); line++) {
        int from = layout.grid.node(layout.z.inModel(row), layout.y.inModel(line), 0);
        int start = coefficient(row, line);
        int at = start + layout.x.first();
        for (int column = 0; column < nx; column++) {
          double v = velocity[from + column];
          if (!(v > 0 && v <= fastest)) {
            throw new IllegalArgumentException("A velocity of " + v + " m/s is out of bounds");
          }
          medium[at + column] = (float) (scale * v * v);
        }
        Arrays.fill(medium, start, at, medium[at]);
        Arrays.fill(medium, at + nx, start + layout.x.length(), medium[at + nx - 1]);
      }
    }
  }

  void clearImage() {
    Arrays.fill(medium, Floats.ALIGNED + TO_C + layout.fieldLength, medium.length, 0);
  }

  /** Returns the image on the model's nodes; with the transpose of the padding, if asked. */
  double[] image(boolean withPadding) {
    double[] sum = new double[layout.grid.size()];
    Axis z = layout.z;
    Axis y = layout.y;
    Axis x = layout.x;
    int first = withPadding ? 0 : x.first();
    int end = withPadding ? x.length() : x.first() + x.nodes();
    for (int row = 0; row < z.length(); row++) {
      for (int line = 0; line < y.length(); line++) {
        if (withPadding
            || (z.inModel(row) == row - z.first() && y.inModel(line) == line - y.first())) {
          int to = layout.grid.node(z.inModel(row), y.inModel(line), 0);
          int from = coefficient(row, line) + layout.fieldLength;
          for (int column = first; column < end; column++) {
            sum[to + x.inModel(column)] += medium[from + column];
          }
        }
      }
    }
    return sum;
  }
}
