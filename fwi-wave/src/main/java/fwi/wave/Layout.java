package fwi.wave;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.stepping.Floats;
import fwi.stepping.OffGridPoints;
import fwi.stepping.Padding;
import fwi.stepping.Sinc;
import fwi.stepping.Strips;
import fwi.stepping.Tape;
import java.util.List;

/**
 * The padded grid, and where its fields lie in one array of floats.
 *
 * <p>Round the model come a margin for the tails of the sinc functions, the absorbing layer, and a
 * halo of zeros. The rows are cut into strips, each at least as high as the stencil's radius. The
 * top and bottom layers are a strip each.
 */
final class Layout {
  /** Every row and offset is a multiple. */
  static final int LINE = Floats.LINE;

  /** Rows of zeros above and below, and the greatest radius. */
  static final int HALO = 8;

  /** A workspace holds six fields. Each layer's memory counts here as further nodes. */
  private static final int MOST_NODES = 178_000_000;

  private static final int STRIP_HEIGHT = 8;
  private static final int MARGIN = Sinc.HALF_WIDTH - 1;

  final Grid grid;
  final int radius;
  final Padding padding;
  final boolean freeSurface;

  final int rows;
  final int columns;
  final int stride;

  /** The row and column of the model's first node. */
  final int top;

  final int left;

  /** A side's thickness in whole cache lines: the columns that a side's kernel visits. */
  final int sideColumns;

  final int strips;

  /** The length of a field with its halo. */
  final int fieldLength;

  /** The length of a wavefield: two fields and the layer's memory variables. */
  final int stateLength;

  private final int[] firstRows;

  Layout(Grid grid, int radius, Padding padding, boolean freeSurface) {
    this.grid = grid;
    this.radius = radius;
    this.padding = padding;
    this.freeSurface = freeSurface;
    requireAtMost(grid.size());
    int topLayer = freeSurface ? 0 : padding.top();
    int inner = Math.max(STRIP_HEIGHT, grid.nz() + (freeSurface ? 1 : 2) * MARGIN);
    rows = topLayer + inner + padding.bottom();
    top = freeSurface ? 0 : topLayer + (inner - grid.nz() + 1) / 2;
    columns = Floats.roundUp(grid.nx() + 2 * (MARGIN + padding.sides()), LINE);
    left = (columns - grid.nx()) / 2;
    sideColumns = Floats.roundUp(padding.sides(), LINE);
    // An odd number of lines spreads a column of nodes over all the sets of the cache.
    stride = LINE * ((columns / LINE + 1) | 1);
    int layerRows = padding.top() + padding.bottom();
    requireAtMost((rows + 2L * HALO + 2L * layerRows) * (stride + 4L * sideColumns));
    fieldLength = Floats.stagger((rows + 2 * HALO) * stride + LINE);
    stateLength = Floats.stagger(2 * fieldLength + 2 * layerRows * stride + 4 * rows * sideColumns);
    int above = freeSurface ? 0 : 1;
    strips = above + inner / STRIP_HEIGHT + 1;
    firstRows = new int[strips + 1];
    for (int strip = above; strip < strips - 1; strip++) {
      firstRows[strip] = topLayer + (strip - above) * STRIP_HEIGHT;
    }
    firstRows[strips - 1] = rows - padding.bottom();
    firstRows[strips] = rows;
  }

  private void requireAtMost(long nodes) {
    if (nodes > MOST_NODES) {
      throw new InputException(
          "The model, of %s, is too large for one solver: it has over %d million nodes with its absorbing layer. Crop or resample it."
              .formatted(grid, MOST_NODES / 1_000_000));
    }
  }

  int firstRow(int strip) {
    return firstRows[strip];
  }

  int height(int strip) {
    return firstRows[strip + 1] - firstRows[strip];
  }

  int stripOf(int row) {
    if (row >= rows - padding.bottom()) {
      return strips - 1;
    }
    if (freeSurface) {
      return Math.min(strips - 2, row / STRIP_HEIGHT);
    }
    int layer = padding.top();
    return row < layer ? 0 : Math.min(strips - 2, 1 + (row - layer) / STRIP_HEIGHT);
  }

  Strips cut() {
    return new Strips(grid, firstRows, columns, LINE, sideColumns);
  }

  /** A snapshot is stored strip by strip. */
  Tape.Sizes tapeSizes() {
    int largestStrip = Math.max(padding.greatest(), 2 * STRIP_HEIGHT) * columns;
    return new Tape.Sizes(largestStrip, (long) rows * columns, stateLength);
  }

  OffGridPoints points(List<Position> positions) {
    return new OffGridPoints(
        positions.stream().map(at -> OffGridPoints.Point.of(0, at, grid, top, 0, left)).toList(),
        point -> freeSurface ? Sinc.at(point.z()).mirrored(0, -1) : Sinc.at(point.z()),
        strips,
        this::stripOf);
  }

  /** Returns the place of a node within a field. */
  int node(int row, int column) {
    return (row + HALO) * stride + LINE + column;
  }

  /** Returns the place, within a wavefield, of the field that is current at a step. */
  int field(int step) {
    return (step & 1) * fieldLength;
  }

  /** Likewise of the top (0) or bottom (1) layer's memory: two rows for each of its own. */
  int layerMemory(int end) {
    return 2 * fieldLength + end * 2 * padding.top() * stride;
  }

  /** Likewise of the left (0) or right (1) layer's memory: twice sideColumns for each row. */
  int sideMemory(int side, int row) {
    return layerMemory(1) + 2 * padding.bottom() * stride + (side * rows + row) * 2 * sideColumns;
  }

  /** Returns the model's row whose velocity a padded row takes. */
  int modelRow(int row) {
    return Math.max(0, Math.min(grid.nz() - 1, row - top));
  }

  int modelColumn(int column) {
    return Math.max(0, Math.min(grid.nx() - 1, column - left));
  }
}
