package fwi.elastic;

import fwi.api.Component;
import fwi.api.Position;
import fwi.stepping.OffGridPoints;
import fwi.stepping.Sinc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Sources or receivers on the staggered grid. A sinc that would reach across the free surface or a
 * sea bed, where the fields jump or bend, gives way to weights on the point's own side. A point
 * belongs to its nearest node's side; halfway, motion is the solid's and pressure the fluid's.
 */
final class Stations {
  private static final List<Component> FIELDS = List.of(Component.values());
  private static final int KINDS = FIELDS.size();

  /** The rows from which a field is read at a depth. */
  private record Window(Component field, double row, int first, int end) {}

  /** Its "strips" are single rows, since stresses and motions are reached at different times. */
  final OffGridPoints points;

  private final Layout layout;
  private final Mesh mesh;
  private final Material material;
  private final List<Position> positions;

  /** Takes the field that each point reads or acts on. */
  Stations(Scheme scheme, Material material, List<Position> positions, List<Component> fields) {
    this.material = material;
    this.positions = positions;
    layout = scheme.layout();
    mesh = scheme.mesh();
    Map<Window, Integer> numbers = new HashMap<>();
    List<Sinc> depths = new ArrayList<>();
    List<OffGridPoints.Point> placed = new ArrayList<>();
    for (int i = 0; i < positions.size(); i++) {
      Component field = fields.get(i);
      Window window = window(field, row(i), column(i));
      if (numbers.putIfAbsent(window, depths.size()) == null) {
        depths.add(weights(window));
      }
      int tag = FIELDS.indexOf(field) + KINDS * numbers.getOrDefault(window, 0);
      double x = column(i) - (field == Component.VX ? 0.5 : 0);
      placed.add(new OffGridPoints.Point(tag, window.row(), 0, x));
    }
    points =
        new OffGridPoints(placed, at -> depths.get(at.field() / KINDS), layout.rows, row -> row);
  }

  static boolean isOf(OffGridPoints.Run run, Component field) {
    return FIELDS.get(run.field() % KINDS) == field;
  }

  /** Returns the height of the cells at a point, over that of the model's. */
  double height(int point) {
    return mesh.height(row(point) - layout.top, column(point) - layout.left);
  }

  /** Returns the nodes, with their weights, that give the density at a pressure source. */
  Map<Integer, Double> neighbours(int point) {
    double row = row(point);
    double column = column(point);
    boolean fluid = inFluid(Component.PRESSURE, row, column);
    Map<Integer, Double> weights = new LinkedHashMap<>();
    for (int i = (int) row; i <= (int) row + 1; i++) {
      for (int j = (int) column; j <= (int) column + 1; j++) {
        if (material.fluid(i, j) == fluid) {
          weights.put(i * layout.columns + j, (1 - Math.abs(i - row)) * (1 - Math.abs(j - column)));
        }
      }
    }
    double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
    weights.replaceAll((node, weight) -> weight / sum);
    return weights;
  }

  private double row(int point) {
    return Math.max(0, layout.top + mesh.row(positions.get(point)));
  }

  private double column(int point) {
    return layout.left + mesh.column(positions.get(point));
  }

  private boolean inFluid(Component field, double row, double column) {
    int nearest = (int) Math.round(column);
    boolean upper = material.fluid((int) Math.round(row - Sinc.SNAP), nearest);
    boolean lower = material.fluid((int) Math.round(row + Sinc.SNAP), nearest);
    return field == Component.PRESSURE ? upper || lower : upper && lower;
  }

  private Window window(Component field, double nodeRow, double column) {
    boolean fluid = inFluid(field, nodeRow, column);
    int left = (int) (column + Sinc.SNAP);
    int right = (int) Math.ceil(column - Sinc.SNAP);
    IntPredicate sameSide =
        row ->
            row >= 0 && material.fluid(row, left) == fluid && material.fluid(row, right) == fluid;
    // The motion across a sea bed is continuous, so on the bed it belongs to both sides.
    IntPredicate usable =
        field == Component.VZ
            ? row -> row >= 0 && (sameSide.test(row) || sameSide.test(row + 1))
            : sameSide;
    double row = nodeRow - (field == Component.VZ ? 0.5 : 0);
    int least = (int) Math.floor(row + Sinc.SNAP) - Sinc.HALF_WIDTH + 1;
    int most = least + 2 * Sinc.HALF_WIDTH;
    int nearest = (int) Math.round(row);
    for (int start : new int[] {nearest, nearest + 1, nearest - 1}) {
      if (usable.test(start)) {
        int first = start;
        int end = start + 1;
        while (first > least && usable.test(first - 1)) {
          first--;
        }
        while (end < most && usable.test(end)) {
          end++;
        }
        return new Window(field, row, first, end);
      }
    }
    return new Window(field, row, Math.max(0, least), most);
  }

  private Sinc weights(Window window) {
    Sinc sinc = Sinc.at(window.row());
    if (sinc.end() <= window.end() && window.first() == 0 && material.closure.mirrored) {
      return window.field() == Component.VZ ? sinc.mirrored(-0.5, 1) : sinc.mirrored(0, -1);
    }
    return sinc.first() >= window.first() && sinc.end() <= window.end()
        ? sinc
        : Closure.oneSided(window.row(), window.first(), window.end());
  }
}
