package fwi.cli.files;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.io.ModelFile;
import fwi.models.Linear;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import java.util.List;

/** One axis of a model, in metres. */
record Nodes(double first, double step, int count) {
  /** The part of a cell by which rounding may carry a point past a node. */
  private static final double SLACK = 1e-6;

  /** Returns the z, y and x of a grid. */
  static List<Nodes> of(Grid grid) {
    return List.of(
        new Nodes(grid.z(0), grid.dz(), grid.nz()),
        new Nodes(grid.y(0), grid.dy(), grid.ny()),
        new Nodes(grid.x(0), grid.dx(), grid.nx()));
  }

  static Grid grid(Nodes z, Nodes y, Nodes x) {
    return Grid.of(z.count, y.count, x.count, z.step, y.step, x.step)
        .withOrigin(Position.ofXyz(x.first, y.count > 1 ? y.first : 0, z.first));
  }

  /** Returns a model's grid at 1 m a node, for want of its own. */
  static Grid numbered(ModelFile model) {
    return Grid.of(model.nz(), model.ny(), model.nx(), 1, 1, 1);
  }

  double last() {
    return first + (count - 1) * step;
  }

  /** Returns the nodes within a range that is written as first..last; either may be left out. */
  Nodes cropped(Setting range) {
    String[] ends = range.text().split("\\.\\.", -1);
    if (ends.length != 2) {
      throw range.error("write a range in metres as first..last");
    }
    double from = ends[0].isBlank() ? first : NumberLists.number(range, ends[0]);
    double to = ends[1].isBlank() ? last() : NumberLists.number(range, ends[1]);
    double low = Math.max(0, Math.ceil((from - first) / step - SLACK));
    double high = Math.min(count - 1, Math.floor((to - first) / step + SLACK));
    if (low > high || from < first - step || to > last() + step) {
      throw range.error(
          "the model spans %s to %s m. Give a rising range within that"
              .formatted(text(first), text(last())));
    }
    return new Nodes(first + low * step, step, (int) (high - low) + 1);
  }

  /** Returns nodes of another spacing that start here and stay within this axis. */
  Nodes spaced(double spacing) {
    return new Nodes(first, spacing, (int) (Math.floor((last() - first) / spacing + SLACK) + 1));
  }

  /** Returns at most so many of these nodes, evenly spaced. */
  Nodes thinned(int most) {
    return spaced(step * Math.ceil(count / (double) most));
  }

  /** Interpolates values on this axis linearly, which keeps them exactly where nodes coincide. */
  double[] resample(double[] values, Nodes onto) {
    return Linear.at(values, onto.count, i -> (onto.first - first + i * onto.step) / step);
  }
}
