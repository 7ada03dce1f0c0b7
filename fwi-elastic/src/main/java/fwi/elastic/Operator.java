package fwi.elastic;

import fwi.api.Component;
import fwi.elastic.Loops.Loop;
import fwi.elastic.Wavefield.Terms;
import fwi.stepping.OffGridPoints;

/**
 * The parts of a step, on one strip. The stresses are computed some rows ahead of the strip, so
 * that its displacements can then move in place. Each thread has its own.
 *
 * <p>Along curved rows of slope z' and height J, d/dx takes -(z' / J) d/d(row) and d/dz is d/d(row)
 * over J. The slope across the rows is interpolated from the other kind of point, and the fluxes
 * get the transposes of these terms (after O'Reilly and Petersson 2020).
 */
final class Operator {
  private static final float[] HALFWAY = new float[2 * Layout.RADIUS];

  static {
    for (int m = 0; m < Layout.RADIUS; m++) {
      HALFWAY[Layout.RADIUS + m] = (float) Closure.HALFWAY[m];
      HALFWAY[Layout.RADIUS - 1 - m] = (float) Closure.HALFWAY[m];
    }
  }

  /** Rows of the plain stencil, outside or inside the top and bottom layers, and all others. */
  private enum Band {
    INNER,
    LAYER,
    ALTERED
  }

  /** Rows and columns, without their ends. */
  static final class Area {
    int first;
    int end;
    int from;
    int to;
  }

  /** Where the displacements move, and where the stresses are computed. */
  final Area moved = new Area();

  final Area stressed = new Area();

  /** Under topography, where the slopes are taken and where the fluxes are finished. */
  private final Area sloped = new Area();

  private final Area finished = new Area();

  private final Layout layout;
  private final Workspace space;
  private final Material material;
  private final Closure closure;
  private final Slip slip;
  private final Loops loops;
  private final Block block;
  private final float[] data;
  private final boolean curved;
  private final int firstShearRow;
  private final int surfaceRows;

  Operator(Scheme scheme, Loops loops, Workspace space, Material material, Slip slip, Pml pml) {
    this.slip = slip;
    this.loops = loops;
    this.space = space;
    this.material = material;
    layout = scheme.layout();
    closure = material.closure;
    block = new Block(space, pml);
    data = space.data;
    curved = scheme.mesh().curved();
    surfaceRows = !layout.freeSurface ? 0 : closure.mirrored ? Layout.RADIUS : Closure.ROWS;
    firstShearRow = curved ? 0 : material.firstSolidRow;
  }

  /** Turns to a strip, given its columns and those of the strip below. */
  void select(int strip, int from, int to, int nextFrom, int nextTo) {
    int left = nextFrom == nextTo ? from : from == to ? nextFrom : Math.min(from, nextFrom);
    int right = Math.max(to, nextTo);
    place(moved, strip, 0, from, to);
    place(finished, strip, 1, left, right);
    place(stressed, strip, curved ? 2 : 1, left, right);
    place(sloped, strip, curved ? 3 : 1, left, right);
  }

  private void place(Area area, int strip, int stencils, int from, int to) {
    int ahead = stencils * Layout.RADIUS;
    area.first = strip == 0 ? 0 : Math.min(layout.rows, strip * layout.stripHeight + ahead);
    area.end = Math.min(layout.rows, (strip + 1) * layout.stripHeight + ahead);
    area.from = from;
    area.to = to;
  }

  /** Puts the four slopes of the displacement in the places of the fluxes. */
  void strain(Wavefield field) {
    slopes(field.normal, sloped.first, sloped.end, sloped);
    slopes(field.shear, Math.max(sloped.first, firstShearRow), sloped.end, sloped);
    for (int row = stressed.first; curved && row < stressed.end; row++) {
      straighten(field.normal, field.shear, row);
      straighten(field.shear, field.normal, row);
    }
  }

  void stress(Wavefield field) {
    if (curved) {
      strain(field);
      everywhere(Loop.STRESS_OF_SLOPES, field.normal, 0);
      everywhere(Loop.STRESS_OF_SLOPES, field.shear, 0);
    } else {
      advance(field.normal, stressed.first, stressed);
      advance(field.shear, Math.max(stressed.first, firstShearRow), stressed);
    }
  }

