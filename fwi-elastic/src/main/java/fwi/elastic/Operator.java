package fwi.elastic;

import fwi.api.Component;
import fwi.elastic.Wavefield.Terms;
import fwi.stepping.OffGridPoints;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a step, on one strip. The stresses are computed some rows ahead of the strip, so
 * that its displacements can then move in place. Each thread has its own.
 *
 * <p>Along curved rows of slope z' and height J, d/dx takes -(z' / J) d/d(row) and d/dz is d/d(row)
 * over J. The slope across the rows is interpolated from the other kind of point, and the fluxes
 * get the transposes of these terms (after O'Reilly and Petersson 2020).
 */
final class Operator {
  /** These weights pass on a slope that has been put in {@link Workspace#edge}. */
  private static final float[] AS_GIVEN = {1, 0, 0, 0};

  private static final float[] HALFWAY = new float[2 * Layout.RADIUS];

  static {
    for (int m = 0; m < Layout.RADIUS; m++) {
      HALFWAY[Layout.RADIUS + m] = (float) Closure.HALFWAY[m];
      HALFWAY[Layout.RADIUS - 1 - m] = (float) Closure.HALFWAY[m];
    }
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

  private final Scheme scheme;
  private final Layout layout;
  private final Workspace space;
  private final Material material;
  private final Closure closure;
  private final Loops loops;
  private final Block block;
  private final float[] data;
  private final boolean curved;
  private final int firstShearRow;

  Operator(Scheme scheme, Loops loops, Workspace space, Material material) {
    this.scheme = scheme;
    this.loops = loops;
    this.space = space;
    this.material = material;
    layout = scheme.layout();
    closure = material.closure;
    block = new Block(space, scheme);
    data = space.data;
    curved = scheme.mesh().curved();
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
    apply(Loops.Loop.SLOPES, Loops.Loop.SLOPES, field.normal, closure.slopeOfZ, sloped, 0);
    apply(
        Loops.Loop.SLOPES, Loops.Loop.SLOPES, field.shear, closure.slopeOfX, sloped, firstShearRow);
    for (int row = stressed.first; curved && row < stressed.end; row++) {
      straighten(field.normal, field.shear, row);
      straighten(field.shear, field.normal, row);
    }
  }

  void stress(Wavefield field) {
    if (curved) {
      strain(field);
      everywhere(Loops.Loop.STRESS_OF_SLOPES, field.normal, 0);
      everywhere(Loops.Loop.STRESS_OF_SLOPES, field.shear, 0);
    } else {
      apply(
          Loops.Loop.STRESS, Loops.Loop.LAYER_STRESS, field.normal, closure.slopeOfZ, stressed, 0);
      apply(
          Loops.Loop.STRESS,
          Loops.Loop.LAYER_STRESS,
          field.shear,
          closure.slopeOfX,
          stressed,
          firstShearRow);
    }
  }

  /** Turns the adjoint field's strains into stresses, and correlates them with the forward ones. */
  void stressAndImage() {
    block.toForward = space.forward.start - space.adjoint.start;
    block.byOwn = space.byModulus;
    block.byCross = space.byLambda;
    everywhere(Loops.Loop.STRESS_AND_IMAGE, space.adjoint.normal, 0);
    block.byOwn = space.byRigidity;
    block.byCross = space.byRigidity;
    everywhere(Loops.Loop.STRESS_AND_IMAGE, space.adjoint.shear, firstShearRow);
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
    apply(Loops.Loop.MOVE, Loops.Loop.LAYER_MOVE, field.moveX, closure.forceOnX, moved, 0);
    apply(Loops.Loop.MOVE, Loops.Loop.LAYER_MOVE, field.moveZ, closure.forceOnZ, moved, 0);
  }

  /** Correlates the forces of the adjoint field with the forward displacements. */
  void imageMass() {
    imageMass(space.adjoint.moveX, closure.forceOnX, space.forward.ux, space.byMassX);
    imageMass(space.adjoint.moveZ, closure.forceOnZ, space.forward.uz, space.byMassZ);
  }

  private void imageMass(Terms terms, float[][] surface, int forward, int sum) {
    apply(Loops.Loop.SLOPES, Loops.Loop.SLOPES, terms, surface, moved, 0);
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

  private void everywhere(Loops.Loop loop, Terms terms, int firstRow) {
    apply(loop, loop, terms, null, stressed, firstRow);
  }

  /** Runs one loop inside and another in the layer, with the closure's slopes near the surface. */
  private void apply(
      Loops.Loop inner,
      Loops.Loop layer,
      Terms terms,
      float @Nullable [][] surface,
      Area area,
      int firstRow) {
    int row = Math.max(area.first, firstRow);
    if (area.from == area.to) {
      return;
    }
    block.terms = terms;
    block.weightsZ = AS_GIVEN;
    for (; surface != null && layout.freeSurface && row < Closure.ROWS; row++) {
      int top = terms.inZ() + (1 - terms.halfZ()) * layout.stride + layout.node(0, area.from);
      int edge = space.edge + area.from;
      loops.weigh(data, top, layout.stride, surface[row], data, edge, area.to - area.from);
      block.inZ = space.edge - layout.stride - layout.node(row, 0);
      across(inner, layer, row, row + 1, area);
    }
    block.weightsZ = scheme.alongZ();
    block.inZ = terms.inZ();
    if (inner == layer) {
      run(inner, row, area.end, area.from, area.to);
      return;
    }
    int top = layout.freeSurface ? 0 : layout.thickness;
    int bottom = layout.rows - layout.thickness;
    run(layer, row, Math.min(area.end, top), area.from, area.to);
    across(inner, layer, Math.max(row, top), Math.min(area.end, bottom), area);
    run(layer, Math.max(row, bottom), area.end, area.from, area.to);
  }

  private void across(Loops.Loop inner, Loops.Loop layer, int first, int end, Area area) {
    int left = layout.sideColumns;
    int right = Math.max(left, layout.columns - layout.sideColumns);
    run(layer, first, end, area.from, Math.min(area.to, left));
    run(inner, first, end, Math.max(area.from, left), Math.min(area.to, right));
    run(layer, first, end, Math.max(area.from, right), area.to);
  }

  private void run(Loops.Loop loop, int first, int end, int from, int to) {
    if (first < end && from < to) {
      block.row = first;
      block.rows = end - first;
      block.column = from;
      block.width = to - from;
      block.at = layout.node(first, from);
      loops.run(loop, block);
    }
  }
}
