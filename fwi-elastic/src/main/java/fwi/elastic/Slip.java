package fwi.elastic;

import java.util.ArrayList;
import java.util.List;

/**
 * Lets a fluid slip along a solid. The shear strain's stencil would reach across the boundary, tie
 * the fluid to the solid by its outer weights, and make it ring. So beyond the solid the stencil
 * sees its last two nodes continued in a straight line. These are the changes to the slopes, and
 * their transposes.
 */
final class Slip {
  /** Adds to a slope along part of a row a multiple of its operand at some distance. */
  static final class Change {
    final boolean inZ;
    final int from;
    final int distance;
    final float weight;
    int to;

    Change(boolean inZ, int column, int distance, float weight) {
      this.inZ = inZ;
      this.distance = distance;
      this.weight = weight;
      from = column;
      to = column + 1;
    }
  }

  /** By row, for the shear strain and for the forces on ux and uz. */
  private final List<List<Change>> shear = new ArrayList<>();

  private final List<List<Change>> forceOnX = new ArrayList<>();
  private final List<List<Change>> forceOnZ = new ArrayList<>();

  private final Layout layout;
  private final Workspace space;
  private final Material material;

  Slip(Scheme scheme, Workspace space, Material material) {
    this.space = space;
    this.material = material;
    layout = scheme.layout();
    for (int row = 0; row < layout.rows; row++) {
      List.of(shear, forceOnX, forceOnZ).forEach(rows -> rows.add(new ArrayList<>()));
    }
    float[] alongX = whole(scheme.alongX());
    float[] alongZ = whole(scheme.alongZ());
    int end = Math.min(layout.rows, material.lastFluidRow + Closure.ROWS + Layout.RADIUS);
    for (int row = material.firstSolidRow; row < end && material.lastFluidRow >= 0; row++) {
      boolean near = layout.freeSurface && row < Closure.ROWS;
      float[] down = near ? material.closure.slopeOfX[row] : alongZ;
      for (int column = 0; column < layout.columns; column++) {
        if (solid(row, column)) {
          fold(row, column, false, alongX, 1 - Layout.RADIUS);
          fold(row, column, true, down, near ? -row : 1 - Layout.RADIUS);
        }
      }
    }
  }

  List<Change> changes(Wavefield.Terms terms, int row) {
    if (terms.halfZ() == 0) {
      return terms.halfX() == 0 ? List.of() : forceOnX.get(row);
    }
    return (terms.halfX() == 0 ? forceOnZ : shear).get(row);
  }

  /** Takes the weights of one shear point's slope, and the distance to the first one's node. */
  private void fold(int row, int column, boolean inZ, float[] weights, int first) {
    int dz = inZ ? 1 : 0;
    int dx = 1 - dz;
    int last = first + weights.length - 1;
    int least = 0;
    while (least > first && solid(row + (least - 1) * dz, column + (least - 1) * dx)) {
      least--;
    }
    int most = 1;
    while (most < last && solid(row + most * dz, column + most * dx)) {
      most++;
    }
    if (least == first && most == last) {
      return;
    }
    float[] changes = new float[weights.length];
    for (int k = first; k <= last; k++) {
      int kept = Math.max(least, Math.min(most, k));
      if (kept != k) {
        changes[k - first] -= weights[k - first];
        int beyond = Math.abs(k - kept);
        changes[kept - first] += (1 + beyond) * weights[k - first];
        changes[kept + Integer.signum(kept - k) - first] -= beyond * weights[k - first];
      }
    }
    for (int k = first; k <= last; k++) {
      int i = row + k * dz;
      int j = column + k * dx;
      if (changes[k - first] != 0 && i >= 0 && i < layout.rows && j >= 0 && j < layout.columns) {
        int step = inZ ? layout.stride : 1;
        add(shear.get(row), new Change(inZ, column, k * step, changes[k - first]));
        float back =
            (float) (-changes[k - first] * material.weight(row, 1) / material.weight(i, dx));
        add((inZ ? forceOnX : forceOnZ).get(i), new Change(inZ, j, (1 - k) * step, back));
      }
    }
  }

  /** Beyond the grid nothing needs changing. */
  private boolean solid(int row, int column) {
    boolean inside = row >= 0 && row < layout.rows && column >= 0 && column < layout.columns;
    return !inside || space.data[space.rigidity + layout.node(row, column)] > 0;
  }

  /** Joins a change to the same one in the column before, if that is among the latest. */
  private static void add(List<Change> row, Change change) {
    for (Change other : row.subList(Math.max(0, row.size() - 32), row.size())) {
      if (other.to == change.from
          && other.distance == change.distance
          && other.weight == change.weight
          && other.inZ == change.inZ) {
        other.to++;
        return;
      }
    }
    row.add(change);
  }

  private static float[] whole(float[] half) {
    float[] weights = new float[2 * half.length];
    for (int m = 0; m < half.length; m++) {
      weights[half.length + m] = half[m];
      weights[half.length - 1 - m] = -half[m];
    }
    return weights;
  }
}
