package fwi.stepping;

import fwi.api.Grid;

/**
 * A padded 2D grid, cut into strips of rows, and each strip into tiles.
 *
 * @param grid the model's own
 * @param firstRows of each strip, followed by the number of rows
 * @param tile the columns in a tile, a multiple of 8
 * @param sideColumns the columns at each side that are updated all together or not at all
 */
public record Strips(Grid grid, int[] firstRows, int columns, int tile, int sideColumns) {
  public int count() {
    return firstRows.length - 1;
  }

  public int rows() {
    return firstRows[count()];
  }

  public int firstRow(int strip) {
    return firstRows[strip];
  }

  public int height(int strip) {
    return firstRows[strip + 1] - firstRows[strip];
  }
}