  /** Turns the adjoint field's strains into stresses, and correlates them with the forward ones. */
  void stressAndImage() {
    block.toForward = space.forward.start - space.adjoint.start;
    block.byOwn = space.byModulus;
    block.byCross = space.byLambda;
    everywhere(Loop.STRESS_AND_IMAGE, space.adjoint.normal, 0);
    block.byOwn = space.byRigidity;
    block.byCross = space.byRigidity;
    everywhere(Loop.STRESS_AND_IMAGE, space.adjoint.shear, firstShearRow);
  }

  /** Turns the stresses into the fluxes across curved rows. */
  void finish(Wavefield field) {
    for (int row = stressed.first; curved && row < stressed.end; row++) {
      int at = layout.node(row, 0);
      int next = at + layout.fieldLength;
      set(space.tilted + at, space.zeros, 1, space.tilt + at, field.xx + at);
      set(space.tilted + next, space.zeros, 1, space.tilt + next, field.zx + at);
    }
    for (int row = finished.first; curved && row < finished.end; row++) {
      bend(field.normal, row);
      bend(field.shear, row);
    }
  }

  void move(Wavefield field) {
    advance(field.moveX, moved.first, moved);
    advance(field.moveZ, moved.first, moved);
  }

  /** Correlates the forces of the adjoint field with the forward displacements. */
  void imageMass() {
    imageMass(space.adjoint.moveX, space.forward.ux, space.byMassX);
    imageMass(space.adjoint.moveZ, space.forward.uz, space.byMassZ);
  }

  private void imageMass(Terms terms, int forward, int sum) {
    slopes(terms, moved.first, moved.end, moved);
    correlate(moved, sum, 1, terms.slopeX(), forward);
    correlate(moved, sum, 1, terms.slopeZ(), forward);
  }

  /** Adds a multiple of the product of two fields to a third. */
  void correlate(Area area, int sum, float weight, int x, int y) {
    for (int row = area.first; row < area.end; row++) {
      int at = layout.node(row, area.from);
      loops.product(data, sum + at, sum + at, weight, x + at, data, y + at, area.to - area.from);
    }
  }

  /** Takes a line of volume changes off the strains, or its effect off the stresses. */
  void expand(Wavefield field, OffGridPoints points, float[] line, float gain, boolean inStrains) {
    int factor = inStrains ? -1 : space.bulk;
    for (int row = stressed.first; row < stressed.end; row++) {
      for (OffGridPoints.Run run : points.runs(row)) {
        if (Stations.isOf(run, Component.PRESSURE)) {
          spread(run, stressed, 0, field.xx, factor, line, -gain);
          if (!material.isLevelSurface(row)) {
            spread(run, stressed, 0, field.zz, factor, line, -gain);
          }
        }
      }
    }
  }

  /** Adds a line of forces, times a field, to another; there is a pair for x and one for z. */
  void push(OffGridPoints points, float[] line, float gain, int toX, int byX, int toZ, int byZ) {
    for (int row = moved.first; row < moved.end; row++) {
      for (OffGridPoints.Run run : points.runs(row)) {
        if (Stations.isOf(run, Component.VX)) {
          spread(run, moved, 0, toX, byX, line, gain);
        } else if (Stations.isOf(run, Component.VZ)) {
          spread(run, moved, 1, toZ, byZ, line, gain);
        }
      }
    }
  }

  /** A negative {@code factor} is no field but 1. */
  private void spread(
      OffGridPoints.Run run, Area area, int half, int field, int factor, float[] line, float gain) {
    int from = Math.max(area.from, run.column());
    int length = Math.min(area.to, run.column() + run.length()) - from;
    if (length > 0) {
      int at = layout.node(run.row(), from);
      float weight = (float) (gain * run.weight() / material.weight(run.row(), half));
      int x = factor < 0 ? space.ones : factor + at;
      int y = run.offset() + from - run.column();
      loops.product(data, field + at, field + at, weight, x, line, y, length);
    }
  }

  /** Turns the slopes along and across a row into those in x and z. */
  private void straighten(Terms here, Terms other, int row) {
    int at = layout.node(row, 0);
    int metric = at + here.halfX() * layout.fieldLength;
    int across = interpolate(other.slopeZ(), row, here.halfX());
    set(here.first() + at, here.first() + at, -1, space.tilt + metric, across);
    set(here.second() + at, space.zeros, 1, space.squeeze + metric, here.slopeZ() + at);
  }

  /** The transpose of {@link #straighten}. */
  private void bend(Terms here, int row) {
    int at = layout.node(row, 0);
    int flux = here.second() + at;
    int other = space.tilted + (1 - here.halfX()) * layout.fieldLength;
    int across = interpolate(other, row, here.halfX());
    set(flux, space.zeros, 1, space.squeeze + at + here.halfX() * layout.fieldLength, flux);
    set(flux, flux, -1, space.ones, across);
  }

