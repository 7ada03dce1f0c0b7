package fwi.elastic;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.stepping.Floats;
import fwi.stepping.Padding;
import fwi.stepping.Sinc;
import fwi.stepping.Strips;
import fwi.stepping.Tape;
import java.util.Arrays;

/**
 * The padded grid. Round the model come a margin for the tails of the sinc functions, the absorbing
 * layer, and a halo of zeros.
 *
 * <p>The normal stresses lie on the nodes, ux half a column to their right, uz half a row below
 * them, and the shear stress half a cell away in both. All four share the node's index.
 */
final class Layout {
  /** How far a stencil reaches each way. */
  static final int RADIUS = 4;

  /** Columns come in multiples of this, which is the widest vector. */
  static final int TILE = 8;

  private static final int MARGIN = Sinc.HALF_WIDTH;

  final Grid grid;
  final boolean freeSurface;

  /** The thickness of the absorbing layer, in nodes. */
  final int topLayer;

  final int bottomLayer;
  final int sideLayer;

  final int rows;
  final int columns;
  final int stride;

  /** The row and column of the model's first node. */
  final int top;

  final int left;

  /** The layer's thickness in whole tiles. */
  final int sideColumns;

  /** A step reads rows up to a strip's height away: two stencils, or four under topography. */
  final int stripHeight;

  final Strips strips;

  /** The length of a field with its halo. */
  final int fieldLength;

  /** Takes the number of rows between the surface, or the model's top, and its bottom. */
  Layout(Grid grid, int depth, Padding padding, boolean freeSurface, boolean curved) {
    this.grid = grid;
    topLayer = freeSurface ? 0 : padding.top();
    bottomLayer = padding.bottom();
    sideLayer = padding.sides();
    this.freeSurface = freeSurface;
    long more = 2L * (MARGIN + padding.greatest() + 2 * Floats.LINE);
    if ((depth + more) * (grid.nx() + more) > Floats.MOST / Workspace.MOST_FIELDS) {
      throw new InputException(
          "The model, of %s, is too large for one solver: it has over %d million nodes with its absorbing layer. Crop or resample it."
              .formatted(grid, Floats.MOST / Workspace.MOST_FIELDS / 1_000_000));
    }
    top = freeSurface ? 0 : topLayer + MARGIN;
    rows = top + Math.max(depth, Closure.ROWS) + MARGIN + bottomLayer;
    columns = Floats.roundUp(grid.nx() + 2 * (MARGIN + sideLayer), TILE);
    left = (columns - grid.nx()) / 2;
    sideColumns = Floats.roundUp(sideLayer, TILE);
    // An odd number of lines spreads a column of nodes over all the sets of the cache.
    stride = Floats.LINE * ((Floats.roundUp(columns, Floats.LINE) / Floats.LINE + 1) | 1);
    fieldLength = Floats.stagger((rows + 2 * RADIUS) * stride + 2 * Floats.LINE);
    stripHeight = (curved ? 4 : 2) * RADIUS;
    int[] firstRows = new int[(rows + stripHeight - 1) / stripHeight + 1];
    Arrays.setAll(firstRows, strip -> Math.min(rows, strip * stripHeight));
    strips = new Strips(grid, firstRows, columns, TILE, 0);
  }

  /** A snapshot is the two displacements, stored strip by strip. */
  Tape.Sizes tapeSizes() {
    return new Tape.Sizes(
        2 * stripHeight * columns, 2L * rows * columns, (long) Wavefield.FIELDS * fieldLength);
  }

  /** Returns the place of a node within a field. */
  int node(int row, int column) {
    return (row + RADIUS) * stride + Floats.LINE + column;
  }
}
