package fwi.settings.input;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Topography;
import fwi.io.SurfaceFile;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The topography that the settings give, and the air above it. */
final class Surface {
  /** The part of a cell by which rounding may lift a point above the surface. */
  private static final double SLACK = 1e-6;

  private Surface() {}

  /** Reads model.topography. Its points may run either way. */
  static Optional<Topography> read(Settings settings) {
    return settings.setting(Keys.MODEL_TOPOGRAPHY).map(Surface::read);
  }

  private static Topography read(Setting given) {
    List<Position> points = new ArrayList<>();
    if (Profile.isOne(given)) {
      for (String[] pair : Profile.pairs(given, "x:z")) {
        points.add(Position.ofXz(Profile.length(given, pair[0]), Profile.length(given, pair[1])));
      }
    } else if (Inputs.namesFile(given)) {
      try {
        points.addAll(SurfaceFile.read(given.path()));
      } catch (InputException e) {
        throw given.error(e);
      }
    } else {
      throw given.error("expected a file, or x:z pairs as in 0:12, 400:5");
    }
    if (points.get(0).x() > points.get(points.size() - 1).x()) {
      Collections.reverse(points);
    }
    for (int i = 1; i < points.size(); i++) {
      if (points.get(i).x() <= points.get(i - 1).x()) {
        throw given.error(
            "x = %s follows x = %s. Give each x once, in order"
                .formatted(text(points.get(i).x()), text(points.get(i - 1).x())));
      }
    }
    return Topography.through(points);
  }

  /** Reads it, and refuses one that leaves the grid. */
  static Optional<Topography> on(Grid grid, Settings settings) {
    Optional<Topography> surface = read(settings);
    if (surface.isPresent() && grid.is3d()) {
      throw settings
          .require(Keys.MODEL_TOPOGRAPHY)
          .error("the model is 3D, and topography is for 2D. Remove it");
    }
    double bottom = grid.z(grid.nz() - 1);
    for (int column = 0; surface.isPresent() && column < grid.nx(); column++) {
      double z = surface.get().z(grid.x(column));
      if (z < grid.z(0) - SLACK * grid.dz() || z >= bottom) {
        throw settings
            .require(Keys.MODEL_TOPOGRAPHY)
            .error(
                "at x = %s the surface has z = %s, but the model spans z = %s to %s m. z points down, so a height is negative; model.origin moves the model"
                    .formatted(text(grid.x(column)), text(z, 6), text(grid.z(0)), text(bottom)));
      }
    }
    return surface;
  }

  /** Returns the nodes above a surface. */
  static BitSet air(Grid grid, Optional<Topography> surface) {
    BitSet air = new BitSet();
    for (int column = 0; surface.isPresent() && column < grid.nx(); column++) {
      double z = surface.get().z(grid.x(column)) - SLACK * grid.dz();
      for (int row = 0; grid.z(row) < z; row++) {
        air.set(grid.node(row, 0, column));
      }
    }
    return air;
  }

  /**
   * Returns a field with the ground's values carried up through the air. Files hold anything there,
   * and it must not reach the bounds, the smoothing or a coarser grid.
   */
  static double[] filled(double[] field, Grid grid, BitSet air) {
    double[] filled = air.isEmpty() ? field : field.clone();
    for (int node = air.length() - 1; node >= 0; node = air.previousSetBit(node - 1)) {
      filled[node] = filled[node + grid.nx()];
    }
    return filled;
  }
}