  /**
   * Takes a field to a row of the shear points (half = 1) or nodes, and returns that row's place.
   */
  private int interpolate(int field, int row, int half) {
    int down = space.scratch + layout.node(row, 0);
    int across = down + layout.fieldLength;
    boolean near = row < Closure.ROWS;
    float[] weights = near ? (half == 1 ? closure.toHalf : closure.toWhole)[row] : HALFWAY;
    int first = field + layout.node(near ? 0 : row + half - Layout.RADIUS, 0);
    loops.weigh(data, first, layout.stride, weights, data, down, layout.columns);
    loops.weigh(data, down + half - Layout.RADIUS, 1, HALFWAY, data, across, layout.columns);
    return across;
  }

  private void set(int to, int plus, float weight, int x, int y) {
    loops.product(data, to, plus, weight, x, data, y, layout.columns);
  }

  private void everywhere(Loop loop, Terms terms, int firstRow) {
    run(loop, terms, Math.max(stressed.first, firstRow), stressed.end, stressed.from, stressed.to);
  }

  /** Does one part of a step from a row on, in one pass wherever the plain stencil holds. */
  private void advance(Terms terms, int first, Area area) {
    boolean moving = terms.halfX() != terms.halfZ();
    Loop inner = moving ? Loop.MOVE : Loop.STRESS;
    Loop layer = moving ? Loop.LAYER_MOVE : Loop.LAYER_STRESS;
    int left = layout.sideColumns;
    int right = Math.max(left, layout.columns - layout.sideColumns);
    for (int row = first, end; row < area.end && area.from < area.to; row = end) {
      Band band = band(terms, row);
      end = row + 1;
      while (end < area.end && band(terms, end) == band) {
        end++;
      }
      // The inner loops take rows in pairs, and leave an odd one to the layer's.
      if (band == Band.INNER && (end - row) % 2 == 1) {
        run(layer, terms, end - 1, end, Math.max(area.from, left), Math.min(area.to, right));
      }
      if (band == Band.ALTERED) {
        slopes(terms, row, end, area);
        run(
            moving ? Loop.MOVE_BY_SLOPES : Loop.STRESS_OF_SLOPES,
            terms,
            row,
            end,
            area.from,
            area.to);
      } else if (band == Band.LAYER) {
        run(layer, terms, row, end, area.from, area.to);
      } else {
        run(layer, terms, row, end, area.from, Math.min(area.to, left));
        run(
            inner,
            terms,
            row,
            end - (end - row) % 2,
            Math.max(area.from, left),
            Math.min(area.to, right));
        run(layer, terms, row, end, Math.max(area.from, right), area.to);
      }
    }
  }

  private Band band(Terms terms, int row) {
    if (row < surfaceRows || !slip.changes(terms, row).isEmpty()) {
      return Band.ALTERED;
    }
    return row < layout.topLayer || row >= layout.rows - layout.bottomLayer
        ? Band.LAYER
        : Band.INNER;
  }

  /** Stores the slopes, with what a free surface and a sea bed change in them. */
  private void slopes(Terms terms, int first, int end, Area area) {
    run(Loop.SLOPES, terms, first, end, area.from, area.to);
    for (int row = first; row < end; row++) {
      if (row < surfaceRows) {
        int top = terms.inZ() + layout.node(1 - terms.halfZ(), area.from);
        int to = terms.slopeZ() + layout.node(row, area.from);
        loops.weigh(
            data, top, layout.stride, closure.slope(terms, row), data, to, area.to - area.from);
      }
      for (Slip.Change change : slip.changes(terms, row)) {
        int from = Math.max(area.from, change.from);
        int length = Math.min(area.to, change.to) - from;
        int at = layout.node(row, from);
        int slope = at + (change.inZ ? terms.slopeZ() : terms.slopeX());
        int operand = at + (change.inZ ? terms.inZ() : terms.inX()) + change.distance;
        loops.product(
            data, slope, slope, change.weight, operand, data, space.ones, Math.max(0, length));
      }
    }
  }

  private void run(Loop loop, Terms terms, int first, int end, int from, int to) {
    if (first < end && from < to) {
      block.terms = terms;
      block.row = first;
      block.rows = end - first;
      block.column = from;
      block.width = to - from;
      block.at = layout.node(first, from);
      loops.run(loop, block);
    }
  }
}
