package fwi.engine;

import fwi.api.Grid;
import fwi.api.Medium;
import java.util.BitSet;

/** The rule that keeps a solid possible: vs is at most {@link Medium#GREATEST_VS_OVER_VP} vp. */
final class Solids {
  private Solids() {}

  /** Returns the greatest S velocity beside a P velocity. */
  static double mostVs(double vp) {
    return Medium.GREATEST_VS_OVER_VP * vp;
  }

  /** Returns the least P velocity beside an S velocity, rounded so that the rule holds. */
  static double leastVp(double vs) {
    double vp = vs / Medium.GREATEST_VS_OVER_VP;
    return mostVs(vp) < vs ? Math.nextUp(vp) : vp;
  }

  /** Returns the nodes above the free surface, whose values do not matter. */
  static BitSet air(Grid grid, Medium medium) {
    BitSet air = new BitSet();
    medium
        .topography()
        .ifPresent(
            surface -> {
              for (int column = 0; column < grid.nx(); column++) {
                double top = surface.z(grid.x(column)) - 1e-6 * grid.dz();
                for (int row = 0; row < grid.nz() && grid.z(row) < top; row++) {
                  air.set(grid.node(row, 0, column));
                }
              }
            });
    return air;
  }
}
