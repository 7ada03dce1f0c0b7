package fwi.wave.volume;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.stepping.Floats;
import fwi.stepping.OffGridPoints;
import fwi.stepping.Sinc;
import fwi.stepping.Strips;
import fwi.stepping.Tape;
import java.util.List;

/**
 * The padded grid, and where its nodes lie in arrays of floats.
 *
 * <p>Rows are cut into strips and lines into bands. Where a strip and a band cross is a
 * <em>beam</em>, which runs the whole length of x and is the unit of work. A beam's stencils reach
 * no further than the four beams beside it.
 */
final class Layout {
  /** The floats in the widest vector. Columns are updated in multiples of it. */
  static final int VECTOR = 8;

  /** A band is as wide as a sinc function, so that a point touches at most two. */
  private static final int BAND = 2 * Sinc.HALF_WIDTH;

  final Grid grid;
  final int radius;
  final Axis z;
  final Axis y;
  final Axis x;

  /** The distances from line to line and from row to row. */
  final int stride;

  final int plane;

  /** The columns that a side's kernel visits. */
  final int sideColumns;

  /** The length of a field with its halo of zeros. Two fields share an array. */
  final int fieldLength;

  /** The length of a wavefield's memory variables, and where each kind starts in their array. */
  final int memoryLength;

  private final int bandMemory;
  private final int sideMemory;
  private final int cornerMemory;

  /** The beams, as strips of a 2D grid whose rows are the lines of each in turn. */
  final Strips beams;

  private final int halo;

  /** Takes the thickness of each layer; a top of 0 is a free surface. */
  Layout(Grid grid, int radius, int top, int bottom, int sides) {
    this.grid = grid;
    this.radius = radius;
    halo = Floats.roundUp(radius, 4);
    requireFit(grid.size());
    z = Axis.of(grid.nz(), top, bottom, halo, 1);
    y = Axis.of(grid.ny(), sides, sides, BAND, 1);
    x = Axis.of(grid.nx(), sides, sides, VECTOR, VECTOR);
    sideColumns = Floats.roundUp(sides, VECTOR);
    // Odd numbers of cache lines spread a stencil's nodes over all the sets of the cache.
    stride = Floats.LINE * ((Floats.roundUp(x.length() + halo, Floats.LINE) / Floats.LINE) | 1);
    long area = (long) stride * ((y.length() + halo) | 1);
    requireFit(2 * area * (z.length() + 2 * halo + 1));
    plane = (int) area;
    fieldLength = Floats.stagger((z.length() + 2 * halo + 1) * plane);
    long ends = (long) z.start() + z.end();
    long inRows = 2 * ends * y.length() * x.length();
    long inBands = 4L * sides * z.length() * x.length();
    long inSides = 4L * sideColumns * z.length() * y.length();
    long all = inRows + inBands + inSides + 4 * ends * sides * sides;
    requireFit(all);
    bandMemory = Floats.ALIGNED + (int) inRows;
    sideMemory = bandMemory + (int) inBands;
    cornerMemory = sideMemory + (int) inSides;
    memoryLength = (int) all;
    int[] firstRows = new int[z.parts() * y.parts() + 1];
    for (int beam = 0; beam + 1 < firstRows.length; beam++) {
      // Snapshots pack lines in pairs.
      int lines = Floats.roundUp(z.size(beam / y.parts()) * y.size(beam % y.parts()), 2);
      firstRows[beam + 1] = firstRows[beam] + lines;
    }
    beams = new Strips(grid, firstRows, x.length(), VECTOR, sideColumns);
  }

  private void requireFit(long floats) {
    if (floats > Floats.MOST - (1 << 12)) {
      throw new InputException(
          "The model, of %s, is too large for one solver, which holds about 500 million nodes with the absorbing layer. Crop or resample it."
              .formatted(grid));
    }
  }

  boolean freeSurface() {
    return z.start() == 0;
  }

  int beam(int strip, int band) {
    return strip * y.parts() + band;
  }

  /** Returns the number of nodes in the largest beam, with a spare line. */
  int largestBeam() {
    return (z.largestPart() * y.largestPart() + 1) * x.length();
  }

  /** Returns the place of a node in the first field of an array. */
  int node(int row, int line, int column) {
    return Floats.ALIGNED + (row + halo) * plane + (line + halo) * stride + column;
  }

  /** Returns the distance from there to the field that is current at a step. */
  int field(int step) {
    return (step & 1) * fieldLength;
  }

  /** Returns where the memory of the top or bottom layer starts for a line: two lines a row. */
  int rowMemory(int strip, int line) {
    return Floats.ALIGNED
        + 2 * x.length() * (z.inLayers(z.cuts()[strip]) * y.length() + line * z.size(strip));
  }

  /** Likewise of the front or back layer, for a row. */
  int bandMemory(int band, int row) {
    return bandMemory
        + 2 * x.length() * (y.inLayers(y.cuts()[band]) * z.length() + row * y.size(band));
  }

  /** Likewise of the left (-1) or right (1) layer: twice sideColumns for each line of a beam. */
  int sideMemory(int outward, int strip, int band) {
    int lines = z.cuts()[strip] * y.length() + y.cuts()[band] * z.size(strip);
    return sideMemory + 2 * sideColumns * (lines + (outward > 0 ? z.length() * y.length() : 0));
  }

  /** Likewise of a line's nodes that lie in three layers at once. */
  int cornerMemory(int row, int line) {
    return cornerMemory + 2 * x.end() * (z.inLayers(row) * 2 * y.end() + y.inLayers(line));
  }

  /** Returns the floats of a wavefield: two fields and the memory variables. */
  long stateLength() {
    return 2L * fieldLength + memoryLength;
  }

  /** A snapshot is stored beam by beam, with two nodes in a float. */
  Tape.Sizes tapeSizes() {
    return new Tape.Sizes(largestBeam() / 2, (long) beams.rows() * x.length() / 2, stateLength());
  }

  OffGridPoints points(List<Position> positions) {
    return new OffGridPoints(
        positions.stream()
            .map(at -> OffGridPoints.Point.of(0, at, grid, z.first(), y.first(), x.first()))
            .toList(),
        point -> freeSurface() ? Sinc.at(point.z()).mirrored(0, -1) : Sinc.at(point.z()),
        1,
        row -> 0);
  }
}
