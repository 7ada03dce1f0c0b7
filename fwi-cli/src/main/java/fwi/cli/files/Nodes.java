package fwi.cli.files;

import static fwi.io.Decimals.text;

import fwi.models.Linear;
import fwi.settings.NumberLists;
import fwi.settings.Setting;

/** One axis of a model, in metres. */
record Nodes(double first, double step, int count) {
  /** The part of a cell by which rounding may carry a point past a node. */
  private static final double SLACK = 1e-6;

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
