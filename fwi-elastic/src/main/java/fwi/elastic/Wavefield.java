package fwi.elastic;

/**
 * The places of one wavefield in a {@link Workspace}: displacements, their changes, fluxes and the
 * absorbing layer's memory. The flux "xz" acts on ux through its slope in z. Outside the layer and
 * without topography the fluxes are the stresses.
 */
final class Wavefield {
  static final int FIELDS = 12;

  /**
   * One of the four parts of a step. Each takes a slope in x of one field and a slope in z of
   * another, on its own kind of point. All numbers are distances in the workspace from a node's
   * index.
   *
   * @param inX the value just before the point, of the field whose slope in x is taken
   * @param inZ likewise in z
   * @param slopeX where that slope goes, if it is stored
   * @param first the flux along x; in a move, the change of the displacement
   * @param second the flux along z; in a move, the displacement
   * @param own the modulus from a slope to the flux along the same axis; in a move, 1 / density
   * @param cross the modulus to the other flux
   * @param halfX 1 if the points lie between columns
   */
  record Terms(
      int inX,
      int inZ,
      int slopeX,
      int slopeZ,
      int first,
      int second,
      int own,
      int cross,
      int memory,
      int halfX,
      int halfZ) {}

  final int start;
  final int ux;
  final int uz;
  final int vx;
  final int vz;
  final int xx;
  final int zz;
  final int zx;
  final int xz;

  final Terms normal;
  final Terms shear;
  final Terms moveX;
  final Terms moveZ;

  /** Takes its first field, and two more for the slopes in z if the rows are curved. */
  Wavefield(Workspace space, Layout layout, int start, int slopes) {
    this.start = start;
    int field = layout.fieldLength;
    ux = start;
    uz = start + field;
    vx = start + 2 * field;
    vz = start + 3 * field;
    xx = start + 4 * field;
    zz = start + 5 * field;
    zx = start + 6 * field;
    xz = start + 7 * field;
    int memory = start + 8 * field;
    int up = -layout.stride;
    int a = space.scratch;
    int b = space.scratch + field;
    int ofUz = slopes < 0 ? zz : slopes;
    int ofUx = slopes < 0 ? xz : slopes + field;
    int mu = space.rigidity;
    normal =
        new Terms(ux - 1, uz + up, xx, ofUz, xx, zz, space.modulus, space.lambda, memory, 0, 0);
    shear = new Terms(uz, ux, zx, ofUx, zx, xz, mu, mu, memory + 2 * field, 1, 1);
    moveX = new Terms(xx, xz + up, a, b, vx, ux, space.buoyancyX, 0, 0, 1, 0);
    moveZ = new Terms(zx - 1, zz, a, b, vz, uz, space.buoyancyZ, 0, 0, 0, 1);
  }
}
