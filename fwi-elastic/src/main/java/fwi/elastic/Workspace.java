package fwi.elastic;

import fwi.stepping.Floats;
import fwi.stepping.Tape;
import java.util.Arrays;

/** The arrays of one shot under way, which are kept for the next. Numbers are places in data. */
final class Workspace {
  private static final int IMAGES = 5;
  private static final int LEVEL_FIELDS = 2 * Wavefield.FIELDS + IMAGES + 9;
  static final int MOST_FIELDS = LEVEL_FIELDS + 10;

  final float[] data;
  final Tape tape;
  final Wavefield forward;
  final Wavefield adjoint;

  /** The coefficients: lambda + 2 mu, lambda, their sum, mu, and 1 / density at ux and at uz. */
  final int modulus;

  final int lambda;
  final int bulk;
  final int rigidity;
  final int buoyancyX;
  final int buoyancyZ;

  /** The sums over time from which the derivatives by those coefficients follow. */
  final int byModulus;

  final int byLambda;
  final int byRigidity;
  final int byMassX;
  final int byMassZ;

  /** Two fields, whose values last while one strip is advanced. */
  final int scratch;

  /** Single rows. */
  final int zeros;

  final int ones;

  /** Two fields each, for the nodes and for the shear points, if the rows are curved. */
  final int tilt;

  final int squeeze;
  final int tilted;

  private final Layout layout;
  private int end = Floats.ALIGNED;

  Workspace(Scheme scheme, Tape tape) {
    this.tape = tape;
    layout = scheme.layout();
    boolean curved = scheme.mesh().curved();
    data = Floats.aligned(length(scheme));
    modulus = take(1);
    lambda = take(1);
    rigidity = take(1);
    buoyancyX = take(1);
    buoyancyZ = take(1);
    bulk = take(1);
    byModulus = take(1);
    byLambda = take(1);
    byRigidity = take(1);
    byMassX = take(1);
    byMassZ = take(1);
    scratch = take(2);
    zeros = take(1) + layout.node(0, 0);
    ones = zeros + layout.stride;
    Arrays.fill(data, ones, ones + layout.stride, 1);
    tilt = take(curved ? 2 : 0);
    squeeze = take(curved ? 2 : 0);
    tilted = take(curved ? 2 : 0);
    forward = new Wavefield(this, layout, take(Wavefield.FIELDS), curved ? take(2) : -1);
    adjoint = new Wavefield(this, layout, take(Wavefield.FIELDS), curved ? take(2) : -1);
  }

  static int length(Scheme scheme) {
    int fields = scheme.mesh().curved() ? MOST_FIELDS : LEVEL_FIELDS;
    return Floats.ALIGNED + fields * scheme.layout().fieldLength;
  }

  void clear(Wavefield field) {
    Arrays.fill(data, field.start, field.start + Wavefield.FIELDS * layout.fieldLength, 0);
  }

  void clearImages() {
    Arrays.fill(data, byModulus, byModulus + IMAGES * layout.fieldLength, 0);
  }

  private int take(int fields) {
    end += fields * layout.fieldLength;
    return end - fields * layout.fieldLength;
  }
}
