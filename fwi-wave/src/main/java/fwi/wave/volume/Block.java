package fwi.wave.volume;

import fwi.stepping.Floats;

/** The nodes on which one thread calls the {@link Kernel}, and that thread's scratch space. */
final class Block {
  /** A layer is advanced in pieces of this width, whose slopes stay in the first-level cache. */
  static final int PIECE = 256;

  static final int PITCH = PIECE + Floats.LINE;

  /** The two fields of the wavefield in hand, and its memory variables. */
  float[] wave;

  float[] memory;

  /** The coefficient c, followed by the image. */
  final float[] medium;

  /** A value for each node of the block, packed line by line from {@link Floats#ALIGNED} on. */
  final float[] values;

  /** Slopes in the layers of y and z, {@link #PITCH} apart. */
  final float[] flux;

  /** What the sides add to the slopes, between runs of zeros. */
  final float[] sideFlux;

  int row;
  int line;
  int column;
  int rows;
  int lines;
  int width;

  /** The first node's place in the current field, in the one that is overwritten, and in c. */
  int now;

  int next;
  int c;

  /** The weights of the second differences in z and y; 0 where a layer supplies them. */
  float ratioZ;

  float ratioY;

  /** For a layer: whether it is of z, the direction out of the model, and where its memory is. */
  boolean alongZ;

  int outward;
  int state;

  /** For a snapshot: its place on the tape, and the value of one step of its 16 bits. */
  float[] page;

  int at;
  float quantum;

  Block(Layout layout, float[] medium) {
    this.medium = medium;
    values = Floats.aligned(Floats.ALIGNED + layout.largestBeam());
    int thickest = Math.max(layout.z.largestPart(), layout.y.largestPart());
    flux = Floats.aligned((Math.max(4, layout.radius) + thickest) * PITCH);
    sideFlux = new float[(layout.z.largestPart() * layout.y.largestPart() + 1) * sidePitch(layout)];
    wave = memory = page = values;
  }

  static int sidePitch(Layout layout) {
    return Layout.VECTOR + layout.sideColumns;
  }

  /** Returns the distance in {@link #values} between two nodes that share a float on the tape. */
  int half() {
    return (rows * lines + 1) / 2 * width;
  }
}
