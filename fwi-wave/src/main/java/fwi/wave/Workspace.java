package fwi.wave;

import fwi.api.Model;
import fwi.stepping.Floats;
import fwi.stepping.Tape;
import java.util.Arrays;

/** The arrays of one shot under way. They are kept for the next. */
final class Workspace {
  final float[] data;

  /**
   * The places in {@link #data} of the two wavefields, of c, of the image, and of scratch space.
   */
  final int forward;

  final int adjoint;
  final int coefficient;
  final int image;
  final int scratch;

  /** The place of a line for each strip, whose values nothing reads. */
  final int spare;

  final Tape tape;

  private final Layout layout;

  Workspace(Layout layout, Tape tape) {
    this.tape = tape;
    this.layout = layout;
    forward = Floats.ALIGNED;
    adjoint = forward + layout.stateLength;
    coefficient = adjoint + layout.stateLength;
    image = coefficient + layout.fieldLength;
    scratch = image + layout.fieldLength;
    spare = scratch + 2 * Kernel.scratchLength(layout);
    data = Floats.aligned(length(layout));
  }

  static int length(Layout layout) {
    return Floats.ALIGNED
        + 2 * (layout.stateLength + layout.fieldLength)
        + 2 * Kernel.scratchLength(layout)
        + layout.strips * Layout.LINE;
  }

  void clearWavefield(int wavefield) {
    Arrays.fill(data, wavefield, wavefield + layout.stateLength, 0);
  }

  void clearImage() {
    Arrays.fill(data, image, image + layout.fieldLength, 0);
  }

  /** Sets c from a model, whose edge velocities continue into the padding. */
  void load(Model model, Scheme scheme) {
    if (!model.grid().equals(layout.grid)) {
      throw new IllegalArgumentException(model.grid() + " is not the setup's " + layout.grid);
    }
    int nx = layout.grid.nx();
    double dt = scheme.timeAxis().dt();
    double scale = dt * dt / (layout.grid.dx() * layout.grid.dz());
    double fastest = scheme.setup().maxVelocity() * scheme.stabilityLimit() / dt;
    double[] velocity = model.velocity();
    for (int row = layout.freeSurface ? 1 : 0; row < layout.rows; row++) {
      int from = layout.modelRow(row) * nx;
      int start = coefficient + layout.node(row, 0);
      int at = start + layout.left;
      for (int column = 0; column < nx; column++) {
        double v = velocity[from + column];
        if (!(v > 0 && v <= fastest)) {
          throw new IllegalArgumentException("A velocity of " + v + " m/s is out of bounds");
        }
        data[at + column] = (float) (scale * v * v);
      }
      Arrays.fill(data, start, at, data[at]);
      Arrays.fill(data, at + nx, start + layout.columns, data[at + nx - 1]);
    }
  }

  /** Returns the image on the model's nodes; with the transpose of the padding, if asked. */
  double[] image(boolean withPadding) {
    int nx = layout.grid.nx();
    double[] sum = new double[layout.grid.size()];
    int first = withPadding ? 0 : layout.top;
    int end = withPadding ? layout.rows : layout.top + layout.grid.nz();
    for (int row = first; row < end; row++) {
      int to = layout.modelRow(row) * nx;
      int at = image + layout.node(row, layout.left);
      for (int column = 0; column < nx; column++) {
        sum[to + column] += data[at + column];
      }
      if (withPadding) {
        for (int column = -layout.left; column < 0; column++) {
          sum[to] += data[at + column];
        }
        for (int column = nx; column < layout.columns - layout.left; column++) {
          sum[to + nx - 1] += data[at + column];
        }
      }
    }
    return sum;
  }
}
