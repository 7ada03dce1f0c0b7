package fwi.wave;

import fwi.stepping.FieldScale;
import fwi.stepping.Stencil;

/**
 * The inner loops, for one {@link Scheme}. All fields lie in the array {@code data}; {@code now},
 * {@code next} and {@code c} are the places of one node in the current field, in the field that is
 * overwritten, and in the coefficient. A {@code width} is a multiple of {@link Layout#LINE}.
 */
abstract class Kernel {
  static final float BIAS = FieldScale.BIAS;

  /** Wide strips are advanced in pieces of this width, whose rows stay in the first-level cache. */
  static final int PIECE = 512;

  /** The distance between rows of slopes in the scratch space of {@link #layer}. */
  static final int PITCH = PIECE + Layout.LINE;

  final int radius;
  final int stride;
  final int sideThickness;
  final int sideColumns;
  final Pml pml;

  /** The weights of {@link Stencil}: the second difference and its factor on each axis. */
  final float[] weightsZ;

  final float[] weightsX;
  final float[] factorZ;
  final float[] factorX;

  Kernel(Scheme scheme) {
    radius = scheme.layout().radius;
    stride = scheme.layout().stride;
    sideThickness = scheme.layout().padding.sides();
    sideColumns = scheme.layout().sideColumns;
    pml = scheme.pml();
    weightsZ = scheme.alongZ().weights();
    weightsX = scheme.alongX().weights();
    factorZ = scheme.alongZ().factor();
    factorX = scheme.alongX().factor();
  }

  /** Returns the length of the scratch space that {@link #layer} and {@link #side} need. */
  static int scratchLength(Layout layout) {
    return (Layout.HALO + layout.padding.greatest()) * PITCH + layout.rows * sidePitch(layout);
  }

  static int sidePitch(Layout layout) {
    return layout.sideColumns + 2 * Layout.LINE;
  }

  /**
   * Advances rows outside the top and bottom layers, up to a {@link #PIECE} wide.
   *
   * @param spare a line of this thread's own, which may be overwritten
   */
  abstract void interior(float[] data, int now, int next, int c, int spare, int rows, int width);

  /**
   * Advances the top or bottom layer, given its inner row, up to a {@link #PIECE} wide.
   *
   * @param outward the stride with the sign that leads out of the model
   */
  abstract void layer(
      float[] data, int now, int next, int c, int memory, int scratch, int outward, int width);

  /**
   * Adds the stretching of x to rows of a side layer that have just been advanced without it.
   *
   * @param scratch rows of {@link #sidePitch}, whose first and last line stay zero
   * @param column the first of the side's columns
   * @param outward -1 on the left, 1 on the right
   */
  abstract void side(
      float[] data,
      int now,
      int next,
      int c,
      int memory,
      int scratch,
      int rows,
      int column,
      int outward);

  /**
   * Turns packed rows of {@code page} from p[n-1] into sx sz (p[n+1] - 2 p[n] + p[n-1]), given the
   * row and column of the first node.
   */
  abstract void snapshot(
      float[] data,
      int now,
      int next,
      int row,
      int column,
      float[] page,
      int at,
      int rows,
      int width);

  /**
   * Adds weight times x times y to {@code sum}, in rows of any length; y's are {@code pitch} apart.
   */
  abstract void addProduct(
      float[] data,
      int sum,
      float weight,
      int x,
      float[] other,
      int y,
      int pitch,
      int rows,
      int length);

  /** Sets {@code sum} to the weighted sum of consecutive lines, the first at {@code at}. */
  abstract void combine(float[] lines, int at, int width, float[] weights, float[] sum);
}
