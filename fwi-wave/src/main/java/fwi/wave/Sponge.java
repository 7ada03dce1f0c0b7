package fwi.wave;

/**
 * The damping layer of Cerjan and others (1985), in place of the perfectly matched one:
 *
 * <pre>p[n+1] = g (2 p[n] - g p[n-1] + c L p[n]),   g = exp(-0.24 (v_max dt / h) d^2),</pre>
 *
 * where d runs from 0 to 1 across the layer. The scheme is symmetric, like the other.
 */
final class Sponge {
  private static final double STRENGTH = 0.24;

  private final int columns;

  /** The value of g - 1 at each node. */
  private final float[] loss;

  Sponge(Scheme scheme) {
    Layout layout = scheme.layout();
    columns = layout.columns;
    loss = new float[layout.rows * columns];
    double reach = scheme.setup().maxVelocity() * scheme.timeAxis().dt();
    for (int row = 0; row < layout.rows; row++) {
      int fromEdge =
          layout.freeSurface ? layout.rows - 1 - row : Math.min(row, layout.rows - 1 - row);
      double z = squaredDepth(layout, fromEdge) / layout.grid.dz();
      for (int column = 0; column < columns; column++) {
        double x = squaredDepth(layout, Math.min(column, columns - 1 - column)) / layout.grid.dx();
        loss[row * columns + column] = (float) StrictMath.expm1(-STRENGTH * reach * (z + x));
      }
    }
  }

  private static double squaredDepth(Layout layout, int fromEdge) {
    double depth = Math.max(0, 1 - (double) fromEdge / layout.padding.greatest());
    return depth * depth;
  }

  /** Multiplies the field that a pass overwrites by g, in its strip. */
  void damp(StripStepper pass) {
    int at = pass.row * columns + pass.column;
    pass.kernel.addProduct(
        pass.data, pass.next, 1, pass.next, loss, at, columns, pass.height, pass.width);
  }
}
