package fwi.elastic;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Setup;
import fwi.api.Topography;
import fwi.stepping.Figures;
import fwi.stepping.Sinc;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Where the solver's nodes lie. Columns are those of the model. Rows follow the surface, and level
 * out towards the bottom:
 *
 * <pre>z = summit + row dz + (surface(x) - summit) (1 - s)^2 (1 + s),   s = row dz / depth.</pre>
 *
 * <p>So the surface has no steps, and no cell is higher than the model's. Rows and columns count
 * from the first node here, and may be fractions or lie in the padding.
 */
final class Mesh {
  /** A point this part of a cell above the surface is taken to be on it. */
  private static final double TOLERANCE = 0.5;

  private final Grid grid;
  private final Topography surface;
  private final boolean given;
  private final double summit;
  private final double relief;
  private final double depth;

  Mesh(Setup setup) {
    grid = setup.grid();
    given = setup.medium().topography().isPresent();
    surface = setup.medium().topography().orElse(Topography.through(List.of(grid.origin())));
    var heights =
        DoubleStream.iterate(0, column -> column <= grid.nx() - 1, column -> column + 0.5)
            .map(this::surface)
            .summaryStatistics();
    double bottom = grid.z(grid.nz() - 1);
    if (heights.getMax() > bottom + Sinc.SNAP * grid.dz()) {
      throw new InputException(
          "model.topography sinks to z = %s m, below the model's last row at %s m. z points down."
              .formatted(Figures.text(heights.getMax(), 6), Figures.text(bottom, 6)));
    }
    summit = heights.getMin();
    relief = heights.getMax() - summit;
    // A deep valley in a shallow model would squeeze the cells, and with them the time step.
    depth = Math.max(Math.max(bottom - summit, 3 * relief), grid.dz());
  }

  /** Says whether the rows are other than level. */
  boolean curved() {
    return relief > Sinc.SNAP * grid.dz();
  }

  /** Returns the number of rows down to the model's bottom. */
  int rows() {
    return (int) Math.ceil(depth / grid.dz() - Sinc.SNAP) + 1;
  }

  double z(double row, double column) {
    return summit + row * grid.dz() + (surface(column) - summit) * fade(row);
  }

  /** Returns the height of the cells, over that of the model's. */
  double height(double row, double column) {
    if (!curved()) {
      return 1;
    }
    double s = Math.min(1, row * grid.dz() / depth);
    return 1 - (surface(column) - summit) * (1 - s) * (1 + 3 * s) / depth;
  }

  /** Returns dz/dx along a row. */
  double slope(double row, double column) {
    return (surface(column + 0.5) - surface(column - 0.5)) / grid.dx() * fade(row);
  }

  double column(Position point) {
    return (point.x() - grid.x(0)) / grid.dx();
  }

  /** Returns the row on which a source or receiver lies. */
  double row(Position point) {
    if (!grid.contains(point)) {
      throw new IllegalArgumentException(point + " lies outside the model");
    }
    double column = column(point);
    double row = (point.z() - surface(column)) / grid.dz();
    if (row < -TOLERANCE) {
      throw new InputException(
          "The source or receiver at %s lies above the surface, which is at z = %s m there."
              .formatted(point, Figures.text(surface(column), 6)));
    }
    if (given && row < Sinc.SNAP) {
      return 0;
    }
    for (int pass = 0; pass < 8 && curved(); pass++) {
      row += (point.z() - z(row, column)) / (grid.dz() * height(row, column));
    }
    return row;
  }

  /** Returns the model's row, or the place between two, from which a node takes its values. */
  double modelRow(int row, int column) {
    double ground = Math.ceil((surface(column) - grid.z(0)) / grid.dz() - Sinc.SNAP);
    double place = (z(row, column) - grid.z(0)) / grid.dz();
    place = Math.abs(place - Math.round(place)) < Sinc.SNAP ? Math.round(place) : place;
    return Math.max(0, Math.min(grid.nz() - 1, Math.max(ground, place)));
  }

  /** Beyond the model the surface is level, as the absorbing layer needs. */
  double surface(double column) {
    return surface.z(grid.x(0) + grid.dx() * Math.max(0, Math.min(grid.nx() - 1, column)));
  }

  private double fade(double row) {
    double s = Math.max(0, Math.min(1, row * grid.dz() / depth));
    return (1 - s) * (1 - s) * (1 + s);
  }
}
